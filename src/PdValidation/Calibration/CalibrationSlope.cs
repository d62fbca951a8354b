using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>Tests whether the PDs lie further apart than the risks do, which is called overconfidence.</summary>
/// <remarks>
/// The slope is b in the probit regression of default on b·Φ⁻¹(PD), with an intercept for each period. It is 1 for
/// right PDs, whatever their level, and below 1 where the safe obligors' PDs are too low and the risky ones' too high.
/// </remarks>
/// <example>
/// <code>
/// var slope = CalibrationSlope.Test([.. portfolio.Cohorts().Select(cohort => cohort.Pds!)], AssetCorrelation.Retail);
/// Console.WriteLine($"{slope.Slope} ± {slope.StandardError}");
/// </code>
/// </example>
public static class CalibrationSlope
{
    /// <summary>The slope down to which the PDs are not held to be overconfident, unless it is set.</summary>
    internal const double DefaultLeast = 0.9;

    private const int FewestDefaults = 10;

    /// <summary>The fit is checked in bands of the probit PD that are this wide and expect so many defaults.</summary>
    private const double BandWidth = 0.25;
    private const double FewestInBand = 5;
    private const double MisfitLevel = 0.05;

    /// <summary>Estimates the slope, and tests whether it is below a least one.</summary>
    /// <param name="periods">Each obligor's own PD, by period. PDs of 0 or 1 are left out.</param>
    /// <param name="correlation">The assumed one, under which a bad year flattens even right PDs.</param>
    /// <param name="least">Above 0 and at most 1.</param>
    public static SlopeResult Test(
        IReadOnlyList<RiskDistribution> periods,
        AssetCorrelation correlation,
        double least = DefaultLeast
    ) => Test([.. periods.Select(PdBins.Of)], correlation, least);

    internal static SlopeResult Test(GradeCount[][] binsByPeriod, AssetCorrelation correlation, double least)
    {
        Require.That(least is > 0 and <= 1, least, "above 0 and at most 1");
        GradeCount[][] periods =
        [
            .. binsByPeriod
                .Select(bins => bins.Where(bin => bin.Pd is > 0 and < 1).ToArray())
                .Where(bins => bins.Any(bin => bin.Defaults > 0) && bins.Any(bin => bin.Survivors > 0)),
        ];
        if (periods.Sum(bins => bins.Sum(bin => bin.Defaults)) < FewestDefaults)
            return new() { Reason = "It takes ten defaults." };

        ProbitCell[][] cells = Cells(periods, bins => bins.Select(bin => bin.DefaultRate));
        if (ProbitRegression.Fit(cells) is not { } fit)
            return new() { Reason = "The PDs are all alike, or part defaulters from survivors perfectly." };

        double[] ifRight = SlopesIfRight(periods, correlation);
        double lowest = Math.Min(least, ifRight.Min());
        double highest = Math.Max(1 / least, ifRight.Max());
        double dispersion = Dispersion(cells, fit);
        double error = fit.StandardError * Math.Sqrt(dispersion);
        return new()
        {
            Slope = fit.Slope,
            StandardError = fit.StandardError,
            LeastSlope = lowest,
            Dispersion = dispersion,
            PValue = Normal.Cdf((fit.Slope - lowest) / error),
            PValueTooSteep = Normal.Upper((fit.Slope - highest) / error),
        };
    }

    private static ProbitCell[][] Cells(GradeCount[][] periods, Func<GradeCount[], IEnumerable<double>> rates)
    {
        static ProbitCell Cell(GradeCount bin, double rate) =>
            new(Normal.Quantile(bin.RequiredPd), bin.Obligors, bin.Obligors * rate);
        return [.. periods.Select(bins => bins.Zip(rates(bins), Cell).ToArray())];
    }

    /// <summary>
    /// The slopes of PDs that are wrong in their level alone. A shift of all probits gives 1. A move of the common
    /// factor does not, and nor does a margin that multiplies all PDs.
    /// </summary>
    private static double[] SlopesIfRight(GradeCount[][] periods, AssetCorrelation correlation)
    {
        IEnumerable<double> ByFactor(GradeCount[] bins) =>
            ProbitPds.Of(bins).BothWaysTo(bins.Sum(bin => bin.Defaults), correlation)[1];

        static IEnumerable<double> ByMultiple(GradeCount[] bins)
        {
            var total = GradeCount.Pool(bins);
            return bins.Select(bin => Math.Min(1, bin.RequiredPd * total.DefaultRate / total.RequiredPd));
        }

        return
        [
            1,
            ProbitRegression.Fit(Cells(periods, ByFactor))?.Slope ?? 1,
            ProbitRegression.Fit(Cells(periods, ByMultiple))?.Slope ?? 1,
        ];
    }

    /// <summary>
    /// Pearson's lack of fit where significant, else 1. One wrong grade tilts the line too, but does not lie on it.
    /// </summary>
    private static double Dispersion(ProbitCell[][] periods, ProbitRegression fit)
    {
        var cells = periods.SelectMany(
            (ofPeriod, t) =>
                ofPeriod.Select(cell => (cell.Probit, cell.Defaults, Fitted: cell.Obligors * fit.PdAt(t, cell.Probit)))
        );
        double[] terms =
        [
            .. cells
                .GroupBy(cell => Math.Floor(cell.Probit / BandWidth))
                .Select(band => (Defaults: band.Sum(cell => cell.Defaults), Fitted: band.Sum(cell => cell.Fitted)))
                .Where(band => band.Fitted >= FewestInBand)
                .Select(band => Math.Pow(band.Defaults - band.Fitted, 2) / band.Fitted),
        ];
        int freedom = terms.Length - 2;
        return freedom > 0 && ChiSquared.Upper(terms.Sum(), freedom) <= MisfitLevel ? terms.Sum() / freedom : 1;
    }
}

/// <summary>The outcome of <see cref="CalibrationSlope"/>.</summary>
public sealed record SlopeResult
{
    internal SlopeResult() { }

    /// <summary>The slope.</summary>
    public double? Slope { get; internal init; }

    /// <summary>Its standard error, from the expected information.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>
    /// The least slope that passes, with what the level of these years does to right PDs allowed for.
    /// </summary>
    public double? LeastSlope { get; internal init; }

    /// <summary>
    /// How much worse the line fits than chance explains; at least 1. The test's variance is so much larger.
    /// </summary>
    public double? Dispersion { get; internal init; }

    /// <summary>Small where the slope is below the least one: the PDs are overconfident.</summary>
    public double? PValue { get; internal init; }

    /// <summary>The mirror image: small where the PDs lie closer together than the risks do.</summary>
    public double? PValueTooSteep { get; internal init; }

    /// <summary>Why the values are missing.</summary>
    public string? Reason { get; internal init; }

    internal Figures ToFigures() =>
        new(
            Reason,
            (Measure.Slope, Slope),
            (Measure.Se, StandardError),
            (Measure.LeastSlope, LeastSlope),
            (Measure.Dispersion, Dispersion),
            (Measure.P, PValue)
        );
}
