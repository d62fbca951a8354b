using PdValidation.Numerics;

namespace PdValidation.Calibration;

/// <summary>One value of the swing with its posterior weight, and the normal law of the mean shift given it.</summary>
internal sealed record SwingPoint(double Swing, double Weight, double Mean, double MeanError)
{
    /// <summary>Averaging over the years widens the probit curve by this factor.</summary>
    public double Spread { get; } = Math.Sqrt(1 + Swing);
}

/// <summary>The posterior of the multiple by which the true PDs exceed the forecasts in the long run.</summary>
internal sealed class FactorPosterior(ProbitPds pds, SwingPoint[] points)
{
    /// <summary>The share of the posterior outside each end of an interval.</summary>
    public const double Tail = 0.05;

    /// <summary>The chance that the true PDs are no higher than the forecasts.</summary>
    public double PValue => ChanceOfAtMost(1);

    public double Lower => Quantile(Tail);

    public double Upper => Quantile(1 - Tail);

    /// <summary>
    /// For the spread of each point, the shift at which the true PDs are a multiple of the forecasts.
    /// </summary>
    public static SmoothCurve ShiftsTo(double factor, ProbitPds pds, SwingPoint[] points)
    {
        double defaults = factor * pds.Expected(0);
        return new(spread => pds.ShiftTo(defaults, spread), points.Min(p => p.Spread), points.Max(p => p.Spread));
    }

    /// <summary>Roughly the multiple that a test at some level would detect 80% of the time.</summary>
    public double Detectable(double level) => Quantile(Binomial.Power) / Quantile(level);

    /// <summary>The multiple of the forecasts below which the posterior has a given share.</summary>
    public double Quantile(double share)
    {
        // The search starts from the answer that the weightiest swing would give alone.
        var main = points.MaxBy(point => point.Weight) ?? points[0];
        double LogFactor(double z) =>
            Math.Log(pds.Expected(main.Mean + (z * main.MeanError), main.Spread) / pds.Expected(0));

        double target = Normal.Quantile(share);
        double scale = Math.Max(1e-9, (LogFactor(1) - LogFactor(-1)) / 2);
        double Excess(double logFactor) => Normal.Quantile(ChanceOfAtMost(Math.Exp(logFactor))) - target;
        return Math.Exp(Solve.Root(Excess, LogFactor(target), scale, 1e-4 * scale));
    }

    private double ChanceOfAtMost(double factor)
    {
        var shifts = ShiftsTo(factor, pds, points);
        double chance = 0;
        foreach (var point in points)
        {
            double shift = shifts.At(point.Spread);
            chance += point.Weight * Normal.Cdf((shift - point.Mean) / point.MeanError);
        }

        return Math.Min(1, chance);
    }
}
