using PdValidation.Assessment;
using PdValidation.Calibration;
using PdValidation.Planning;
using PdValidation.Portfolios;

namespace PdValidation.Tests.Assessment;

/// <summary>Books whose truth is built in, and the lights that page one must give them.</summary>
public class ConclusionTests
{
    private static readonly ValidationSettings Quick = new() { Simulation = new() { Draws = 200 } };

    private static readonly GradeCount[] Retail = Books.Of(
        (40_000, 0, 0.002),
        (30_000, 0, 0.01),
        (20_000, 0, 0.04),
        (10_000, 0, 0.15)
    );

    /// <summary>Calm years, whose mean is 1.</summary>
    private static readonly double[] Swings = [0.92, 1.1, 1.05, 0.9, 1.03];

    /// <summary>The bounds are the rates that the manual claims, widened by two standard errors of 150 books.</summary>
    [Theory]
    [InlineData(1, 0, 0.09, 0.29)]
    [InlineData(2, 0.8, 1, 1)]
    public void SeededBooks_AreSeldomRedWhenRight_AndMostlyWhenWrong(
        double factor,
        double leastRed,
        double mostRed,
        double mostFlagged
    )
    {
        var plan = new HistoryPlan { Books = 150, Correlation = AssetCorrelation.Fixed(0.02) };
        var shares = ConclusionRates.Simulate(Retail, new Misrating { Factor = factor }, plan);
        Assert.InRange(shares[0].Red.Value, leastRed, mostRed);
        Assert.InRange(1 - shares[0].Green.Value, 0, mostFlagged);
        Assert.All(shares.Skip(1), area => Assert.InRange(area.Red.Value, 0, 0.04));
    }

    [Fact]
    public void Simulation_DecidesAsAValidationDoes()
    {
        var plan = new HistoryPlan
        {
            Books = 20,
            Years = 4,
            Correlation = AssetCorrelation.Fixed(0.02),
        };
        var error = new Misrating { Factor = 1.3 };
        var history = new SimulatedHistory(Retail, error, plan.Correlation, 0.5);
        Light?[] lights =
        [
            .. Enumerable.Range(0, 20).Select(book => Calibration(history.Draw(4, new(1, -1 - book))).Light),
        ];
        var shares = ConclusionRates.Simulate(Retail, error, plan)[0];
        Assert.Equal(lights.Count(l => l == Light.Red) / 20.0, shares.Red.Value);
        Assert.Equal(lights.Count(l => l == Light.Amber) / 20.0, shares.Amber.Value);
    }

    /// <summary>By hand: the PDs forecast 2,680 defaults a year.</summary>
    [Fact]
    public void WrongLevel_GivesSizeThenCertaintyThenAssumptions()
    {
        var set = Validator.Validate(Years(1.7), Quick);
        Assert.Equal(Light.Red, set.Conclusions[0].Light);
        Assert.Matches(
            @"^Defaults were 1\.7 times the forecast over five years \(22,7\d\d against 13,400\), and 1\.8 times in 2024\. Allowing",
            set.Conclusions[0].Text
        );
        Assert.Matches("asset correlation.* assumed .* this history shows", set.Conclusions[0].Assumptions);
        Assert.Contains(set.Findings, f => f.Light is null && f.Text.Contains("below the 0.1"));
    }

    [Fact]
    public void RightModelInAWorseYear_IsGreen_WithAFinding()
    {
        var set = Validator.Validate(Years(1, [0.8, 1.2, 1.1, 0.8, 1.1]), Quick);
        Assert.Equal(Light.Amber, set.Results.Last(r => r is { Method: "calibration-verdict", Period: "2024" }).Light);
        Assert.Equal(Light.Green, set.Conclusions[0].Light);
        Assert.DoesNotContain(set.Findings, f => f.Light >= Light.Amber);
        Assert.Contains(set.Findings, f => f.Text.Contains("than independent obligors"));
    }

    [Fact]
    public void PolicyThatListsTheVerdict_KeepsItsMeaning()
    {
        var settings = Quick with { Policy = Policy.Default.Counting(["calibration-verdict", "auc", "auc-change"]) };
        Assert.Equal(Light.Amber, Calibration(Years(1, [0.8, 1.2, 1.1, 0.8, 1.1]), settings).Light);
        Assert.Equal(Light.Amber, Calibration(Years(1.4), settings).Light);
    }

    [Theory]
    [InlineData(0.4, Aim.Prudent, Light.Green)]
    [InlineData(0.4, Aim.Unbiased, Light.Red)]
    [InlineData(1, Aim.Unbiased, Light.Green)]
    [InlineData(1.7, Aim.Unbiased, Light.Red)]
    public void Aim_DecidesWhetherTooHighCounts(double factor, Aim aim, Light light) =>
        Assert.Equal(light, Calibration(Years(factor), Quick with { Aim = aim }).Light);

    [Fact]
    public void Unbiased_OneYearFarTooHigh_IsNotGreen() =>
        Assert.Equal(Light.Amber, Calibration(Years(0.4, [1]), Quick with { Aim = Aim.Unbiased }).Light);

    [Fact]
    public void RefutedCorrelation_DoesNotFailARightModel()
    {
        var set = Validator.Validate(
            Years(1, [0.7, 1.3, 1.1, 0.7, 1.2]),
            Quick with
            {
                Correlation = AssetCorrelation.Fixed(0),
            }
        );
        Assert.Equal(Light.Amber, set.Conclusions[0].Light);
        Assert.Contains(set.Findings, f => f.Text.Contains("above the 0.00 assumed"));
    }

    [Fact]
    public void Quarters_AreTestedOnTheYearlySeriesThatEndsInTheLatest()
    {
        var quarters = Enumerable
            .Range(0, 18)
            .Select(q => (Invariant($"{2020 + (q / 4)}Q{1 + (q % 4)}"), Scaled(q % 4 == 1 ? 1.7 * Swings[q / 4] : 1)));
        var set = Validator.Validate(Books.Portfolio([.. quarters]), Quick);
        var yearly = Validator.Validate(Years(1.7), Quick);
        foreach (string method in new[] { "long-run-level", "calibration-shape", "calibration-verdict", "normal-test" })
        {
            var Across = (ResultSet of) =>
                of.Results.Where(r => r.Method == method && r.Period is null).SelectMany(r => r.Values);
            Assert.Equal(Across(yearly), Across(set));
        }

        Assert.Equal(Light.Red, set.Conclusions[0].Light);
        Assert.Equal(18, set.Results.Single(r => r is { Method: "long-run-rate", Grade: null })["periods"]);
    }

    [Fact]
    public void GradeThatCouldShowNothing_IsGreyUnlessThePolicyAllowsIt()
    {
        var book = Books.Portfolio(("2024", Books.Of((93, 0, 0.0001), (5000, 50, 0.01))));
        Light?[] Map(Policy policy) =>
            [
                .. Validator
                    .Validate(book, Quick with { Policy = policy })
                    .Results.Where(r => r.Method == "calibration-verdict")
                    .Select(r => r.Light),
            ];
        Assert.Equal([Light.Grey, Light.Green, Light.Green], Map(Policy.Default));
        Assert.Equal(
            Light.Green,
            Map(Policy.Default.With(new Dictionary<string, double> { ["detectable_factor"] = 1000 }))[0]
        );
    }

    /// <summary>
    /// By hand: the PSI is 0.2·ln(7/3) = 0.17 at every size, and χ² with 1 degree of freedom must pass 3.84.
    /// </summary>
    [Theory]
    [InlineData(10, Light.Grey)]
    [InlineData(40, Light.Green)]
    [InlineData(100, Light.Amber)]
    public void Psi_AllowsForTheSizeOfTheBook(long obligors, Light light)
    {
        var book = Books.Portfolio(
            ("2023", Books.Of((obligors / 2, 0), (obligors / 2, 0))),
            ("2024", Books.Of((obligors * 7 / 10, 0), (obligors * 3 / 10, 0)))
        );
        Assert.Equal(light, Validator.Validate(book, Quick).Results.Single(r => r.Method == "psi").Light);
    }

    private static Conclusion Calibration(Portfolio book, ValidationSettings? settings = null) =>
        Validator.Validate(book, settings ?? Quick).Conclusions[0];

    private static GradeCount[] Scaled(double factor) =>
        [
            .. Retail.Select(g => new GradeCount(
                g.Grade,
                g.Obligors,
                (long)Math.Round(g.Obligors * g.Pd!.Value * factor),
                g.Pd
            )),
        ];

    private static Portfolio Years(double factor, double[]? swings = null) =>
        Books.Portfolio([
            .. (swings ?? Swings).Select((swing, t) => (Invariant($"{2020 + t}"), Scaled(factor * swing))),
        ]);
}
