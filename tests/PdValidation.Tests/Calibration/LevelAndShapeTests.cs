using PdValidation.Calibration;
using PdValidation.Discrimination;
using PdValidation.Portfolios;
using PdValidation.Stability;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace PdValidation.Tests.Calibration;

/// <summary>Ordinary books are among the reference cases. These are the extremes.</summary>
public class LevelAndShapeTests
{
    private static readonly AssetCorrelation Assumed = AssetCorrelation.Fixed(0.12);

    /// <summary>From history.py. The tolerances are those of the grid, as the manual states them.</summary>
    [Theory]
    [InlineData(50_000_000, 2, 5, 0.380678, 0.0156842, 0.740819, 1.62419)]
    [InlineData(5_000, 2, 600, 0.139656, 0.0145989, 0.987999, 1.06048)]
    [InlineData(2, 30, 8, 0.229382, 0.0106348, 0.915691, 1.22036)]
    public void Level_FromTwoObligorsToFiftyMillion(
        long obligors,
        int grades,
        int periods,
        double p,
        double rho,
        double lower,
        double upper
    )
    {
        double[] pds =
            grades == 2 ? [0.001, 0.02] : [.. Enumerable.Range(0, grades).Select(i => 0.1 + (0.5 * i / (grades - 1)))];
        AssertLevel(LongRunLevel.Test(Wavy(obligors, pds, periods), Assumed), p, rho, lower, upper);
    }

    /// <summary>From history.py.</summary>
    [Fact]
    public void Level_WithYearsMissing() =>
        AssertLevel(
            LongRunLevel.Test(Wavy(5_000, [0.001, 0.02], 5), Assumed, 0.95, [0, 1, 4, 5, 9]),
            0.38956,
            0.0848083,
            0.415445,
            3.246
        );

    [Theory]
    [InlineData(5_000, 2, "three periods")]
    [InlineData(100, 10, "10 defaults")]
    public void Level_TooFewData_GivesAReason(long obligors, int periods, string words)
    {
        var level = LongRunLevel.Test(Wavy(obligors, [0.001, 0.02], periods), Assumed);
        Assert.Null(level.PValue);
        Assert.Contains(words, level.Reason);
    }

    [Theory]
    [InlineData(-0.01)]
    [InlineData(0.96)]
    [InlineData(double.NaN)]
    public void Persistence_OutOfRange_IsRefusedByName(double persistence) =>
        Assert.Contains(
            "persistence must be from 0 to 0.95",
            Assert.Throws<ArgumentOutOfRangeException>(() => LongRunLevel.Test([], Assumed, persistence)).Message
        );

    /// <summary>
    /// Two grades of one PD share 40 defaults, so each expects 20. The Poisson tails are from history.py.
    /// </summary>
    [Fact]
    public void Shape_OfOnePeriod_IsPoisson()
    {
        ShapeCell[] cells = [.. Books.Of((1000, 30, 0.01), (1000, 10, 0.01)).Select(grade => new ShapeCell(grade))];
        var groups = CalibrationShape.Test([cells], Assumed);
        Check.Relative(20, groups[0].Expected, 1e-9);
        Check.Relative(0.1821039159774551, groups[0].PValue, 1e-8);
        Check.Relative(2 * 0.1821039159774551, groups[0].PValueAdjusted, 1e-8);
        Check.Relative(0.07739601577035707, groups[1].PValueTooHigh, 1e-8);
        Check.Relative(1.07969896, groups[0].RatioLower, 1e-6);
        Check.Relative(2.03452538, groups[0].RatioUpper, 1e-6);
    }

    [Fact]
    public void Shape_OnFiftyMillion_PassesATrifleAndFindsADouble()
    {
        GradeCount[] Year(long last) =>
            Books.Of((50_000_000, 500_000, 0.01), (50_000_000, 500_000, 0.01), (5_000_000, last, 0.01));
        double P(long last) =>
            CalibrationShape
                .Test(
                    [
                        [.. Year(last).Select(g => new ShapeCell(g))],
                    ],
                    Assumed
                )[2]
                .PValueAdjusted;
        Assert.Equal(1, P(55_000), 1e-9);
        Assert.Equal(0, P(100_000), 1e-9);
    }

    /// <summary>By hand: two samples that are the same have no fall, and twice one sample's variance.</summary>
    [Fact]
    public void AucFall_AgainstItself_AndAgainstABareNumber()
    {
        var grades = Books.Of((4000, 8, 0.002), (3000, 30, 0.01), (1000, 150, 0.15));
        var auc = Auc.Estimate(RiskDistribution.OfGrades(grades));
        var same = AucFall.Test(grades, grades, Assumed);
        Check.Absolute(0.5, same.PValue, 1e-6);
        Check.Relative(Math.Sqrt(2) * auc.DeLongError!.Value, same.StandardError, 1e-12);

        var bare = AucFall.Test(grades, 0.9);
        Assert.Equal((0, Auc.TestChange(auc, 0.9).PValue), (bare.Allowance, bare.PValue));
    }

    /// <summary>From history.py.</summary>
    [Fact]
    public void Psi_PValue()
    {
        Check.Relative(0.17357807091003624, PopulationStability.PValue(0.12, 7, 150, 150), 1e-10);
        Check.Relative(0.006232195106377317, PopulationStability.PValue(0.12, 7, 150, null), 1e-10);
    }

    private static void AssertLevel(LongRunLevelResult level, double p, double rho, double lower, double upper)
    {
        Check.Relative(p, level.PValue, 0.01);
        Check.Relative(rho, level.Rho, 0.01);
        Check.Relative(lower, level.FactorLower, 0.002);
        Check.Relative(upper, level.FactorUpper, 0.002);
    }

    private static GradeCount[][] Wavy(long obligors, double[] pds, int periods)
    {
        GradeCount[] Year(int t)
        {
            double shift = (0.15 * Math.Sin(1.3 * t)) + (0.1 * Math.Sin(0.2 * t)) - 0.01;
            long Defaults(double pd) => (long)((obligors * Normal.CDF(0, 1, Normal.InvCDF(0, 1, pd) + shift)) + 0.5);
            return Books.Of([.. pds.Select(pd => (obligors, Defaults(pd), pd))]);
        }

        return [.. Enumerable.Range(0, periods).Select(Year)];
    }
}
