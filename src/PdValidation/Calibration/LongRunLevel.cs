using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>
/// Tests the level of the PDs over a history whose years swing together, by an amount that the data tell.
/// </summary>
/// <remarks>
/// This is pdval's own construction, and approximate. The manual gives its steps and its measured error rates.
/// </remarks>
public static class LongRunLevel
{
    /// <summary>The correlation of one year's economy with the next, unless it is set.</summary>
    internal const double DefaultPersistence = 0.5;
    internal const double MostPersistence = 0.95;
    internal const int FewestPeriods = 3;

    /// <summary>On average a period, expected or observed. With fewer, a period's shift is far from normal.</summary>
    private const int FewestDefaults = 10;

    private const double Tail = FactorPosterior.Tail;

    /// <summary>Tests whether the PDs are too low in the long run, and in the latest period.</summary>
    /// <param name="periods">
    /// Earliest first, each populated and with PDs. Their default windows must not overlap.
    /// </param>
    /// <param name="correlation">The assumed correlation, on which a short history falls back.</param>
    /// <param name="persistence">The correlation of one year's economy with the next, from 0 to 0.95.</param>
    /// <param name="years">Each period's time in years, ascending; null for periods a year apart.</param>
    /// <param name="level">The level behind the detectable factor, above 0 and below 1.</param>
    public static LongRunLevelResult Test(
        IReadOnlyList<IReadOnlyList<GradeCount>> periods,
        AssetCorrelation correlation,
        double persistence = DefaultPersistence,
        IReadOnlyList<double>? years = null,
        double level = 0.1
    )
    {
        years ??= [.. periods.Select((_, t) => (double)t)];
        return Test(new PdHistory(periods, years), earlier: null, correlation, persistence, level);
    }

    /// <summary>Periods before a recalibration say nothing of the level, but still show how the years swing.</summary>
    internal static LongRunLevelResult Test(
        PdHistory history,
        PdHistory? earlier,
        AssetCorrelation correlation,
        double persistence,
        double level
    )
    {
        RequirePersistence(persistence);
        Require.OpenProbability(level);
        var untested = new LongRunLevelResult(history.Count, history.Defaults, history.Expected);
        var before = earlier is null || earlier.WhyUnreadable(FewestDefaults) is not null ? [] : earlier.Shifts();

        // The earlier periods spend one of their number on their own mean.
        if (history.Count + Math.Max(0, before.Length - 1) < FewestPeriods)
            return untested with { Reason = "It takes three periods whose default windows do not overlap." };
        if (history.WhyUnreadable(FewestDefaults) is { } reason)
            return untested with { Reason = reason };

        var shifts = history.Shifts();
        var posterior = new SwingPosterior(new([.. before, .. shifts], persistence, before.Length));
        double assumed = history.Pooled.MeanCorrelation(correlation);
        var factor = new FactorPosterior(history.Pooled, Held(posterior, assumed));

        bool isLatestAlone = history.Count == 1;
        var withoutLatest = new YearChain([.. before, .. shifts[..^1]], persistence, isLatestAlone ? 0 : before.Length);
        double assumedWithoutLatest = isLatestAlone
            ? assumed
            : history.Part(..^1).Unmerged.MeanCorrelation(correlation);
        return untested with
        {
            PValue = factor.PValue,
            PValueLatest = ChanceOfLatest(history, shifts[^1], Held(new(withoutLatest), assumedWithoutLatest)),
            FactorLower = factor.Lower,
            FactorUpper = factor.Upper,
            DetectableFactor = factor.Detectable(level),
            Rho = AsCorrelation(posterior.Quantile(0.5)),
            RhoLower = AsCorrelation(posterior.Quantile(Tail)),
            RhoUpper = AsCorrelation(posterior.Quantile(1 - Tail)),
            RhoAssumed = assumed,
            PValueOfAssumption = posterior.ShareBelow(AsSwing(assumed)),
            Shifts = [.. shifts.Select((shift, t) => history.Banded(t, shift, posterior.Quantile(0.5)))],
        };
    }

    internal static double RequirePersistence(double persistence) =>
        Require.That(persistence is >= 0 and <= MostPersistence, persistence, "from 0 to 0.95");

    /// <summary>A short history falls back on the assumed correlation, and a wild one overrides it.</summary>
    private static SwingPoint[] Held(SwingPosterior posterior, double assumed) =>
        posterior.HeldAt(Math.Max(posterior.Quantile(0.5), AsSwing(assumed)));

    private static double AsSwing(double rho) => rho / (1 - rho);

    private static double AsCorrelation(double swing) => swing / (1 + swing);

    /// <summary>The chance of so bad a period, were its PDs right and the swing that of the earlier ones.</summary>
    private static double ChanceOfLatest(PdHistory history, ObservedShift latest, SwingPoint[] earlier)
    {
        var shifts = FactorPosterior.ShiftsTo(factor: 1, history.Pds[^1], earlier);
        double chance = 0;
        foreach (var point in earlier)
        {
            double ifRight = shifts.At(point.Spread);
            chance += point.Weight * Normal.Cdf((ifRight - latest.Shift) / Math.Sqrt(point.Swing + latest.Noise));
        }

        return Math.Min(1, chance);
    }
}
