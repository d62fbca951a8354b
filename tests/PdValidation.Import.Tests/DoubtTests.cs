using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

/// <summary>Files that can be read, but perhaps not as they are meant.</summary>
public class DoubtTests : ReadingTest
{
    private const string Unpriced = "grade,obligors,defaults / ";

    private static readonly string Scores = string.Concat(
        Enumerable.Range(0, 60).Select(row => Invariant($" / {500 + (5 * row)},0"))
    );

    [Theory]
    [InlineData(
        "grade,PD,n,d / A,0.0191,1100,21 / B,0.0920,402,37 / C,0.3846,1001,385",
        "equals the default rate|--pd",
        Doubts.Calibration
    )]
    [InlineData(
        "grade,default,pw / A,1,1 / A,1,1 / A,1,1 / A,1,1 / A,1,1 / A,0,9 / A,0,9 / A,0,9 / A,0,9 / A,0,9",
        "'pw'|--weight",
        Doubts.All
    )]
    [InlineData(
        "Jg,Bj,grade,pd,n,d / 2021,2019,A,0.01,90,1 / 2021,2020,B,0.1,80,4 / 2022,2019,A,0.02,70,1 / 2022,2020,B,0.2,60,4",
        "'Jg' holds periods|--period",
        Doubts.All
    )]
    [InlineData(
        "pd,n,d / 0.04,150,7 / 0.01,10,0 / 0.02,20,1 / 0.03,30,1 / 0.04,40,2 / 0.05,50,3",
        "line 2|2 times this one",
        Doubts.All
    )]
    [InlineData("grade,pd_actual,default / A,0.01,0", "named like an observed rate|--pd", Doubts.Calibration)]
    [InlineData("grade,default,Sampling Wgt / A,0,10 / A,1,1", "'Sampling Wgt'|--weight", Doubts.All)]
    [InlineData("Stufe,pd,n,d / gut,0.01,90,1 / mittel,0.05,90,3 / schwach,0.2,90,9", "'Stufe'|--grade", Doubts.None)]
    [InlineData(
        Unpriced + "1,90,1 / 2,90,3 / 3,90,9 / 99,40,1",
        "grade 99|--withdrawn-label 99",
        Doubts.Ranking | Doubts.Stability
    )]
    [InlineData(Unpriced + "1,90,1 / 2,90,3 / 3,40,40", "All 40 obligors|--default-label '3'", Doubts.Outcomes)]
    [InlineData(Unpriced + "AAA,90,0 / BBB,80,1 / B,70,9 / Watch,9,3", "'Watch'|--scale", Doubts.Ranking)]
    [InlineData(Unpriced + "AAA,90,0 / BBB,80,1 / B,70,9 / BBB+u,9,3", "'BBB+u'|--scale", Doubts.None)]
    [InlineData(
        "segment,"
            + Unpriced
            + "X,A,9,0 / X,B,8,1 / X,C,7,2 / Y,A,5,0 / Y,B,3,1 / Y,C,6,2 / Bank,A,14,0 / Bank,B,11,2 / Bank,C,13,4",
        "'Bank' is the sum|--where \"segment!=Bank\"",
        Doubts.All
    )]
    [InlineData("CRR,pd,n,d / 1.1,0.01,90,1 / 1.2,0.05,90,3 / 2.1,0.2,90,9", "'CRR'|--grade", Doubts.None)]
    [InlineData("grade,pd,qtde,inad / A,0.01,900,1 / B,0.05,400,3 / C,0.2,90,9", "'qtde'|--obligors", Doubts.All)]
    [InlineData(
        "grade,default_ind,default_12m_ind / A,1,0 / A,0,1",
        "'default_12m_ind' looks more|--default",
        Doubts.Outcomes
    )]
    [InlineData(Unpriced + "1,100,30 / 2,100,10 / 3,100,2", "fall from '1'|--scale", Doubts.Ranking)]
    internal void Read_NamesTheDoubtAndItsFlag(string text, string words, Doubts doubts)
    {
        Concern concern = Assert.Single(Read(text).Review.Concerns);
        Assert.All(words.Split('|'), word => Assert.Contains(word, concern.Text));
        Assert.Equal(doubts, concern.Doubts);
    }

    [Theory]
    [InlineData("grade,pd,n,d / A,0.004,1000,4 / B,0.02,1000,20 / C,0.08,1000,80")]
    [InlineData("birth_year,grade,pd,n,d / 2001,A,0.01,90,1 / 2001,B,0.1,80,4 / 2002,A,0.02,70,1 / 2002,B,0.2,60,4")]
    [InlineData("grade,default,risk_weight / A,0,0.35 / A,1,1")]
    [InlineData("grade,obligors,weight / A,10,0.25 / B,30,0.75")]
    [InlineData("grade,pd,income / A,0.01,900 / A,0.01,400 / C,0.2,90")]
    [InlineData("pd,n,d,late / 0.01,90,1,7 / 0.05,90,3,2 / 0.2,90,9,11")]
    [InlineData("grade,default,default_last_12m / A,0,1 / A,1,0")]
    [InlineData("grade,pd,n,d / < 500,0.2,90,15 / 500-549,0.1,90,7 / 550-599,0.05,90,3 / >= 600,0.01,90,2")]
    public void Read_CleanFile_HasNoWarning(string text) => Assert.Empty(Read(text).Warnings);

    [Fact]
    public void Read_PeriodsBeyondTheFirstRows_AreSeen()
    {
        string Rows(string date) => string.Concat(Enumerable.Repeat($" / {date},A,0", 1500));
        Assert.Contains(
            "--period",
            Assert.Single(Read("zeit,grade,default" + Rows("2022-12-31") + Rows("2023-12-31")).Warnings)
        );
        Assert.Empty(Read("zeit,grade,default" + Rows("2022-12-31")).Warnings);
    }

    [Theory]
    [InlineData("party", true)]
    [InlineData("points", false)]
    [InlineData("branch", false)]
    public void Read_ObligorsWithSeveralRows_AreWarnedOf(string column, bool isWarned)
    {
        // Each obligor has two rows. Its points fix its grade, and its branch has other obligors too.
        string Row(int obligor)
        {
            int grade = obligor % 7;
            int value = column switch
            {
                "party" => obligor,
                "points" => (100 * grade) + (obligor / 7),
                _ => obligor / 2,
            };
            return Invariant($" / {value},G{grade},0");
        }

        var warnings = Read(
            $"other,grade,default{string.Concat(Enumerable.Range(0, 400).Select(row => Row(row / 2)))}"
        ).Warnings;

        Assert.Equal(isWarned ? 1 : 0, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains("50% of the rows repeat one", warning));
    }

    [Theory]
    [InlineData("grade,obligors,defaults / 0010,0020,0030 / 1,50,1 / 2,30,2")]
    [InlineData(
        "year,grade,obligors,defaults / ,1,90,3 / ,2,50,6 / 2021,1,50,1 / 2021,2,30,2 / 2022,1,40,2 / 2022,2,20,4"
    )]
    public void Read_CodesAndTotalsOverPeriods_AreLeftOut(string text)
    {
        Portfolio book = Read(text);

        Assert.Equal("1 50/1, 2 30/2", Snapshot.Grades(book.Cohorts()[0]));
        Assert.Empty(book.Warnings);
    }

    [Theory]
    [InlineData("561 - 600|721+|<=560|601 - 720", "721+|601 - 720|561 - 600|<=560")]
    [InlineData("over 5%|0.5% to 1%|under 0.5%|1% to 5%", "under 0.5%|0.5% to 1%|1% to 5%|over 5%")]
    [InlineData("7-9|1-3|4-6", "1-3|4-6|7-9")]
    public void Read_BandsWithoutPds_AreOrderedByTheirBounds(string labels, string safestFirst)
    {
        Portfolio book = Read(Unpriced + string.Join(" / ", labels.Split('|').Select(label => $"{label},90,1")));

        Assert.Equal(safestFirst.Split('|'), book.Grades);
        Assert.Empty(book.Warnings);
    }

    [Theory]
    [InlineData("2021-06-30", 0)]
    [InlineData("2022-06-30", 1)]
    public void Read_DateOfDefaultAsAMark_MustLieInTheWindow(string date, int warnings)
    {
        Portfolio book = Read(
            $"period,grade,on / 2020-12-31,A,{date} / 2020-12-31,A,",
            new() { Default = "on", DefaultValue = "!=" }
        );

        Assert.Equal(warnings, book.Warnings.Count);
        Assert.All(book.Warnings, warning => Assert.Contains("--default-date", warning));
    }

    [Fact]
    public void Read_GroupsOfEqualSize_AreNoTotals() =>
        Assert.Equal(5, Read(Unpriced + "Top,100,0 / D2,100,0 / D3,100,1 / D4,100,3 / Bottom,100,3").Grades.Count);

    [Fact]
    public void Read_GradesThatThePdsDoNotFollow_AreDoubted()
    {
        var rows = Enumerable
            .Range(0, 60)
            .Select(row => Invariant($" / {1 + (row % 4)},{"ABC"[row % 3]},0.0{1 + (row % 4)},0"));

        Concern concern = Assert.Single(Read("ORR,Rating,pd,default" + string.Concat(rows)).Review.Concerns);

        Assert.Contains("the PDs follow 'ORR'", concern.Text);
        Assert.Equal(Doubts.All, concern.Doubts);
    }

    [Fact]
    public void Read_DefaultsWithDashes_AskForTheObligors() =>
        Assert.Contains(
            "--obligors",
            Assert.Throws<InvalidInputException>(() => Read("grade,banks,No. defaulted / A,8,- / B,15,1")).Message
        );

    [Fact]
    public void Read_PercentSignFirst_IsAPercentage() =>
        Assert.Equal(0.002, Read("grade;pd;obligors / A;%0,20;10").Cohorts()[0].Grades[0].Pd);

    [Fact]
    public void Read_StatusThatSoundsLikeDefault_IsWarnedOf() =>
        Assert.Contains(
            "'Default' counts as survival",
            Assert.Single(
                Read(
                    "grade,s / A,Charged Off / A,Default / A,No default",
                    new() { Default = "s", DefaultValue = "Charged Off" }
                ).Warnings
            )
        );

    [Fact]
    public void Read_OddLabel_KeepsTheOthersInOrder() =>
        Assert.Equal(
            ["AAA", "A", "A *-", "BBB", "B"],
            Read(Unpriced + "B,9,3 / A *-,1,0 / BBB,8,1 / A,7,0 / AAA,5,0").Grades
        );

    [Theory]
    [InlineData("9999", "9999")]
    [InlineData("999 / 999", "999")]
    [InlineData("-1 / -1 / 9998 / 9999", "-1,9998,9999")]
    [InlineData("0 / 0", "0")]
    [InlineData("820 / 850", null)]
    public void Read_ScoresFarFromAllOthers_AreDoubted(string scores, string? codes)
    {
        string text = "score,default / " + scores.Replace(" / ", ",0 / ", StringComparison.Ordinal) + ",0" + Scores;
        var warnings = Read(text).Warnings;
        Assert.Equal(codes is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains($"--where \"score!={codes}\"", warning));
        var settled = Read(text, new() { Where = [$"score!={codes}"] }).Warnings;
        Assert.DoesNotContain(settled, warning => warning.Contains("code", StringComparison.Ordinal));
    }

    [Fact]
    public void Read_LikelySegment_IsMentionedWithoutAWarning()
    {
        Portfolio book = Read("grade,default,region / A,0,North / A,1,South");
        Assert.Contains("'region'", Assert.Single(book.Review.Hints));
        Assert.Empty(book.Warnings);
    }

    [Theory]
    [InlineData("feed", "BB,x|B,y|BB,x|B,y", true)]
    [InlineData("agency", "BB,x|BB,y", true)]
    [InlineData("outlook", "BB,stable|BB,negative|B,stable", false)]
    public void Read_HistoryOfTwoSources_IsDoubted(string column, string actions, bool isDoubted)
    {
        var rows = Enumerable
            .Range(1, 6)
            .SelectMany(id =>
                actions.Split('|').Select((action, i) => Invariant($"{id},{2015 + i}-03-1{id},{action}"))
            );
        string text = $"id,date,rating,{column} / " + string.Join('\n', rows) + " / 7,2022-01-01,D,";
        var warnings = Read(text, new() { History = new() }).Warnings;
        Assert.Equal(
            isDoubted,
            warnings.Any(warning => warning.Contains($"--where \"{column}=x\"", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Read_TooManyGrades_BlamesTheColumn() =>
        AssertRefused(
            () =>
                Read(
                    "grade,end_grade / "
                        + string.Join('\n', Enumerable.Range(1, 300).Select(row => Invariant($"a{row},b{row}")))
                ),
            "more than 500 different grades"
        );
}
