using System.Globalization;
using PdValidation.Assessment;
using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Calibration;
using PdValidation.Planning;
using PdValidation.Portfolios;
using PdValidation.Testing;

namespace PdValidation.Tests.Assessment;

/// <summary>Books of 2019 to 2024 whose changes are built in, and what page one must say of them.</summary>
public class ChangingBookTests
{
    private static readonly ValidationSettings Quick = new() { Simulation = new() { Draws = 200 } };
    private static readonly long[] Obligors = [40_000, 30_000, 20_000, 10_000];
    private static readonly double[] Pds = [0.002, 0.01, 0.04, 0.15];

    /// <summary>Calm years, whose mean is 1.</summary>
    private static readonly double[] Swings = [0.92, 1.1, 1.05, 0.9, 1.03, 1.0];

    [Fact]
    public void MendedPds_AreGreen_AndKeepTheirValuesAsForecast()
    {
        var set = Validate(Book(stated: year => year < 2024 ? 0.5 : 1));
        Assert.Equal(Light.Green, set.Conclusions[0].Light);
        Assert.StartsWith("The PDs were raised in 2024", set.Conclusions[0].Text);

        // By hand: six years of defaults against five halves and one whole.
        Check.Absolute(6 / 3.5, Across(set, "long-run-level")["ratio"], 1e-3);
        Check.Absolute(1, Across(set, "long-run-level-in-force")["ratio"], 1e-3);
        Check.Relative(2, set.Results.Single(r => r is { Method: "pd-change", Period: "2024" })["new_to_old"], 1e-12);
    }

    [Fact]
    public void PdsCutTooFar_AreRed_UnlessThePolicyLeavesOutTheLevel()
    {
        var book = Book(stated: year => year < 2023 ? 1.5 : 0.6);
        var set = Validate(book);
        Assert.Equal(Light.Red, set.Conclusions[0].Light);
        Assert.Matches(
            @"^The PDs were cut in 2023.* 1\.7 times the forecast over six years.*, and 1\.7 times in 2024",
            set.Conclusions[0].Text
        );

        var own = Validate(book, Quick with { Policy = Policy.Default.Counting(["calibration-verdict"]) });
        Assert.DoesNotContain(own.Results, r => r.Method.EndsWith("-in-force", StringComparison.Ordinal));
    }

    [Fact]
    public void OneSegmentRepriced_LeavesTheOthersAlone()
    {
        var builder = Add(new(), "north", stated: year => year < 2024 ? 0.5 : 1);
        var set = Validate(Add(builder, "south"));
        Assert.StartsWith("The PDs of segment north were raised in 2024", set.Conclusions[0].Text);
        Assert.Equal(
            [null, "north"],
            set.Results.Where(r => r.Method == "long-run-level-in-force").Select(r => r.Segment)
        );
    }

    [Fact]
    public void PdsThatFollowTheCycle_AreNotRestated()
    {
        double[] cycle = [1, 1.4, 0.9, 0.6, 1.1, 0.7];
        var set = Validate(Book(truth: year => cycle[year - 2019], stated: year => cycle[year - 2019]));
        Assert.DoesNotContain(set.Results, r => r.Method == "pd-change");
    }

    [Fact]
    public void StatedRecalibration_LeavesOutTheEarlierYears_ButLearnsTheirSwing()
    {
        var book = Book(truth: year => year < 2024 ? 2 : 1);
        Assert.Equal(Light.Red, Validate(book).Conclusions[0].Light);

        var set = Validate(book, Quick with { Recalibrated = "2024" });
        var level = Across(set, "long-run-level-in-force");
        Assert.Equal((Light.Green, 1), (set.Conclusions[0].Light, level["periods"]));
        Assert.InRange(level["rho"] ?? 1, 0, 0.01);

        var refusal = Assert.Throws<InvalidInputException>(() => Validate(book, Quick with { Recalibrated = "2031" }));
        Assert.Contains("2024, 2023", refusal.Message);
    }

    [Theory]
    [InlineData("2023-01-01", "2023")]
    [InlineData("15.08.2022", "2023")]
    [InlineData("2023Q3", "2024")]
    public void DateOfARecalibration_StandsForTheFirstPeriodFromThenOn(string typed, string period)
    {
        var set = Validate(Book(), Quick with { Recalibrated = typed });
        Assert.Equal(period, set.Results.Single(r => r.Method == "pd-change").Period);
    }

    [Fact]
    public void RepricingAfterAStatedRecalibration_DoesNotClaimAllYears()
    {
        var set = Validate(Book(stated: year => year < 2024 ? 0.5 : 1), Quick with { Recalibrated = "2022" });
        Assert.Matches("earlier years are left out.*the remaining years are judged", set.Conclusions[0].Text);
    }

    /// <summary>The default rate stays at about 4%, so the last PD is right, or half of what it should be.</summary>
    [Theory]
    [InlineData(Light.Green, "rose in 2024", 0.02, 0.02, 0.02, 0.02, 0.02, 0.04)]
    [InlineData(Light.Green, "rose in 2023", 0.02, 0.02, 0.02, 0.028, 0.04, 0.04)]
    [InlineData(Light.Red, "fell in 2023", 0.04, 0.04, 0.04, 0.04, 0.02, 0.02)]
    public void OwnPdsThatStep_WithoutTheDefaults_AreJudgedFromThere(Light light, string step, params double[] pds)
    {
        var set = Validate(OwnPds(year => 0.04, year => pds[year - 2019]));
        Assert.Equal(light, set.Conclusions[0].Light);
        Assert.StartsWith($"The mean PD {step} and the defaults did not follow", set.Conclusions[0].Text);
        Assert.EndsWith($"A recalibration in {step[^4..]} may be the cause.", set.Conclusions[2].Text);
    }

    [Fact]
    public void OwnPdsThatStep_WithTheDefaults_KeepTheirHistory()
    {
        static double Pd(int year) => year < 2024 ? 0.02 : 0.04;
        var set = Validate(OwnPds(year => 2 * Pd(year), Pd));
        Assert.DoesNotContain(set.Results, r => r.Method == "pd-change");
        Assert.Equal(Light.Red, set.Conclusions[0].Light);
    }

    [Fact]
    public void YearOfThreeObligors_IsNoStepOfTheMeanPd()
    {
        var builder = Book();
        builder.AddCounts("G1", 3, 3, Pds[0], "2025");
        Assert.DoesNotContain(Validate(builder).Results, r => r.Method == "pd-change");
    }

    [Fact]
    public void OwnPdsMendedInABadYear_AreAmber_AndNameTheFlag()
    {
        double[] cycle = [0.7, 1.4, 1, 0.75, 1.3, 1.7];
        var conclusion = Validate(
            OwnPds(year => 0.04 * cycle[year - 2019], year => year < 2024 ? 0.02 : 0.04)
        ).Conclusions[0];
        Assert.Equal(Light.Amber, conclusion.Light);
        Assert.Contains("--recalibrated 2024", conclusion.Text);
    }

    [Theory]
    [InlineData(3, Light.Amber, "segment sold ended with 2021")]
    [InlineData(1, Light.Green, "Defaults were 1.00 times")]
    public void SegmentThatEnded_DoesNotFailTodaysPds(double truth, Light light, string words)
    {
        var set = Validate(Add(Add(Add(new(), "north"), "south"), "sold", _ => truth, years: 2019..2022));
        Assert.Equal(light, set.Conclusions[0].Light);
        Assert.Contains(words, set.Conclusions[0].Text);
        Assert.Equal(truth > 1, set.Results.Any(r => r.Method == "long-run-level-in-force"));
    }

    [Fact]
    public void NewSegment_StandsOut_ButHasNoEarlierYearsToBreakFrom()
    {
        var set = Validate(Add(Add(Add(new(), "north"), "south"), "online", _ => 3, years: 2024..2025));
        Assert.Contains("That stands out from the rest of the book", set.Findings[0].Text);
        Assert.Contains("3.0 times the forecast in its one period", set.Findings[0].Evidence);
    }

    [Theory]
    [InlineData(2023, Light.Amber)]
    [InlineData(2022, Light.Red)]
    public void SegmentThatBroke_ShowsInAShortHistory(int firstYear, Light light)
    {
        var builder = Add(new(), "west", year => year < 2024 ? 1 : 2.5, years: firstYear..2025);
        foreach (string segment in (string[])["north", "south", "east", "centre"])
            Add(builder, segment, years: firstYear..2025);
        var conclusion = Validate(builder).Conclusions[0];
        Assert.Equal(light, conclusion.Light);
        Assert.StartsWith("In segment west defaults were 2.5 times the forecast in 2024", conclusion.Text);
    }

    [Fact]
    public void TwoYears_GiveTheirRatioOnce_BesideTheLatest()
    {
        string text = Validate(Add(new(), truth: _ => 1.8, years: 2023..2025)).Conclusions[0].Text;
        Assert.Equal(2, text.Split("over two years").Length);
        Assert.Contains("and 1.8 times in 2024", text);
    }

    [Fact]
    public void ChangeOfThePds_IsToldInTheFirstFindingAlone()
    {
        static double Stated(int year) => year < 2023 ? 0.5 : 1;
        var builder = Add(Add(new(), "north", _ => 3, Stated), "south", _ => 3, Stated);
        foreach (string segment in (string[])["west", "east", "centre", "coast"])
            Add(builder, segment, stated: Stated);
        var findings = Validate(builder).Findings.Where(f => f.Light >= Light.Amber).ToArray();
        Assert.StartsWith("The PDs were raised in 2023", findings[0].Text);
        Assert.NotEmpty(findings[1..]);
        Assert.All(findings[1..], finding => Assert.StartsWith("At today's PDs: ", finding.Text));
    }

    [Fact]
    public void NewScale_IsNoCrowding_ThoughTheOldGradesStandEmpty()
    {
        var set = Validate(Add(new(), stated: year => year < 2023 ? 1 : 1.3, firstGrade: year => year < 2023 ? 1 : 5));
        Assert.Equal(Light.Grey, set.Conclusions[2].Light);
        Assert.StartsWith("The scale seems to have changed", set.Conclusions[3].Text);
        Assert.DoesNotContain(set.Findings, f => f.Text.Contains("too few obligors", StringComparison.Ordinal));
    }

    [Fact]
    public void RenumberedGrades_GiveTheResultsOfTodaysLabels()
    {
        var set = Validate(Add(new(), firstGrade: year => year < 2023 ? 1 : 3));
        var steady = Validate(Add(new(), firstGrade: _ => 3));
        Assert.Equal(steady.Grades, set.Grades);
        Assert.Equal(steady.Results.SelectMany(r => r.Values), set.Results.SelectMany(r => r.Values));
        Assert.Empty(set.Warnings);
        Assert.Contains("renumbered in 2023", set.Conclusions[2].Text);
    }

    [Fact]
    public void RenumberedGrades_KeepTheirObligorsOnTheDiagonal_AndMatchABaseline()
    {
        static Portfolio Loans(params int[] years)
        {
            var builder = new PortfolioBuilder();
            foreach (var (year, id) in years.SelectMany(year => Enumerable.Range(0, 600).Select(id => (year, id))))
            {
                builder.AddLoan(
                    false,
                    Label((id % 3) + (year < 2024 ? 1 : 2)),
                    Pds[id % 3],
                    id: Label(id),
                    period: Label(year)
                );
            }

            return builder.Build();
        }

        var moves = Validator.Validate(Loans(2023, 2024), Quick).Results.Where(r => r.Method == "migration-cell");
        Assert.Equal(
            [("2", "2"), ("3", "3"), ("4", "4")],
            moves.Where(r => r["count"] > 0).Select(r => (r.Grade, r.Other))
        );

        var set = Validator.Validate(Loans(2024), Quick with { Baseline = new() { Portfolio = Loans(2020) } });
        Assert.Equal(0, set.Results.Single(r => r.Method == "psi")["psi"]);
    }

    [Fact]
    public void SegmentThatBrokeLately_IsRed_WithItsYear()
    {
        var set = Validate(Add(Add(Add(new(), "north"), "south"), "west", truth: year => year < 2023 ? 1 : 2.5));
        Assert.Equal(Light.Red, set.Conclusions[0].Light);
        Assert.Equal(
            ("C4-west", "The PDs of segment west have been too low since 2023"),
            (set.Findings[0].Id, set.Findings[0].Title)
        );
    }

    [Fact]
    public void SegmentThatFollowsItsOwnMarket_HasNotBroken()
    {
        var book = Add(Add(Add(new(), "north"), "south"), "west", truth: year => year < 2023 ? 1 : 2.5);
        var markets = new Dictionary<string, MarketRates>
        {
            ["north"] = Market(_ => 1),
            ["south"] = Market(_ => 1),
            ["west"] = Market(year => year < 2023 ? 1 : 3),
        };
        var set = Validate(book, Quick with { SegmentMarkets = markets });
        Assert.DoesNotContain(set.Results, r =>
            r is { Method: "recent-break", Other: not null, Light: >= Light.Amber }
        );
    }

    [Fact]
    public void BadLatestYear_IsAmber_UntilAMarketSettlesIt()
    {
        static double Crisis(int year) => year < 2024 ? 1 : 2;

        // One year in the market's 16 is such a crisis, and right PDs hold its share.
        var book = Book(truth: Crisis, stated: _ => 17 / 16.0);
        var alone = Validate(book).Conclusions[0];
        Assert.Equal(Light.Amber, alone.Light);
        Assert.Matches("may be a bad year, or a fault of the PDs.*--market", alone.Text);

        // By hand: the market's last year is twice its usual one, and its long run 17/16 of that.
        var excused = Validate(book, Quick with { Market = Market(Crisis) }).Conclusions[0];
        Assert.Equal(Light.Green, excused.Light);
        Assert.Contains("long-run default rate, and 1.9 times in the last", excused.Text);
        Assert.Equal(Light.Red, Validate(book, Quick with { Market = Market(_ => 1) }).Conclusions[0].Light);
    }

    /// <summary>By hand: the market's long run is (6·0.5 + 10·1)/16, so these years had 0.62 times that.</summary>
    [Fact]
    public void GoodYears_DoNotLowerTheProposedPds_WhereAMarketShowsThem()
    {
        var set = Validate(Book(truth: _ => 0.62), Quick with { Market = Market(year => year < 2019 ? 1 : 0.5) });
        var proposal = Across(set, "recalibration");
        Check.Absolute(0.5 / (13 / 16.0), Across(set, "market-level")["market_ratio"], 0.01);
        Check.Relative(proposal["pd"] ?? 0, proposal["pd_proposed"], 0.1);
    }

    [Fact]
    public void PdsAYearLate_FailOnlyAsPointInTime()
    {
        double[] cycle = [1, 0.7, 1.5, 1.6, 0.8, 0.6, 0.9];
        var book = Book(truth: year => cycle[year - 2018], stated: year => cycle[year - 2019]);
        Assert.NotEqual(Light.Red, Validate(book).Conclusions[0].Light);
        var finding = Assert.Single(Validate(book, Quick with { IsPointInTime = true }).Findings, f =>
            f.Light == Light.Red
        );
        Assert.Equal("C9", finding.Id);
    }

    [Fact]
    public void SaferLending_LowersTheAuc_ButTurnsNoLight()
    {
        static GradeCount[] Year(long riskiest) =>
            Books.Of(
                (40_000, 80, 0.002),
                (30_000, 300, 0.01),
                (20_000, 800, 0.04),
                (riskiest, riskiest * 15 / 100, 0.15)
            );
        var set = Validator.Validate(Books.Portfolio(("2023", Year(10_000)), ("2024", Year(1000))), Quick);
        var fall = set.Results.Single(r => r.Method == "auc-fall");

        // Every grade defaults at its PD, so the mix explains the whole fall.
        Assert.InRange(fall["p"] ?? 1, 0, 0.01);
        Check.Absolute(fall["fall"] ?? 0, fall["allowance_with_mix"], 1e-3);
        Assert.Equal(Light.Green, set.Conclusions[1].Light);
        Assert.Contains("mix of grades explains", set.Conclusions[1].Text);
    }

    [Fact]
    public void RedPocket_NeverStandsUnderAGreenLight()
    {
        var builder = new PortfolioBuilder();
        foreach (int year in Enumerable.Range(2022, 3))
        {
            builder.AddCounts("A", 9000, 60, 0.01, Label(year)).By("channel", "branch");
            builder.AddCounts("A", 1000, 40, 0.01, Label(year)).By("channel", "broker");
        }

        var usual = Validate(builder);
        Assert.Equal((Light.Amber, Light.Red), (usual.Conclusions[0].Light, usual.Findings[0].Light));
        Assert.StartsWith("Finding C5-channel is red", usual.Conclusions[0].Text);

        var own = Validate(builder, Quick with { Policy = Policy.Default.Counting(["long-run-level"]) });
        Assert.Equal((Light.Green, Light.Amber), (own.Conclusions[0].Light, own.Findings[0].Light));
    }

    /// <summary>The bounds are the rates that the manual claims, widened for 60 books.</summary>
    [Theory]
    [InlineData("market", 1, 0, 0.15)]
    [InlineData("market", 2.5, 0.8, 1)]
    [InlineData("foreseen", 1, 0, 0.12)]
    [InlineData("late", 1, 0.6, 1)]
    public void Simulation_CoversTheYardsticks(string world, double factor, double leastRed, double mostRed)
    {
        var plan = new HistoryPlan
        {
            Books = 60,
            Correlation = AssetCorrelation.Fixed(0.03),
            ErrorYears = 1,
            MarketLink = world == "market" ? 0.85 : null,
            IsAYearLate = world == "late",
        };
        GradeCount[] grades = Books.Of([.. Obligors.Zip(Pds, (count, pd) => (count, 0L, pd))]);
        var shares = ConclusionRates.Simulate(
            grades,
            new Misrating { Factor = factor },
            plan,
            new() { IsPointInTime = world != "market" }
        );
        Assert.InRange(shares[0].Red.Value, leastRed, mostRed);
    }

    [Fact]
    public void EveryRule_HasATest_AndItsRowInTheManual()
    {
        var tests = new CalibrationTests(new SubPortfolio(Book().Build(), null, Quick), alpha: 0.05).All;
        Assert.Equal(CalibrationRule.All.ToHashSet(), [.. tests.Select(test => test.Rule)]);

        static string Row(CalibrationRule rule) =>
            Invariant(
                $"| `{rule.Method.Name}` | {rule.Under?.ToString() ?? "Any"} | {0.05 * rule.Red:0.####} | {0.05 * rule.Amber:0.####} |"
            );
        string manual = File.ReadAllText(Repository.PathOf("docs/methods/conclusions.md"));
        Assert.All(CalibrationRule.All, rule => Assert.Contains(Row(rule), manual));
    }

    private static string Label(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static ResultSet Validate(PortfolioBuilder book, ValidationSettings? settings = null) =>
        Validator.Validate(book.Build(), settings ?? Quick);

    private static Result Across(ResultSet set, string method) =>
        set.Results.Single(r => r.Method == method && r is { Segment: null, Period: null, Grade: null });

    /// <summary>From 2009 on, with the book's own swings and some multiple of them.</summary>
    private static MarketRates Market(Func<int, double> multiple) =>
        new(
            Enumerable
                .Range(2009, 16)
                .ToDictionary(year => year, year => 0.025 * Swings[(year - 2007) % 6] * multiple(year))
        );

    private static PortfolioBuilder Book(Func<int, double>? truth = null, Func<int, double>? stated = null) =>
        Add(new(), segment: null, truth, stated);

    /// <summary>Loans without grades, whose PDs differ a little.</summary>
    private static PortfolioBuilder OwnPds(Func<int, double> rate, Func<int, double> pd)
    {
        var builder = new PortfolioBuilder();
        foreach (var (year, swing) in Enumerable.Range(2019, 6).Zip(Swings))
        {
            int oneIn = (int)Math.Round(1 / (swing * rate(year)));
            for (int i = 0; i < 5000; i++)
                builder.AddLoan(i % oneIn == 0, pd: pd(year) + (i * 1e-8), period: Label(year));
        }

        return builder;
    }

    /// <summary>The true and the stated PDs are multiples of the scale's, by year.</summary>
    private static PortfolioBuilder Add(
        PortfolioBuilder builder,
        string? segment = null,
        Func<int, double>? truth = null,
        Func<int, double>? stated = null,
        Func<int, int>? firstGrade = null,
        Range? years = null
    )
    {
        var span = years ?? 2019..2025;
        for (int year = span.Start.Value; year < span.End.Value; year++)
        {
            double swing = Swings[year - 2019];
            foreach (var (i, (obligors, pd)) in Obligors.Zip(Pds).Index())
            {
                long defaults = (long)Math.Round(obligors * pd * swing * (truth?.Invoke(year) ?? 1));
                string grade = "G" + Label(i + (firstGrade?.Invoke(year) ?? 1));
                builder.AddCounts(grade, obligors, defaults, pd * (stated?.Invoke(year) ?? 1), Label(year), segment);
            }
        }

        return builder;
    }
}
