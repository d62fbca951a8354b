using PdValidation.Numerics;

namespace PdValidation.Calibration;

/// <summary>Asks whether a segment stands out by more than a run of its own bad years explains.</summary>
/// <remarks>
/// The shape's dispersion comes from one segment's few years, taken as independent. Among many sectors, one has a
/// steady bad run. So the variance of the segments' own cycles is estimated from them all, and their years persist.
/// </remarks>
internal static class OwnCycles
{
    /// <summary>
    /// For each segment, the chance of so large a gap to the rest over all periods, if it has the usual cycle of its
    /// own. Null where the data show no such cycle's size. The periods are taken to be a year apart.
    /// </summary>
    public static double?[] PValues(GroupHistory[] segments, double persistence)
    {
        long[] totals = segments.Length == 0 ? [] : Gap.Totals(segments);
        Gap[][] series =
        [
            .. segments.Select(s => Gap.Telling(s, totals, totals.Length)).Where(gaps => gaps.Length > 1),
        ];
        if (series.Length == 0)
            return [.. segments.Select(_ => (double?)null)];

        // A persistent cycle shows only part of its variance around its own mean.
        double excess = series.Sum(gaps => gaps.Average(gap => gap.Weight) * ExcessSquares(gaps));
        double shown = series.Sum(gaps => gaps.Sum(gap => gap.Weight) * (1 - ShareInMean(gaps.Length, persistence)));
        double variance = Math.Max(0, excess / shown);

        double? PValue(GroupHistory segment)
        {
            int[] periods = [.. Enumerable.Range(0, totals.Length).Where(t => segment.ByShift[t] > 0)];
            var gap = new Gap(segment.Observed.Sum(), segment.ByShift.Sum(), periods.Sum(t => totals[t]));
            if (gap.LeastExpected < 1e-6)
                return null;
            return Normal.Upper(
                gap.LogRatio / Math.Sqrt((variance * ShareInMean(periods.Length, persistence)) + gap.Noise)
            );
        }

        return [.. segments.Select(PValue)];
    }

    /// <summary>The squares around the mean, less those of the noise.</summary>
    private static double ExcessSquares(Gap[] gaps)
    {
        double mean = gaps.Average(gap => gap.LogRatio);
        return gaps.Sum(gap => Math.Pow(gap.LogRatio - mean, 2) - (gap.Noise * (1 - (1.0 / gaps.Length))));
    }

    /// <summary>The variance of the mean of some years, as a share of one year's.</summary>
    private static double ShareInMean(int years, double persistence)
    {
        double pairs = Enumerable.Range(1, years - 1).Sum(lag => 2 * (years - lag) * Math.Pow(persistence, lag));
        return (years + pairs) / ((double)years * years);
    }
}
