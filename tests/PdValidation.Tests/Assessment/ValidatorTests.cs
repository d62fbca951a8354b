using CsCheck;
using PdValidation.Assessment;
using PdValidation.Portfolios;

namespace PdValidation.Tests.Assessment;

public class ValidatorTests
{
    private static readonly ValidationSettings Quick = new() { Simulation = new() { Draws = 500 } };

    private static readonly GradeCount[] Sound = Books.Of(
        (4000, 8, 0.002),
        (3000, 30, 0.01),
        (2000, 80, 0.04),
        (1000, 150, 0.15)
    );

    /// <summary>G2 has twenty times its expected defaults.</summary>
    private static readonly GradeCount[] Wrong = Books.Of(
        (4000, 8, 0.002),
        (3000, 600, 0.01),
        (2000, 80, 0.04),
        (1000, 150, 0.15)
    );

    [Fact]
    public void AnyBook_GivesValuesOrReasons()
    {
        var grade = Gen.Select(
                Gen.OneOfConst<long>(0, 1, 2, 7, 300, 40_000, 50_000_000),
                Gen.OneOfConst(0, 0, 0.001, 0.02, 0.5, 1),
                Gen.OneOfConst(0, 1e-9, 0.0003, 0.02, 0.5, 0.999, 1)
            )
            .Select((obligors, rate, pd) => (obligors, (long)(obligors * rate), pd));
        Gen.Select(
                grade
                    .Array[1, 4]
                    .Array[1, 4]
                    .Where(periods => periods.Any(p => p.Any(g => g.obligors > 0 && g.pd < 1))),
                Gen.OneOfConst(0, 1e-6, 0.12, 0.95)
            )
            .Always(
                c =>
                {
                    var portfolio = Books.Portfolio([
                        .. c.Item1.Select((grades, t) => (Invariant($"{2020 + t}"), Books.Of(grades))),
                    ]);
                    var set = Validator.Validate(
                        portfolio,
                        Quick with
                        {
                            Correlation = PdValidation.Calibration.AssetCorrelation.Fixed(c.Item2),
                        }
                    );
                    Assert.Equal(4, set.Conclusions.Count);
                    Assert.Equal(
                        set.Results.Count,
                        set.Results.DistinctBy(r => (r.Method, r.Period, r.Grade, r.Other)).Count()
                    );
                    Assert.All(set.Results, r =>
                    {
                        string place =
                            $"{r.Method} {r.Period} {r.Grade} {r.Reason} {c.Item2} "
                            + $"{string.Join(" | ", c.Item1.Select(p => string.Join(' ', p)))}";
                        Assert.True(r.Reason is not null || r.Values.Values.All(v => v is not null), place);
                        Assert.False(
                            r.Reason?.Contains("converge") == true || r.Reason?.Contains("no finite value") == true,
                            place
                        );
                        Assert.All(
                            r.Values.Where(v => v.Key == "p" || v.Key.StartsWith("p_", StringComparison.Ordinal)),
                            p => Assert.True(p.Value is null or (>= 0 and <= 1), place)
                        );
                    });
                },
                120
            );
    }

    [Fact]
    public void Red_NamesTheGrade_AndLeadsTheFindings()
    {
        var set = Validator.Validate(Books.Portfolio(("2024", Wrong)), Quick);
        Assert.Equal(Light.Red, set.Conclusions[0].Light);
        // By hand: 8 + 600 + 80 + 150 defaults, against 8 + 30 + 80 + 150.
        Assert.StartsWith("Defaults were 3.1 times the forecast in 2024 (838 against 268).", set.Conclusions[0].Text);
        Assert.Contains("In grade G2 defaults were 20 times the forecast", set.Conclusions[0].Text);
        Assert.Equal((Light.Red, "calibration-verdict"), (set.Findings[0].Light, set.Findings[0].Method));
    }

    [Fact]
    public void Green_SaysWhatCouldHaveBeenDetected()
    {
        var book = Books.Portfolio(("2024", Books.Of((1_000_000, 10_000, 0.01))));
        var settings = Quick with { Correlation = PdValidation.Calibration.AssetCorrelation.Fixed(0.1) };
        var conclusion = Validator.Validate(book, settings).Conclusions[0];
        Assert.Equal(Light.Green, conclusion.Light);

        // By hand: amber starts at a rate of 1.25%. Vasicek's rate passes that in four years of five where
        // Φ⁻¹(PD) = √0.9·Φ⁻¹(0.0125) + √0.1·0.8416 = −1.860, which is a PD of 3.14%.
        Assert.Matches(@"An error of 3\.1 times or more would probably have been noticed", conclusion.Text);
    }

    [Fact]
    public void OnePeriod_CannotSayWhetherTheBookShifted()
    {
        var set = Validator.Validate(Books.Portfolio(("2024", Sound)), Quick);
        Assert.Equal(Light.Grey, set.Conclusions.Single(c => c.Area == Area.Stability).Light);
        Assert.Contains("--baseline", set.Skipped.Single(s => s.Name == "psi").Remedy);
    }

    [Fact]
    public void NoPds_SkipsCalibrationAndStillRanks()
    {
        var set = Validator.Validate(Books.Portfolio(("2024", Books.Of((900, 9), (100, 40)))), Quick);
        Assert.Equal([Light.Grey, Light.Green], set.Conclusions.Take(2).Select(c => c.Light));
        Assert.Contains("--pd", set.Skipped.Single(s => s.Name == "binomial").Remedy);
    }

    [Fact]
    public void Segment_GivesTheSameResultsAsOnItsOwn_AndOnlyFindings()
    {
        var builder = new PortfolioBuilder();
        foreach (string period in new[] { "2023", "2024" })
        {
            foreach (var (small, large) in Wrong.Zip(Sound))
            {
                builder
                    .AddCounts(small.Grade, small.Obligors, small.Defaults, small.Pd, period, "small")
                    .AddCounts(large.Grade, 100 * large.Obligors, 50 * large.Defaults, large.Pd, period, "large");
            }
        }

        var set = Validator.Validate(builder.Build(), Quick);
        var alone = Validator.Validate(Books.Portfolio(("2023", Wrong), ("2024", Wrong)), Quick);
        Assert.Equal(
            alone.Results.Where(r => r.Method != "calibration-slope").SelectMany(r => r.Values),
            set.Results.Where(r => r.Segment == "small").SelectMany(r => r.Values)
        );
        // Beside the rest it stands out, which over two periods is a warning.
        Assert.Equal(Light.Amber, set.Conclusions[0].Light);
        Assert.EndsWith("See the findings on segment small.", set.Conclusions[0].Text);
        Assert.Equal((Light.Red, "small"), (set.Findings[0].Light, set.Findings[0].Segment));
    }

    [Fact]
    public void PeriodsWithinOneYear_GiveNoTestAcrossThem()
    {
        var set = Validator.Validate(Books.Portfolio(("2024Q1", Wrong), ("2024Q2", Wrong), ("2024Q3", Sound)), Quick);
        Assert.DoesNotContain(set.Results, r => r is { Method: "calibration-verdict", Period: null });
        Assert.Contains("overlap", set.Skipped.Single(s => s.Name == "normal-test").Reason);
        Assert.Contains("overlap", set.Results.Single(r => r is { Method: "long-run-rate", Grade: null }).Note);
        Assert.Equal(Light.Green, set.Conclusions[0].Light);
    }

    [Fact]
    public void JointTests_AreNeverRed_AndComeWithPowerAndLevel()
    {
        var set = Validator.Validate(Books.Portfolio(("2022", Wrong), ("2023", Wrong), ("2024", Wrong)), Quick);
        Assert.All(set.Results.Where(r => r.Method.StartsWith("joint", StringComparison.Ordinal)), r =>
            Assert.True(r.Light is Light.Green or Light.Grey)
        );
        var joint = set.Results.Single(r => r is { Method: "joint-calibration", Grade: null });
        Assert.True(joint is { Note: "Not shown." } && joint["power"] > 0 && joint["effective_level"] > 0);
    }

    [Fact]
    public void Baseline_ByFiguresOrByPeriod()
    {
        var portfolio = Books.Portfolio(
            ("2022", Books.Of((500, 5), (500, 50))),
            ("2023", Books.Of((750, 5), (250, 50)))
        );
        var stated = new Baseline
        {
            Auc = 0.9,
            Shares = new Dictionary<string, double> { ["G1"] = 0.75, ["G2"] = 0.25 },
        };
        var set = Validator.Validate(portfolio, Quick with { Baseline = stated });
        Assert.Equal([0.9, 0.9], set.Results.Where(r => r.Method == "auc-change").Select(r => r["auc_baseline"]));
        Check.Relative(0.25 * Math.Log(3), set.Results.First(r => r.Method == "psi")["psi"], 1e-12);

        Assert.Equal(
            "2022",
            Validator
                .Validate(portfolio, Quick with { Baseline = new() { Period = "2023" } })
                .Results.Single(r => r.Method == "psi")
                .Period
        );
        Assert.Contains(
            "'2019'",
            Assert
                .Throws<InvalidInputException>(() =>
                    Validator.Validate(portfolio, Quick with { Baseline = new() { Period = "2019" } })
                )
                .Message
        );
    }

    [Fact]
    public void Baseline_FileOfSharesWithAStatedAuc_AndItsOwnNumberOfGrades()
    {
        var initial = new PortfolioBuilder()
            .AddCounts("G1", 50, null)
            .AddCounts("G2", 30, null)
            .AddCounts("G3", 20, null)
            .Build();
        var set = Validator.Validate(
            Books.Portfolio(("2024", Books.Of((500, 5), (500, 50)))),
            Quick with
            {
                Baseline = new() { Portfolio = initial, Auc = 0.9 },
            }
        );
        Assert.Equal(0.9, set.Results.Single(r => r.Method == "auc-change")["auc_baseline"]);

        // By hand: two even grades today; shares of 0.5, 0.3 and 0.2 before, whose squares sum to 0.38.
        Check.Absolute(0, set.Results.Single(r => r.Method == "concentration")["hi"], 1e-12);
        var change = set.Results.Single(r => r.Method == "concentration-change");
        Check.Relative(Math.Sqrt((3 * 0.38) - 1), change["cv_baseline"], 1e-12);
        Check.Relative(1 + (Math.Log(0.38) / Math.Log(3)), change["hi_baseline"], 1e-12);
        Assert.True(change.Light >= Light.Amber);
    }

    [Fact]
    public void Collapse_IsRed_AndTheEcbsMissIsSaid()
    {
        var set = Validator.Validate(
            Books.Portfolio(
                ("2023", Books.Of((300, 0), (400, 0), (300, 0))),
                ("2024", Books.Of((1000, 0), (0, 0), (0, 0)))
            ),
            Quick
        );
        Assert.Equal(Light.Red, set.Results.Single(r => r.Method == "concentration-change").Light);
        Assert.Contains(set.Findings, f => f.Text.Contains("misses a rise in concentration"));
    }

    [Fact]
    public void TrivialRiseOnALargeBook_IsSignificantButGreen()
    {
        var portfolio = Books.Portfolio(
            ("2023", Books.Of((3_000_000, 0), (4_000_000, 0), (3_000_000, 0))),
            ("2024", Books.Of((2_990_000, 0), (4_020_000, 0), (2_990_000, 0)))
        );
        var change = Validator.Validate(portfolio, Quick).Results.Single(r => r.Method == "concentration-change");
        Assert.True(change["p_simulated_both"] < 0.0001 && change.Light == Light.Green);
    }

    [Fact]
    public void Policy_ChoosesTheTestsAndThresholds()
    {
        var policy = Policy
            .Default.Counting(["jeffreys", "auc"])
            .With(new Dictionary<string, double> { ["auc_amber"] = 0.95 });
        var set = Validator.Validate(
            Books.Portfolio(("2024", Books.Of((4000, 20, 0.002), (1000, 150, 0.15)))),
            Quick with
            {
                Policy = policy,
            }
        );
        Assert.Equal(new(Area.Calibration, Light.Red, "Jeffreys test in 2024: red for grade G1."), set.Conclusions[0]);
        Assert.Equal(Light.Amber, set.Conclusions[1].Light);
        Assert.Equal(["auc_amber"], set.Thresholds.Where(t => !t.IsDefault).Select(t => t.Name));
    }

    [Theory]
    [InlineData("auc_ambre", 0.7, "Did you mean 'auc_amber'?")]
    [InlineData("auc_amber", 70, "Give a fraction")]
    [InlineData("psi_amber", 0.3, "red would come before amber")]
    public void Policy_BadThreshold(string name, double value, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InvalidInputException>(() =>
                    Policy.Default.With(new Dictionary<string, double> { [name] = value })
                )
                .Message
        );
}
