using PdValidation.Assessment;
using PdValidation.Calibration;
using PdValidation.Lifetime;
using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

public class LifetimeTests : ReadingTest
{
    private const string Tape = "granted,grade,y1,y2,y3,default_date / ";
    private const string Panel = "id,date,grade,y1,y2,default_flag / ";

    private static readonly ImportOptions OfLoans = new()
    {
        Loans = new("granted") { ObservedUntil = new(2024, 12, 31), ExitDate = "none" },
        PdCurve = ["y1", "y2", "y3"],
    };

    // Each describes a PD of 0.1, 0.2 and 0.25 for one who reaches year 1, 2 and 3.
    [Theory]
    [InlineData(CurveForm.Cumulative, "0.1,0.28,0.46")]
    [InlineData(CurveForm.Marginal, "0.1,0.18,0.18")]
    [InlineData(CurveForm.Conditional, "0.1,0.2,0.25")]
    public void Curve_InEachForm_FromDataOrScale(CurveForm form, string curve)
    {
        var options = OfLoans with { CurveForm = form };
        var ofData = Read($"{Tape}2020-01-01,A,{curve},", options);
        string scale = Write($"grade,y1,y2,y3 / A,{curve}", "scale.csv");
        var ofScale = Read("granted,grade,default_date / 2020-01-01,A,", options with { Scale = scale });
        Assert.All([ofData, ofScale], book =>
            Assert.Equal(
                [0.1, 0.2, 0.25],
                TermStructure.Estimate(book.Cohorts()).Select(y => Math.Round(y.Expected!.Value, 12))
            )
        );
    }

    [Theory]
    [InlineData("0.1,0.3,0.2", "line 3", "'y3'", "cannot fall", "--curve-form")]
    [InlineData("0.1,0.6,1.2", "line 3", "'y3'", "above 1")]
    [InlineData("0.1,,0.3", "line 3", "'y3'", "without a PD")]
    public void Curve_ThatCannotBe_IsRefusedEvenInAnImmatureLoan(string curve, params string[] words) =>
        AssertRefused(() => Read($"{Tape}2020-01-01,A,0.1,0.2,0.3, / 2024-06-01,A,{curve},", OfLoans), words);

    [Fact]
    public void Curve_FallingInTheScale_IsRefused()
    {
        var options = OfLoans with { Scale = Write("grade,y1,y2,y3 / A,0.1,0.2,0.3 / B,0.2,0.1,0.4", "scale.csv") };
        AssertRefused(() => Read("granted,grade,default_date / 2020-01-01,A,", options), "scale.csv, line 3", "'y2'");
    }

    [Fact]
    public void Curve_ThatSkipsAYear_IsRefused() =>
        AssertRefused(
            () =>
                Read(
                    "granted,pd_1y,pd_3y,default_date / 2020-01-01,0.1,0.3,",
                    OfLoans with
                    {
                        PdCurve = ["pd_1y", "pd_3y"],
                    }
                ),
            "'pd_3y' for year 2"
        );

    [Fact]
    public void Curve_OfReadyMadeOutcomes_IsRefused() =>
        AssertRefused(
            () => Read("grade,y1,y2,default / A,0.1,0.2,0", new() { PdCurve = ["y1", "y2"] }),
            "--origination"
        );

    [Fact]
    public void Curve_OfYearlyPdsThatRise_IsADoubt() =>
        Assert.Contains(Read($"{Tape}2020-01-01,A,0.1,0.11,0.12,", OfLoans).Questions, q => q.Setting == "curve-form");

    // 1 stays, 2 defaults in year 2, and 3 is last seen at the end of year 1, so it counts for 183 of 365 days of year
    // 2.
    [Fact]
    public void Curve_OfSnapshots_PlacesAnExitMidway()
    {
        string rows = string.Join(
            " / ",
            "1,2020,0;1,2021,0;1,2022,0;2,2020,0;2,2021,0;2,2022,1;3,2020,0;3,2021,0"
                .Split(';')
                .Select(row => $"{row[..6]},A,0.1,0.28,{row[^1]}")
        );
        var book = Read(Panel + rows, new() { Snapshots = new(), PdCurve = ["y1", "y2"] });
        var second = TermStructure.Estimate([book.Cohorts()[0]])[1];
        const double Time = 2 + (183.0 / 365);
        Assert.Equal((3, 1, 1), (second.AtRisk, second.Defaults, second.Exits));
        Assert.Equal(0.2 * Time, second.Expected!.Value, 1e-7);
        Assert.Equal(1 / Time, second.ObservedCumulative, 1e-7);
    }

    // Of the pool of 2020, 1 defaults in year 1, 2 is withdrawn after 73 of 365 days of year 2, and 3 defaults in it.
    [Fact]
    public void History_WithoutPds_GivesTheCumulativeRates()
    {
        const string Actions =
            "id,date,rating / 1,2019-05-01,BB / 2,2019-05-01,BB / 3,2019-05-01,BB / 4,2019-05-01,BB / "
            + "1,2020-07-01,D / 2,2021-03-14,NR / 3,2020-02-01,B / 3,2021-12-31,D";
        var table = TermStructure.Estimate([Read(Actions, new() { History = new() }).Cohorts()[0]], "BB");
        Assert.Equal([(4, 1, 0), (3, 1, 1)], table.Select(year => (year.AtRisk, year.Defaults, year.Exits)));
        Assert.Equal(1 - (0.75 * (1 - (1 / 2.2))), table[1].ObservedCumulative, 1e-7);
        Assert.Null(table[1].Expected);
    }

    // In 2021 year 2 of the loans of 2020 expects 90 × 0.1 = 9 defaults and has 30; year 1 of those of 2021 expects 10
    // and has 10. So the ratio is (30/9)/(10/10). At a tolerance of 1.25 the later year's share is 11.25/21.25, and
    // SciPy's binom.sf(29, 40, 11.25/21.25) is the p-value.
    [Fact]
    public void LaterYears_AreSetAgainstYearOneOfTheSameCalendarYear()
    {
        static IEnumerable<string> Loans(int count, int year, string defaulted) =>
            Enumerable.Repeat($"{year}-01-01,A,0.1,0.19,0.3,{defaulted}", count);
        string[] rows =
        [
            .. Loans(10, 2020, "2020-06-01"),
            .. Loans(30, 2020, "2021-06-01"),
            .. Loans(60, 2020, ""),
            .. Loans(10, 2021, "2021-06-01"),
            .. Loans(90, 2021, ""),
        ];
        var book = Read(
            Tape + string.Join(" / ", rows),
            OfLoans with
            {
                Loans = OfLoans.Loans! with { ObservedUntil = new(2022, 1, 1) },
            }
        );
        var year = Assert.Single(LaterYears.Test(book.Cohorts(), AssetCorrelation.Fixed(0.1)));
        Assert.Equal(30.0 / 9, year.RatioToFirstYear!.Value, 1e-12);
        Assert.Equal(0.0035456506166647007, year.PValue, 1e-12);
    }

    // Both vintages have PDs that add up to 20, and all their defaults on day 30: 10 of the mature and 30 of the young.
    // At a tolerance of 1.25, SciPy's binom.sf(29, 40, 1.25/2.25) is the p-value.
    [Fact]
    public void YoungVintage_IsSetAgainstTheMatureAtTheSameAgeAndPds()
    {
        string[] rows =
        [
            .. Enumerable.Range(0, 160).Select(loan => "2022-06-01,A,0.125," + (loan < 10 ? "2022-07-01" : "")),
            .. Enumerable.Range(0, 80).Select(loan => "2024-06-01,B,0.25," + (loan < 30 ? "2024-07-01" : "")),
        ];
        var results = Validator.Validate(
            Read("granted,grade,pd,default_date / " + string.Join(" / ", rows), OfLoans with { PdCurve = [] })
        );
        var young = Assert.Single(results.Results, result => result.Method == "young-vintage");
        Assert.Equal(3, young["ratio"]!.Value, 1e-12);
        Assert.Equal(0.008970992598407754, young["p"]!.Value, 1e-12);
        Assert.Contains(results.Findings, finding => finding is { Id: "C11", Light: Light.Amber });
    }

    [Theory]
    [InlineData(40, true)]
    [InlineData(360, false)]
    public void UnusedDefaultDates_ShowThatTheLatestWindowIsNotOver(int days, bool isDoubted)
    {
        var rows = Enumerable
            .Range(0, days)
            .Select(day => Invariant($"2024,A,1,{new DateOnly(2024, 1, 1).AddDays(day):yyyy-MM-dd}"));
        var book = Read("year,grade,default,default_date / 2024,A,0, / " + string.Join(" / ", rows));
        Assert.Equal(isDoubted, book.Questions.Any(question => question.Setting == "origination"));
    }

    // Each line is an account's stages at the six quarter-ends from December 2022.
    [Fact]
    public void Stages_AreCountedBeforeEachDefault()
    {
        string[] accounts = ["112233", "111113", "221111", "222222", "211311"];
        var rows = accounts.SelectMany(
            (stages, id) =>
                stages.Select(
                    (stage, quarter) =>
                        Invariant(
                            $"{id},{new DateOnly(2023, 1, 1).AddMonths(3 * quarter).AddDays(-1):yyyy-MM-dd},A,Stage {stage}"
                        )
                )
        );
        var staging = Read(
            "id,date,grade,stage / " + string.Join(" / ", rows),
            new() { Snapshots = new() { Stage = "stage" } }
        ).Staging!;
        Assert.Equal([new("2023-03-31", 1, 3, 3, 0), new("2023-03-31", 2, 2, 0, 1)], staging.Outcomes);
        Assert.Equal([new(0, 3, 2), new(3, 3, 2), new(6, 3, 2), new(12, 2, 2)], staging.Leads);
    }

    [Fact]
    public void NumberedQuarters_AreFollowedOnceTheirLengthIsKnown()
    {
        const string Rows =
            "id,quarter,grade,default_flag / 1,Q8,A,0 / 2,Q8,A,0 / 1,Q9,A,0 / 2,Q9,A,0 / 1,Q10,A,1 / "
            + "2,Q10,A,0 / 2,Q11,A,0 / 2,Q12,A,0";
        var book = Read(Rows, new() { Snapshots = new(), PeriodLength = PeriodUnit.Quarter });
        Assert.Equal(new("Q8", 0, 0, 1, 0, 1), Assert.Single(book.Reconciliations));
        Assert.Null(book.Periods[0].Start);
    }

    [Fact]
    public void Horizon_TakesThePdThatIsNamedForIt()
    {
        var read = Import("grade,pd_12m,pd_5y,default / A,0.01,0.05,0", new() { HorizonMonths = 60 });
        Assert.Equal(0.05, read.Portfolio.Cohorts()[0].Total.Pd);
    }

    [Theory]
    [InlineData(36, false, false, true)]
    [InlineData(12, true, false, true)]
    [InlineData(36, false, true, false)]
    [InlineData(12, false, false, false)]
    public void ManyExits_AreADoubtWhereTheyMislead(int horizon, bool excludes, bool areAtRisk, bool isDoubted)
    {
        var loans = new LoanOptions("granted")
        {
            ExitDate = "closed",
            ObservedUntil = new(2024, 12, 31),
            ExcludeWithdrawn = excludes,
        };
        var book = Read(
            "granted,grade,pd,default_date,closed / 2020-01-01,A,0.2,,2020-06-01 / "
                + "2020-01-01,A,0.2,2020-06-01, / 2020-01-01,A,0.2,,",
            new()
            {
                Loans = loans,
                HorizonMonths = horizon,
                ExitsAtRisk = areAtRisk,
            }
        );
        Assert.Equal(isDoubted, book.Warnings.Any(warning => warning.Contains("--pd-curve", StringComparison.Ordinal)));
    }

    // The flags give just the defaults that the PDs forecast for a year, so only their shape can tell.
    [Theory]
    [InlineData(1, true)]
    [InlineData(4, false)]
    public void QuarterlyFlags_AreDoubtedByTheirShape(int quartersFlagged, bool isDoubted)
    {
        var rows =
            from id in Enumerable.Range(0, 40)
            let last = 5 + (id % 6)
            from quarter in Enumerable.Range(0, id < 20 ? last + 1 : 12)
            let flag = id < 20 && quarter > last - quartersFlagged ? 1 : 0
            select Invariant($"{id},{2020 + (quarter / 4)}-Q{1 + (quarter % 4)},A,{0.05 * quartersFlagged},{flag}");
        var book = Read("id,period,grade,pd,default / " + string.Join(" / ", rows));
        Assert.Equal(isDoubted, book.Questions.Any(question => question.Code == "kind-of-rows"));
    }

    [Theory]
    [InlineData("2022,20 / 2022,15 / 2023,10 / 2023,3", true)]
    [InlineData("2022,20 / 2022,3 / 2023,10 / 2023,30", false)]
    public void MonthsOnBook_AreADoubtOnlyWhereTheyFallByVintage(string rows, bool isDoubted)
    {
        var book = Read(
            "year,mob,grade,default / " + rows.Replace(" / ", ",A,0 / ", StringComparison.Ordinal) + ",A,1"
        );
        Assert.Equal(isDoubted, book.Questions.Any(question => question.Column == "mob"));
    }
}
