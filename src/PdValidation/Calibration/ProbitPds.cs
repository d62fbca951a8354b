using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>The PDs of some cells on the probit scale, where a good or bad year moves them all alike.</summary>
/// <remarks>A PD of 0 or 1 is infinite there, and no year moves it.</remarks>
internal sealed class ProbitPds
{
    private const double Tolerance = 1e-11;

    private readonly double[] obligors;
    private readonly double[] probits;

    /// <summary>The obligors whose PD a year can move.</summary>
    private readonly double movable;

    /// <summary>The obligors with a PD of 1.</summary>
    private readonly double certain;

    private ProbitPds(double[] obligors, double[] probits)
    {
        this.obligors = obligors;
        this.probits = probits;
        for (int i = 0; i < probits.Length; i++)
        {
            movable += double.IsFinite(probits[i]) ? obligors[i] : 0;
            certain += double.IsPositiveInfinity(probits[i]) ? obligors[i] : 0;
        }
    }

    public bool CanMove => movable > 0;

    /// <summary>Takes populated cells with PDs.</summary>
    public static ProbitPds Of(IReadOnlyList<GradeCount> cells) =>
        new([.. cells.Select(c => (double)c.Obligors)], [.. cells.Select(c => Normal.Quantile(c.RequiredPd))]);

    /// <summary>The same, each moved by its own market.</summary>
    public static ProbitPds Of(ShapeCell[] cells) =>
        new(
            [.. cells.Select(cell => (double)cell.Count.Obligors)],
            [.. cells.Select(cell => Normal.Quantile(cell.Count.RequiredPd) + cell.MarketShift)]
        );

    public static ProbitPds Weighted(double[] weights, double[] pds) =>
        new(weights, [.. pds.Select(pd => Normal.Quantile(pd))]);

    /// <summary>
    /// Cells within 0.01 on the probit scale become one, which bounds the work on a long history. Expected defaults
    /// move by a relative 1e-4 at most.
    /// </summary>
    public ProbitPds Merged()
    {
        var groups = probits.Zip(obligors).GroupBy(cell => Math.Round(100 * cell.First)).ToArray();
        double[] sizes = [.. groups.Select(group => group.Sum(cell => cell.Second))];
        double[] means = [.. groups.Select((group, i) => group.Sum(cell => cell.First * cell.Second) / sizes[i])];
        return new(sizes, means);
    }

    /// <summary>The defaults expected at Φ((c + shift)/spread).</summary>
    public double Expected(double shift, double spread = 1) => certain + MovableDefaults(shift, spread);

    /// <summary>
    /// The shift at which so many defaults are expected, held half a default within what is possible.
    /// </summary>
    public double ShiftTo(double defaults)
    {
        double least = 0.5 / (movable + 1);
        return ShiftToRate(Math.Clamp((defaults - certain) / movable, least, 1 - least), spread: 1);
    }

    /// <summary>The shift at which <see cref="Expected"/> gives so many defaults; infinite where none does.</summary>
    public double ShiftTo(double defaults, double spread) => ShiftToRate((defaults - certain) / movable, spread);

    /// <summary>The variance that independent defaults give to an estimated shift.</summary>
    public double NoiseAt(double shift)
    {
        double variance = 0;
        double slope = 0;
        for (int i = 0; i < probits.Length; i++)
        {
            var pd = Normal.Split(probits[i] + shift);
            variance += obligors[i] * pd.P * pd.Q;
            slope += obligors[i] * Normal.Density(probits[i] + shift);
        }

        return variance / (slope * slope);
    }

    /// <summary>The mean correlation, each cell weighted by how much its defaults answer to a shift.</summary>
    public double MeanCorrelation(AssetCorrelation correlation)
    {
        double[] weights = [.. probits.Zip(obligors, (probit, count) => count * Normal.Density(probit))];
        double weighted = probits.Zip(weights, (probit, weight) => weight * correlation.At(Normal.Cdf(probit))).Sum();
        return weighted / weights.Sum();
    }

    /// <summary>
    /// Each cell's PD in a year with so many defaults, in two ways: all probits shifted alike, and the factor moved
    /// under each cell's own correlation. Which is true is not known, so a test takes the one kinder to the model.
    /// </summary>
    public double[][] BothWaysTo(double defaults, AssetCorrelation correlation)
    {
        double rate = CanMove ? (defaults - certain) / movable : 0;
        if (rate is <= 0 or >= 1)
        {
            double[] extreme = [.. probits.Select(c => double.IsFinite(c) ? Math.Clamp(rate, 0, 1) : Normal.Cdf(c))];
            return [extreme, extreme];
        }

        double shift = ShiftToRate(rate, spread: 1);
        double[] shifted = [.. probits.Select(probit => Normal.Cdf(probit + shift))];
        double[] rhos = [.. probits.Select(probit => correlation.At(Normal.Cdf(probit)))];
        return [shifted, rhos.All(rho => rho > 0) ? ByFactor(rate, rhos) : shifted];
    }

    private double[] ByFactor(double rate, double[] rhos)
    {
        double Pd(int i, double factor) =>
            Normal.Cdf((probits[i] + (factor * Math.Sqrt(rhos[i]))) / Math.Sqrt(1 - rhos[i]));

        double RateAt(double factor)
        {
            double defaults = 0;
            for (int i = 0; i < probits.Length; i++)
                defaults += double.IsFinite(probits[i]) ? obligors[i] * Pd(i, factor) : 0;
            return defaults / movable;
        }

        double scale = 1 / Math.Sqrt(rhos.Max());
        double solved = Reach(RateAt, rate, scale);
        return [.. probits.Select((_, i) => Pd(i, solved))];
    }

    private double ShiftToRate(double rate, double spread) =>
        rate switch
        {
            <= 0 => double.NegativeInfinity,
            >= 1 => double.PositiveInfinity,
            _ => Reach(shift => MovableDefaults(shift, spread) / movable, rate, spread),
        };

    /// <summary>On the probit scale the rate is nearly a straight line, so secants meet it in a few steps.</summary>
    private static double Reach(Func<double, double> rateAt, double rate, double scale)
    {
        double target = Normal.Quantile(rate);
        return Solve.Root(x => Normal.Quantile(Math.Min(1, rateAt(x))) - target, 0, scale, Tolerance * scale);
    }

    private double MovableDefaults(double shift, double spread)
    {
        double defaults = 0;
        for (int i = 0; i < probits.Length; i++)
            defaults += double.IsFinite(probits[i]) ? obligors[i] * Normal.Cdf((probits[i] + shift) / spread) : 0;
        return defaults;
    }
}
