using PdValidation.Calibration;
using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Drivers;

/// <summary>Finds the two sub-populations whose PDs fit their defaults least alike.</summary>
public static class DriverGap
{
    /// <summary>The error of the 90% intervals, on both sides together.</summary>
    private const double Error = 0.10;

    /// <summary>A value that expects fewer defaults would give the largest gap by chance.</summary>
    private const int FewestExpected = 5;

    /// <summary>Sets each value's defaults against its PDs, and the values against each other.</summary>
    /// <remarks>
    /// A value expects its share of each period's forecast times that period's defaults, so a bad year makes no gap.
    /// The gap of two values is the quotient of their observed over expected defaults. Its interval is Clopper and
    /// Pearson's for the split of their defaults, at Bonferroni's level for all pairs. The largest gap that is beyond
    /// chance is given, and failing one the largest.
    /// </remarks>
    /// <param name="driver">One whose obligors have PDs.</param>
    /// <param name="periods">The periods to use, whose default windows must not overlap; null for all.</param>
    public static DriverGapResult Find(DriverCounts driver, IEnumerable<Period>? periods = null)
    {
        var chosen = periods?.ToHashSet();
        GradeCount[][] byPeriod =
        [
            .. driver
                .Periods.Where(period => chosen?.Contains(period.Period) != false)
                .Select(period => period.ByValue.Select(grades => GradeCount.Pool(grades)).ToArray()),
        ];
        double[] levels = [.. byPeriod.Select(values => Level(GradeCount.Pool(values)))];

        ValueFit Fit(string value, int i) =>
            new(GradeCount.Pool(byPeriod.Select(values => values[i]), value))
            {
                Expected = byPeriod.Zip(levels, (values, level) => level * Forecast(values[i])).Sum(),
            };

        ValueFit[] fits = [.. driver.Values.Select(Fit).Where(fit => fit.Count.Obligors > 0)];
        return new(fits, Largest([.. fits.Where(fit => fit.Expected >= FewestExpected)]));
    }

    internal static double Forecast(GradeCount count) => count.Obligors == 0 ? 0 : count.Obligors * count.RequiredPd;

    /// <summary>Clopper and Pearson's interval for a chance, with this error on either side.</summary>
    internal static (double Lower, double Upper) Interval(long hits, long misses, double error) =>
        (
            hits == 0 ? 0 : Beta.Quantile(hits, misses + 1, error),
            misses == 0 ? 1 : Beta.Quantile(hits + 1, misses, 1 - error)
        );

    private static double Level(GradeCount total) => Forecast(total) is > 0 and var all ? total.Defaults / all : 0;

    private static ValueGap? Largest(ValueFit[] fits)
    {
        ValueFit[] worstFirst = [.. fits.OrderByDescending(fit => fit.Count.Defaults / fit.Expected)];
        double error = Error / (fits.Length * (fits.Length - 1.0));
        return worstFirst
            .SelectMany((worse, i) => worstFirst.Skip(i + 1).Select(better => Between(worse, better, error)))
            .MaxBy(gap => (gap.Lower > 1, gap.Ratio ?? gap.Lower));
    }

    private static ValueGap Between(ValueFit worse, ValueFit better, double error)
    {
        var (own, others) = (worse.Count.Defaults, better.Count.Defaults);
        double? RatioAt(double share) => share < 1 ? share / (1 - share) * better.Expected / worse.Expected : null;
        var (lower, upper) = Interval(own, others, error);

        double errorOfLog = Math.Sqrt((1 / worse.Expected) + (1 / better.Expected));
        double detectable = Math.Exp((Normal.Quantile(1 - error) + Normal.Quantile(Binomial.Power)) * errorOfLog);
        double? ratio = others == 0 ? null : RatioAt((double)own / (own + others));
        return new(worse.Count.Grade, better.Count.Grade, ratio, RatioAt(lower) ?? 0, RatioAt(upper), detectable);
    }
}

/// <summary>The outcome of <see cref="DriverGap.Find"/>.</summary>
/// <param name="Values">Those that have obligors, in the driver's order.</param>
/// <param name="Largest">Null unless two values expect five defaults each.</param>
public sealed record DriverGapResult(IReadOnlyList<ValueFit> Values, ValueGap? Largest);

/// <summary>How the PDs of one value fit its defaults.</summary>
/// <param name="Count">Its obligors, defaults and mean PD, under the value's label.</param>
public sealed record ValueFit(GradeCount Count)
{
    /// <summary>The default rate over the mean PD; null where that is 0.</summary>
    public double? Ratio => OverPd(Count.DefaultRate);

    /// <summary>The lower end of its 90% interval, for independent defaults.</summary>
    public double? RatioLower => OverPd(Rates.Lower);

    /// <summary>The upper end.</summary>
    public double? RatioUpper => OverPd(Rates.Upper);

    /// <summary>Its defaults, had each period's fallen on the values as the PDs say.</summary>
    internal double Expected { get; init; }

    private (double Lower, double Upper) Rates => DriverGap.Interval(Count.Defaults, Count.Survivors, 0.05);

    internal Figures ToFigures() =>
        new(
            Ratio is null ? "The PDs forecast no default." : null,
            (Measure.Obligors, Count.Obligors),
            (Measure.Defaults, Count.Defaults),
            (Measure.Pd, Count.Pd),
            (Measure.DefaultRate, Count.DefaultRate),
            (Measure.Ratio, Ratio),
            (Measure.RatioLower, RatioLower),
            (Measure.RatioUpper, RatioUpper)
        );

    private double? OverPd(double rate) => Count.Pd > 0 ? rate / Count.Pd : null;
}

/// <summary>How many times as often one value defaults as another, for the same PD and period.</summary>
/// <param name="Worse">The value whose PDs are the lower for its defaults.</param>
/// <param name="Better">The other.</param>
/// <param name="Ratio">Null where the other had no default.</param>
/// <param name="Lower">The lower end of the 90% interval. Above 1, the gap is beyond chance.</param>
/// <param name="Upper">The upper end; null where there is none.</param>
/// <param name="Detectable">The true gap between these two that would be shown four times in five.</param>
public sealed record ValueGap(
    string Worse,
    string Better,
    double? Ratio,
    double Lower,
    double? Upper,
    double Detectable
)
{
    internal Figures ToFigures() =>
        new(
            Ratio is null ? $"Nobody in {Better} defaulted." : null,
            (Measure.Gap, Ratio),
            (Measure.GapLower, Lower),
            (Measure.GapUpper, Upper),
            (Measure.DetectableGap, Detectable)
        );
}
