using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

/// <summary>Columns that only their values can place.</summary>
public class GuessTests : ReadingTest
{
    private static readonly double[] Percents = [0.5, 1.5, 4, 9];
    private static readonly int[] Obligors = [1213, 1787, 941, 317];

    // By year and grade. They add up to 285.
    private static readonly int[][] Defaults =
    [
        [4, 31, 33, 24],
        [9, 22, 45, 35],
        [3, 18, 30, 31],
    ];

    [Theory]
    [InlineData("2021", "2022", "2023", "")]
    [InlineData("2021", "2022", "2023", " / Genel Toplam,,12774,285,2.23,")]
    [InlineData("2021年度", "2022年度", "2023年度", "")]
    [InlineData("GJ 2021", "GJ 2022", "GJ 2023", "")]
    public void Table_ThePdIsNotTheObservedRate(string first, string second, string third, string totals)
    {
        string[] years = [first, second, third];
        string rows = Rows((year, grade) => Invariant($"{years[year]},{Counts(year, grade)},{Percents[grade]}"));
        Portfolio book = Read("v1,grade,v3,v4,Temerrüt (%),v6 (%)" + rows + totals);

        Assert.Equal(years, book.Periods.Select(period => period.Label));
        Assert.Equal("A 1213/4@0.005", Snapshot.Grades(book.Cohorts()[0]).Split(',')[0]);
        Assert.Equal(Codes.GuessedColumn, Assert.Single(book.Questions).Code);
    }

    [Fact]
    public void Table_AYearInTheNameOfAModel_IsNoPeriod()
    {
        string rows = Rows((year, grade) => Invariant($"Model {2021 + year},{Counts(year, grade)},{Percents[grade]}"));
        Assert.Single(Read("v1,grade,obligors,defaults,v5,pd (%)" + rows).Periods);
    }

    [Fact]
    public void Table_ObservedRatesCalledPd_AreDoubtedThoughRowsAreAddedUp()
    {
        string rows = Rows((year, grade) => $"{"xyz"[year]},{Counts(year, grade)}");
        Concern concern = Assert.Single(Read("v1,grade,obligors,defaults,pd (%)" + rows).Review.Concerns);

        Assert.Equal((Codes.WrongColumn, Doubts.Calibration), (concern.Question.Code, concern.Doubts));
    }

    // A rate of 0.3% of 1,213 obligors would fit 4 defaults alone, but 1.7% of 1,787 fits 30 and 31.
    [Fact]
    public void Table_CountsThatGiveTheRoundedRate_AreTheDefaults()
    {
        string rows = Rows(
            (year, grade) =>
                Invariant($"{2021 + year},{"ABCD"[grade]},{Obligors[grade]},{Defaults[year][grade]},")
                + Invariant($"{100.0 * Defaults[year][grade] / Obligors[grade]:F1}%")
        );
        Portfolio book = Read("year,grade,obligors,n_event,default rate" + rows);

        Assert.Equal(Defaults[0], book.Cohorts()[0].Grades.Select(grade => (int)grade.Defaults));
        Assert.Empty(book.Questions);
    }

    [Fact]
    public void Table_ThoseNotInDefaultAtTheStart_AreTheObligors()
    {
        const string Header =
            "grade,Number of non-defaulted customers at the beginning of the observation period (N),"
            + "Number of customers defaulted during the period (D)";
        Assert.Equal("A 100/1, B 50/4", Grades(Header + " / A,100,1 / B,50,4"));
    }

    [Theory]
    [InlineData("Good", "Bad", true)]
    [InlineData("0", "1", false)]
    public void Loans_UnderANameForSurvivors_OnlyWordsAreOutcomes(string usual, string rare, bool isTaken)
    {
        string Loan(int row) => Invariant($" / {(row % 9) + 1},0.0{(row % 9) + 1},{(row % 18 == 8 ? rare : usual)}");
        Portfolio book = Read("grade,pd,GoodBad" + string.Concat(Enumerable.Range(0, 900).Select(Loan)));

        Assert.Equal((isTaken, isTaken ? 50 : 0), (book.HasOutcomes, book.Cohorts()[0].Total.Defaults));
    }

    // The PDs average 5%. A flag on every 18th row marks 50 of the riskiest loans, and one on every third 300.
    [Theory]
    [InlineData("v3", 18, 17, true)]
    [InlineData("v3", 18, 4, false)]
    [InlineData("v3", 3, 2, false)]
    [InlineData("product", 18, 17, false)]
    public void Loans_TwoUnknownWords_AreOutcomesIfTheRarerFollowsThePds(string name, int every, int at, bool isTaken)
    {
        string Loan(int row) =>
            Invariant($" / {(row % 9) + 1},0.0{(row % 9) + 1},{(row % every == at ? "igen" : "nem")}");
        Portfolio book = Read($"grade,pd,{name}" + string.Concat(Enumerable.Range(0, 900).Select(Loan)));

        Assert.Equal((isTaken, isTaken ? 50 : 0), (book.HasOutcomes, book.Cohorts()[0].Total.Defaults));
        Assert.Equal(isTaken, book.Warnings.Any(warning => warning.Contains("'igen' for --default-value")));
    }

    [Theory]
    [InlineData("Year,Grade,PD,Opening Obligor Count,Defaults in Period,Share")]
    [InlineData("Vintage,Grade,Long-run PD,Obligors,Defaults,% of Vintage")]
    [InlineData(
        "Year,Grade,Average PD,Number of obligors at the end of previous year,"
            + "Of which number of obligors which defaulted in the year,Share"
    )]
    public void Table_LongNames_NeedNoFlag(string header) =>
        Assert.Equal("A 100/1@0.02, B 50/4@0.1", Grades(header + " / 2023,A,0.02,100,1,67% / 2023,B,0.1,50,4,33%"));

    [Theory]
    [InlineData("Rating grade or pool,Outdated rating", "0", "1", "0")]
    [InlineData("Internal Rating,Rating as on", "2023-01-31", "2023-02-28", "2023-03-31")]
    [InlineData("Cotation,Cotation N-1", "B", "A", "C")]
    public void Loans_OtherThingsNamedForTheRating_AreNoGrades(
        string names,
        string first,
        string second,
        string third
    ) => Assert.Equal("A 1/0, B 2/1", Grades($"{names},default / A,{first},0 / B,{second},1 / B,{third},0"));

    // The other column differs from the grade in one row of 50, or has nothing to do with it.
    [Theory]
    [InlineData("CLASSE_RATING", "SEGM_RATING", 1)]
    [InlineData("CLASSE_RATING", "RATING_MOTORE", 50)]
    [InlineData("v1", "v2", 50)]
    [InlineData("ORR", "Facility Rating", 1)]
    public void Loans_OfTwoColumnsThatMayBeTheGrade_ThePdsFollowOne(string grade, string other, int differsEvery)
    {
        string Loan(int row) =>
            Invariant($" / R{(row % differsEvery == 0 ? row / 9 % 9 : row % 9)},R{row % 9},0.0{(row % 9) + 1},0");
        var (book, columns) = Mapped(
            $"{other},{grade},pd,default" + string.Concat(Enumerable.Range(0, 900).Select(Loan))
        );

        Assert.Equal(grade, columns["grade"]);
        Assert.Contains(book.Questions, question => question.Code == Codes.GuessedColumn);
    }

    [Fact]
    public void Loans_AnAgencysGradesThatThePdsDoNotFollow_AreNotGuessed()
    {
        string[] letters = ["AA", "A", "BBB", "BB"];
        string Loan(int row) => Invariant($" / {letters[row % 4]},R{row % 5},0.0{(row % 9) + 1},0");
        string loans = "rating_x,rating_y,pd,default" + string.Concat(Enumerable.Range(0, 900).Select(Loan));

        AssertRefused(() => Read(loans), "'rating_x'", "'rating_y'");
    }

    // The PDs forecast 45 defaults. Both flags go with them, but one marks 50 loans and the other 300.
    [Fact]
    public void Loans_OfTwoFlags_TheOutcomeIsAsRareAsForecast()
    {
        string Loan(int row) => Invariant($" / {row % 9},0.0{(row % 9) + 1},{row % 9 > 5},{row % 18 == 8}");
        Assert.Equal(
            "v4",
            Mapped("grade,pd,v3,v4" + string.Concat(Enumerable.Range(0, 900).Select(Loan))).Columns["default"]
        );
    }

    // Where somebody is in default at the start, only the user can say what is to become of those rows.
    [Theory]
    [InlineData(0, "default_next_12m_ind", Codes.GuessedColumn)]
    [InlineData(1, "in_default_ind", Codes.WrongColumn)]
    public void Loans_AStatusThatNobodyHas_IsNoOutcome(int lastStatus, string taken, string code)
    {
        var (book, columns) = Mapped($"grade,in_default_ind,default_next_12m_ind / A,0,0 / B,0,1 / B,{lastStatus},0");

        Assert.Equal(taken, columns["default"]);
        Assert.Contains(book.Questions, question => question.Code == code);
    }

    [Theory]
    [InlineData("inDefaultAtStart,defaultInHorizon", "A,0,0 / B,0,1 / B,1,1", true)]
    [InlineData("default_flag,default_12m", "A,0,0 / B,0,1 / B,1,1", true)]
    [InlineData("default_flag,default_12m", "A,0,0 / B,1,1 / B,1,1", false)]
    [InlineData("default_flag,default_12m", "A,0,0 / B,0,1 / D,1,1", false)]
    [InlineData("default_last_year,default_12m", "A,0,0 / B,0,1 / B,1,1", false)]
    public void Loans_ThoseFlaggedAtTheStart_AreDoubtedUnlessLeftOut(string names, string rows, bool isDoubted)
    {
        var options = new ImportOptions { Default = names.Split(',')[1], DefaultLabels = "D" };
        var concerns = Read($"grade,{names} / {rows}", options).Review.Concerns;

        Assert.Equal(
            isDoubted,
            concerns.Any(concern => concern is { Question.Setting: "where", Doubts: Doubts.Outcomes })
        );
    }

    [Theory]
    [InlineData("inDefaultAtStart,defaultInHorizon")]
    [InlineData("v2,EVER_DFLT_NXT12")]
    public void Loans_TheFlagThatLooksAhead_IsTheOutcome(string names) =>
        Assert.Equal("A 1/0, B 2/1", Grades($"grade,{names} / A,0,0 / B,0,1 / B,0,0"));

    [Fact]
    public void Loans_AFlagOfDefaultThatIsNotTaken_IsProposed()
    {
        Question question = Assert.Single(Read("grade,xx_ever_dflt_yy / A,0 / B,1 / B,0").Questions);
        Assert.Equal((Codes.UnusedColumn, "xx_ever_dflt_yy"), (question.Code, question.Column));
    }

    [Fact]
    public void Table_TheBoundsOfTheGrades_AreNoPds()
    {
        const string Table =
            "grade,alaraja PD,ylaraja PD,v4,n,d / A,0,0.015,0.01,100,1 / B,0.015,0.05,0.02,80,2 / C,0.05,0.2,0.1,50,4";
        Assert.Equal("A 100/1@0.01, B 80/2@0.02, C 50/4@0.1", Grades(Table));
    }

    [Fact]
    public void Loans_UnknownNamesBesideABlankCorner_AreTheHeaderThoughTheFirstRowHasAGap()
    {
        string Loan(int row) => Invariant($" / {row},{(row == 0 ? "" : "5.5")},0.0{(row % 9) + 1},{row % 18 == 8}");
        Portfolio book = Read(",v1,v2,v3" + string.Concat(Enumerable.Range(0, 900).Select(Loan)));

        Assert.Equal((900, 50), (book.Cohorts()[0].Total.Obligors, book.Cohorts()[0].Total.Defaults));
    }

    [Fact]
    public void Loans_AFinancialYear_IsThePeriod()
    {
        Portfolio book = Read("FIN_YR,grade,default / 2021-22,A,0 / 2021-22,B,1 / 2022-23,A,0 / 2022-23,B,0");
        Assert.Equal(["2021-22", "2022-23"], book.Periods.Select(period => period.Label));
    }

    [Fact]
    public void Loans_DatesInAFewRowsOnly_AreNotProposedAsPeriods()
    {
        string Loan(int row) => Invariant($" / {row % 9},{(row % 18 == 8 ? $"1,{2021 + (row % 4)}-06-30" : "0,")}");
        Portfolio book = Read("grade,default,NPA_DT" + string.Concat(Enumerable.Range(0, 900).Select(Loan)));

        Assert.DoesNotContain(book.Questions, question => question.Setting == "period");
    }

    [Fact]
    public void Table_YearsAcrossUnderHalfKnownNames_BecomeRows()
    {
        string Grade(int grade) =>
            Invariant($" / {"ABCD"[grade]},{Percents[grade]}%")
            + string.Concat(Defaults.Select(year => Invariant($",{Obligors[grade]},{year[grade]}")));
        string names = string.Concat(
            Enumerable.Range(2021, 3).Select(year => Invariant($",{year} n_abc,{year} n_xyz"))
        );
        Portfolio book = Read("grade,pd" + names + string.Concat(Enumerable.Range(0, 4).Select(Grade)));

        Assert.Equal(
            Defaults,
            book.Cohorts().Select(year => year.Grades.Select(grade => (int)grade.Defaults).ToArray())
        );
    }

    [Fact]
    public void Table_PdsNamedForTheGrade_AreNoGrades()
    {
        const string Table = "Customer Risk Grade,Grade PD %,n,d / A,0.25,100,1 / B,1.5,80,2 / C,12,50,4";
        Assert.Equal("A 100/1@0.0025, B 80/2@0.015, C 50/4@0.12", Grades(Table));
    }

    [Fact]
    public void Table_OfCodesAndTheirDescriptions_TheCodesAreTheGrades()
    {
        const string Table = "v1,v2,pd,n,d / Strong,1,0.01,100,1 / Fair,2,0.02,80,2 / Weak,3,0.1,50,4";
        Assert.Equal("1 100/1@0.01, 2 80/2@0.02, 3 50/4@0.1", Grades(Table));
    }

    [Fact]
    public void Table_CountsWithADecimalZero_AreCounts()
    {
        const string Table = "grade,pd,v3,v4 / A,0.01,100,1.0 / B,0.02,80,2.0 / C,0.1,50,4.0";
        Assert.Equal("A 100/1@0.01, B 80/2@0.02, C 50/4@0.1", Grades(Table));
    }

    [Fact]
    public void Table_OfThreeCounts_TheSumIsTheObligors()
    {
        const string Table = "grade,pd,v3,v4,v5 / A,0.01,99,100,1 / B,0.02,78,80,2 / C,0.1,46,50,4";
        Assert.Equal("A 100/1@0.01, B 80/2@0.02, C 50/4@0.1", Grades(Table));
    }

    // One loan in 50 has moved where the column is that of the end.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Loans_UnderANameForTheEnd_LabelsThatFixThePdAreTheGrades(bool someMove)
    {
        string Loan(int row) => Invariant($" / R{(row % 9) + (someMove && row % 50 == 0 ? 2 : 1)},0.0{(row % 9) + 1}");
        ImportedPortfolio book = Import("FIN_RTG,pd" + string.Concat(Enumerable.Range(0, 900).Select(Loan)));

        Assert.Equal(!someMove, book.Inputs[0].Columns.ContainsKey("grade"));
    }

    [Fact]
    public void Table_ProseBelowIt_IsARemark_ButANameIsARowCutShort()
    {
        const string Table = "name,grade,obligors,defaults / x,A,100,1 /  / ";

        Assert.Equal("A 100/1", Grades(Table + "Källa: datalagret"));
        Assert.Equal("A 100/1", Grades(Table + "Obligors in default are excluded.,,,"));
        AssertRefused(() => Read(Table + "North Sea Trading Ltd."), "line 4", "cut short");
    }

    [Fact]
    public void Loans_AnUnusedBalance_IsProposedAsTheExposure()
    {
        Portfolio book = Read("grade,pd,default,Drawn Balance / A,0.01,0,1200.50 / B,0.2,1,870 / B,0.2,0,4100");
        Assert.Contains("'Drawn Balance' may hold exposures", Assert.Single(book.Review.Hints));
    }

    private static string Rows(Func<int, int, string> row) =>
        string.Concat(
            from year in Enumerable.Range(0, Defaults.Length)
            from grade in Enumerable.Range(0, Obligors.Length)
            select " / " + row(year, grade)
        );

    /// <summary>The grade, its obligors and defaults, and their rate in percent.</summary>
    private static string Counts(int year, int grade)
    {
        var (obligors, defaults) = (Obligors[grade], Defaults[year][grade]);
        return Invariant($"{"ABCD"[grade]},{obligors},{defaults},{100.0 * defaults / obligors:F2}");
    }

    private (Portfolio Book, IReadOnlyDictionary<string, string> Columns) Mapped(string text)
    {
        ImportedPortfolio imported = Import(text);
        return (imported.Portfolio, imported.Inputs[0].Columns);
    }
}
