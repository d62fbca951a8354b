using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>
/// Tests PDs that claim to foresee the economy, as those of IFRS 9 do. A bad year is no excuse for them.
/// </summary>
/// <remarks>
/// Each period's shift of the probit PDs is taken as independent and normal, with a small variance that no forecast can
/// avoid, plus its noise. Their weighted mean tests the level, and their scatter around it, by χ², tests the timing.
/// This is pdval's own construction.
/// </remarks>
/// <example>
/// <code>
/// var test = PointInTime.Test([gradesOf2022, gradesOf2023, gradesOf2024]);
/// bool missesTheCycle = test.PValueTiming &lt;= 0.05;
/// </code>
/// </example>
public static class PointInTime
{
    /// <summary>The variance that is excused, unless it is set: about 18% of the defaults, at a PD of 1%.</summary>
    internal const double DefaultVariance = 0.005;

    /// <summary>Tests the level and the timing of the PDs.</summary>
    /// <param name="periods">
    /// Earliest first, each populated and with PDs. One is enough. Their default windows must not overlap.
    /// </param>
    /// <param name="variance">That of the part of a year's shift which cannot be foreseen, from 0 to 1.</param>
    public static PointInTimeResult Test(
        IReadOnlyList<IReadOnlyList<GradeCount>> periods,
        double variance = DefaultVariance
    ) => Test(new(periods, [.. periods.Select((_, t) => (double)t)]), variance, level: 0.1);

    /// <summary>Takes the level behind the detectable factor.</summary>
    internal static PointInTimeResult Test(PdHistory history, double variance, double level)
    {
        Require.Probability(variance);
        var untested = new PointInTimeResult(history.Count, history.Defaults, history.Expected);
        if (history.WhyUnreadable(MarketLevel.FewestDefaults) is { } reason)
            return untested with { Reason = reason };

        var shifts = history.Shifts();
        var fit = new YearChain(shifts, persistence: 0).Fit(variance);
        double Score(ObservedShift period, double mean) => (period.Shift - mean) / Math.Sqrt(variance + period.Noise);

        double scatter = shifts.Sum(period => Math.Pow(Score(period, fit.Mean), 2));
        double latest = Score(shifts[^1], history.ShiftIfRight(history.Count - 1, variance));
        bool hasSeveral = history.Count > 1;

        // PDs that miss the timing leave their level less sure, or one fault would be reported as two.
        double dispersion = hasSeveral ? Math.Max(1, scatter / (history.Count - 1)) : 1;
        var mean = new SwingPoint(variance, Weight: 1, fit.Mean, fit.MeanError * Math.Sqrt(dispersion));
        var factor = new FactorPosterior(history.Pooled, [mean]);
        return untested with
        {
            PValue = factor.PValue,
            PValueLatest = hasSeveral ? Normal.Upper(latest) : null,
            PValueTiming = hasSeveral ? ChiSquared.Upper(scatter, history.Count - 1) : null,
            FactorLower = factor.Lower,
            FactorUpper = factor.Upper,
            DetectableFactor = factor.Detectable(level),
            Shifts = [.. shifts.Select((shift, t) => history.Banded(t, shift, variance))],
            Reason = hasSeveral ? null : "It takes two periods to test the timing.",
        };
    }
}

/// <summary>The outcome of <see cref="PointInTime"/>.</summary>
/// <param name="Periods">The periods that entered.</param>
/// <param name="Defaults">The defaults seen in them.</param>
/// <param name="Expected">The defaults that the PDs forecast.</param>
public sealed record PointInTimeResult(int Periods, long Defaults, double Expected) : ILevelResult
{
    /// <summary>Small where the PDs are too low over all periods, and near 1 where they are too high.</summary>
    public double? PValue { get; internal init; }

    /// <summary>The same for the latest period alone.</summary>
    public double? PValueLatest { get; internal init; }

    /// <summary>Small where the PDs are too low in some periods and too high in others, whatever their level.</summary>
    public double? PValueTiming { get; internal init; }

    /// <summary>The lower end of the 90% interval for the true PDs as a multiple of the forecasts.</summary>
    public double? FactorLower { get; internal init; }

    /// <summary>The upper end.</summary>
    public double? FactorUpper { get; internal init; }

    /// <summary>Roughly the multiple of the forecasts that would be detected 80% of the time.</summary>
    public double? DetectableFactor { get; internal init; }

    /// <summary>One for each period.</summary>
    public IReadOnlyList<PeriodShift> Shifts { get; internal init; } = [];

    /// <summary>Why a value is missing.</summary>
    public string? Reason { get; internal init; }

    internal Figures ToFigures() =>
        new(
            Reason,
            (Measure.P, PValue),
            (Measure.PLatest, PValueLatest),
            (Measure.PTiming, PValueTiming),
            (Measure.Ratio, Expected > 0 ? Defaults / Expected : null),
            (Measure.FactorLower, FactorLower),
            (Measure.FactorUpper, FactorUpper),
            (Measure.DetectableFactor, DetectableFactor),
            (Measure.Periods, Periods),
            (Measure.Defaults, Defaults),
            (Measure.Expected, Expected)
        );
}
