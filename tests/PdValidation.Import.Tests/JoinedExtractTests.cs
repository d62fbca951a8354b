using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

/// <summary>Books whose parts are written differently, or hold the same obligors twice.</summary>
public class JoinedExtractTests : ReadingTest
{
    private const string Counts = "grade,pd,obligors,defaults";

    [Theory]
    [InlineData("period", "2022", "2023")]
    [InlineData("segment", "SME", "Leasing")]
    [InlineData("remark", "old", "new")]
    public void FractionsAmongPercentages_AreDoubted(string column, string first, string second)
    {
        string Book(string low, string high) =>
            $"{column},grade,PD (%),obligors,defaults / {first},A,2,900,17 / {first},B,10,400,43 / "
            + $"{second},A,{low},800,15 / {second},B,{high},300,32";
        AssertDoubted(Read(Book("0.02", "0.1")), "47 defaults against 0.46 forecast");
        Assert.Equal(Doubts.None, Read(Book("1.9", "11")).Review.Doubts);
    }

    [Theory]
    [InlineData("2023,A,0.99,90,1 / 2023,B,0.9,50,6", "In period '2023' the mean PD")]
    [InlineData("2023,A,0.01,90,89 / 2023,B,0.1,50,44", "In period '2023' more than three in four")]
    public void OnePeriodTurnedRound_IsDoubted(string rows, string words) =>
        AssertDoubted(Read($"period,{Counts} / 2022,A,0.01,900,8 / 2022,B,0.1,400,43 / {rows}"), words);

    [Theory]
    [InlineData("grade,pd,obligors / A,0.99,90 / B,0.9,50")]
    [InlineData(Counts + " / A,0.99,90,89 / B,0.9,50,44")]
    public void ChancesOfSurvival_AreDoubted_ByTheirSizeAlone(string text) =>
        AssertDoubted(Read(text), "chances of survival");

    [Theory]
    [InlineData("R1", "R2", "R3", "R4")]
    [InlineData("Strong", "Good", "Fair", "Weak")]
    public void Subtotals_AreFound_InAnyOrder(string a, string b, string c, string d)
    {
        string[] rows =
        [
            $"{a},0.01,310,2",
            $"{b},0.02,420,9",
            "Safe,0.01575,730,11",
            $"{c},0.05,270,15",
            $"{d},0.2,90,17",
            "Risky,0.0875,360,32",
        ];
        var random = new Random(1);
        for (int round = 0; round < 30; round++)
        {
            random.Shuffle(rows);
            Assert.Equal([a, b, c, d], Read($"{Counts} / {string.Join('\n', rows)}").Grades);
        }
    }

    [Fact]
    public void Subtotals_AreFound_AlongAnAgencysScale() =>
        Assert.Equal(
            ["AA", "A", "BBB", "BB", "B"],
            Read("grade,n,d / BB,70,2 / Prime,185,1 / AA,31,0 / B,40,5 / BBB,90,1 / Junk,110,7 / A,64,0").Grades
        );

    [Fact]
    public void ASubtotalInAnotherFile_IsDoubted()
    {
        string[] files =
        [
            Write(Counts + " / R1,0.01,310,2 / R2,0.02,420,9", "a.csv"),
            Write(Counts + " / Safe,0.01575,730,11 / R3,0.05,270,15", "b.csv"),
        ];
        AssertDoubted(PortfolioReader.ReadFiles(files).Portfolio, "--where \"grade!=Safe\"");
    }

    [Theory]
    [InlineData("Y,A,0.0002,800,15 / Y,B,0.001,300,32", "47 defaults against 0.46 forecast")]
    [InlineData("Y,A,0.02,1500,0 / Y,B,0.1,300,0", "Nobody defaulted in segment 'Y', where the PDs imply 60")]
    public void ASegmentOutOfAllProportion_IsDoubted(string rows, string words) =>
        AssertDoubted(Read($"segment,{Counts} / X,A,0.02,900,17 / X,B,0.1,400,43 / {rows}"), words);

    [Fact]
    public void LoansThatAllStandTwice_AreDoubted()
    {
        string loans = string.Join(
            '\n',
            Enumerable.Range(1, 7).SelectMany(grade => Loans(grade, 40 + (7 * grade), grade))
        );
        string twice = $"grade,pd,default / {loans} / {loans}";
        AssertDoubted(Read(twice), "multiple of 2");
        Assert.Empty(Read(twice, new() { Id = "none" }).Warnings);
    }

    [Fact]
    public void AScaleTurnedRoundInOnePeriod_IsDoubted() =>
        AssertDoubted(
            Read("year,grade,n,d / 2022,1,900,9 / 2022,2,900,120 / 2023,1,500,60 / 2023,2,500,5"),
            "In period '2023' the ratings run the wrong way"
        );

    [Fact]
    public void AGradeThatEqualsItsTwoNeighbours_Stays() =>
        Assert.Equal(3, Read(Counts + " / R1,0.01,100,1 / R2,0.02,200,4 / R3,0.03,100,3").Grades.Count);

    [Theory]
    [InlineData("Retail,A,0.01,140,1 / Retail,B,0.05,110,5 / Retail,C,0.2,53,11", "segment!=Retail")]
    [InlineData(
        "N,A,0.01,100,0 / N,B,0.05,70,4 / N,C,0.2,33,6 / S,A,0.01,111,2 / S,B,0.05,87,3 / S,C,0.2,39,9",
        "segment!=N,S"
    )]
    public void SegmentsThatAddUpToOthers_AreDoubted(string more, string filter)
    {
        const string Products =
            $"segment,{Counts} / Cards,A,0.01,90,1 / Cards,B,0.05,80,3 / Cards,C,0.2,40,8 / Homes,A,0.01,50,0 / "
            + "Homes,B,0.05,30,2 / Homes,C,0.2,13,3 / SME,A,0.01,71,1 / SME,B,0.05,47,2 / SME,C,0.2,19,4";
        AssertDoubted(Read($"{Products} / {more}"), filter);
        Assert.Empty(Read($"{Products} / {more}", new() { Where = [filter] }).Warnings);
    }

    [Theory]
    [InlineData("y,A,0.02,90,1 / y,B,0.08,80,3 / y,C,0.3,40,8", Doubts.All)]
    [InlineData("y,A,0.01,9,0 / y,B,0.05,8,1 / y,C,0.2,4,1 / z,A,0.01,99,1 / z,B,0.05,88,4 / z,C,0.2,44,9", Doubts.All)]
    [InlineData("y,A,0.01,90,2 / y,B,0.05,80,3 / y,C,0.2,40,7", Doubts.None)]
    internal void RowsWithTheCountsOfOthers_AreDoubted(string more, Doubts doubts) =>
        Assert.Equal(doubts, Read($"k,{Counts} / x,A,0.01,90,1 / x,B,0.05,80,3 / x,C,0.2,40,8 / {more}").Review.Doubts);

    [Fact]
    public void LoansUnderEachScenario_AreDoubted()
    {
        string[] loans = [.. Enumerable.Range(1, 6).SelectMany(grade => Loans(grade, 40 + (7 * grade), grade))];
        string Book(IEnumerable<string> others) =>
            "scenario,grade,pd,default / "
            + string.Join('\n', loans.Select(loan => "base," + loan).Concat(others.Select(loan => "worse," + loan)));
        AssertDoubted(Read(Book(loans)), "--where \"scenario=base\"");
        Assert.Empty(Read(Book([.. loans.SkipLast(1), loans[0]])).Warnings);
    }

    [Theory]
    [InlineData("IS|OOS", true)]
    [InlineData("TRN|VLD", true)]
    [InlineData("Property development|Training|Testing labs|Retail|Farming", false)]
    public void Samples_AreToldFromOtherLabels(string labels, bool areSamples)
    {
        var rows = labels.Split('|').Select(label => $"{label},A,0");
        Assert.Equal(areSamples, Read("kind,grade,default / " + string.Join('\n', rows)).Review.Doubts != Doubts.None);
    }

    [Fact]
    public void RowsOfABacktestBesideOthers_AreDoubted() =>
        AssertDoubted(Read("v1,grade,default / Calibration,A,0 / Backtest,A,0 / Backtest,A,1"), "names the samples");

    [Fact]
    public void FilesNamedForSamples_AreDoubted()
    {
        string[] files = [Write("grade,default / A,0", "train.csv"), Write("grade,default / A,0 / A,1", "oot.csv")];
        AssertDoubted(PortfolioReader.ReadFiles(files).Portfolio, "named for samples");
        Assert.Empty(PortfolioReader.ReadFiles(files, new() { Segment = "none" }).Portfolio.Warnings);
    }

    [Theory]
    [InlineData("Default", "Default - cured", true)]
    [InlineData("Default", "Default (no recovery)", true)]
    [InlineData("DEF", "DEF90", true)]
    [InlineData("Default", "Default: no", false)]
    [InlineData("Default", "Default free", false)]
    [InlineData("impago", "sin impago", false)]
    public void AStatusThatHoldsTheDefault_IsDoubted_UnlessItDeniesIt(string value, string status, bool isDoubted)
    {
        Portfolio book = Read(
            $"grade,status / A,{value} / A,{status}",
            new() { Default = "status", DefaultValue = value }
        );
        Assert.Equal(isDoubted, book.Warnings.Count > 0);
    }

    [Fact]
    public void PeriodsThatAreNoDates_FollowTheirYears() =>
        Assert.Equal(
            ["IV kw. 2022", "I kw. 2023"],
            Read("period,grade / I kw. 2023,A / IV kw. 2022,A").Periods.Select(period => period.Label)
        );

    [Fact]
    public void AYearBesideOneOfItsDates_IsRefused() =>
        AssertRefused(() => Read("period,grade / 2023,A / 2023-12-31,A"), "lies within", "--period-unit year");

    [Fact]
    public void StrayQuotesThatEncloseRows_AreRefused()
    {
        const string Header = "grade,default,name / ";
        AssertRefused(() => Read(Header + "A,0,\"Big / A,1,x / A,0,y / A,0,Pipes 5\""), "line 2", "quote");
        Assert.Equal(1, Read(Header + "A,0,\"Big Co / 1, High St / Leeds, UK / LS1\"").Cohorts()[0].Total.Obligors);
    }

    [Theory]
    [InlineData("Cohort 2023")]
    [InlineData("Year: 2023")]
    [InlineData("# 2023")]
    [InlineData("Sample: out of time")]
    public void ATitleFarDown_IsRefused_WithoutTheOfferToSkipIt(string title)
    {
        string block = "grade,pd,default / " + string.Join('\n', Loans(1, 20_000, 200));
        var refusal = Assert.Throws<InvalidInputException>(() => Read($"{block} / {title} / {block}"));
        Assert.Contains("title of another table", refusal.Message);
        Assert.DoesNotContain("--skip-bad-rows", refusal.Message);
    }

    [Fact]
    public void AHeaderInAnotherOrder_IsRefused_EvenWhereBadRowsAreSkipped() =>
        AssertRefused(
            () => Read("pd,lgd,default / 0.01,0.45,0 / lgd,pd,default / 0.45,0.01,0", new() { SkipBadRows = true }),
            "line 3",
            "other places"
        );

    [Fact]
    public void AFractionAmongPercentSigns_IsFirstOfferedAsAFraction()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Read("grade,pd / A,1% / B,0.05"));
        Assert.Equal("fraction", refusal.Question.Answers[0].Settings[0].Value);
    }

    [Fact]
    public void ARepeatedHeaderInCapitals_AndADateBelow_ArePassedOver()
    {
        string rows = string.Join('\n', Loans(1, 20_000, 200));
        Portfolio book = Read(
            $"grade,pd,default / {rows} / Generated on 2024-01-04 / GRADE,PD,DEFAULT / {rows} / Date: 2024-01-05"
        );
        Assert.Equal(40_000, book.Cohorts()[0].Total.Obligors);
    }

    [Theory]
    [InlineData("pd2", "Model pd2: The mean PD")]
    [InlineData("score", "--where \"score!=9999\"")]
    public void ComparedModels_MeetTheChecksOfOne(string model, string words)
    {
        static string Loan(int row) =>
            Invariant(
                $"{0.001 * row:0.000},{1 - (0.001 * row):0.000},{(row < 5 ? 9999 : 700 - row)},{(row > 90 ? 1 : 0)}"
            );
        string path = Write("pd,pd2,score,default / " + string.Join('\n', Enumerable.Range(1, 100).Select(Loan)));
        Concern concern = Assert.Single(PortfolioReader.ReadModels([path], ["pd", model]).Samples[0].Review.Concerns);
        Assert.Contains(words, concern.Text);
        Assert.True(concern.Doubts.HasFlag(Doubts.Ranking));
    }

    private static IEnumerable<string> Loans(int grade, int obligors, int defaults) =>
        Enumerable.Range(0, obligors).Select(loan => Invariant($"R{grade},0.0{grade},{(loan < defaults ? 1 : 0)}"));

    private static void AssertDoubted(Portfolio book, string words) =>
        Assert.Contains(book.Review.Concerns, concern =>
            concern.Doubts != Doubts.None && concern.Text.Contains(words, StringComparison.Ordinal)
        );
}
