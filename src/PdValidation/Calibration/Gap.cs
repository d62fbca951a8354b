using PdValidation.Numerics;

namespace PdValidation.Calibration;

/// <summary>A group's defaults and those of the rest of the book, against what each is expected to have.</summary>
/// <param name="Observed">The group's.</param>
/// <param name="Expected">The group's, once the PDs are moved to give the total.</param>
/// <param name="Total">The whole book's.</param>
internal readonly record struct Gap(long Observed, double Expected, long Total)
{
    /// <summary>
    /// A period that expects fewer defaults of a group, or of the rest, says little of how they drift apart.
    /// </summary>
    public const double FewestExpected = 5;

    /// <summary>The variance of that drift at which gaps are weighed. It affects the precision only.</summary>
    private const double UsualDrift = 0.01;

    /// <summary>The smaller of the two expectations.</summary>
    public double LeastExpected => Math.Min(Expected, Total - Expected);

    /// <summary>ln(O/E) of the group, less that of the rest.</summary>
    public double LogRatio => Math.Log(Own / Expected) - Math.Log(Rest / (Total - Expected));

    /// <summary>Its variance for independent defaults.</summary>
    public double Noise => (1 / Own) + (1 / Rest);

    /// <summary>What its square counts for in an estimate of the drift.</summary>
    public double Weight => Math.Pow(Noise + UsualDrift, -2);

    private double Own => Observed + 0.5;

    private double Rest => Total - Observed + 0.5;

    /// <summary>Each period's defaults, for groups that together are the book.</summary>
    public static long[] Totals(GroupHistory[] groups) =>
        [.. groups[0].Observed.Select((_, t) => groups.Sum(group => group.Observed[t]))];

    /// <summary>A group's gaps in those of the first few periods that expect enough.</summary>
    public static Gap[] Telling(GroupHistory group, long[] totals, int periods) =>
        [
            .. Enumerable
                .Range(0, periods)
                .Select(t => new Gap(group.Observed[t], group.ByShift[t], totals[t]))
                .Where(gap => gap.LeastExpected >= FewestExpected),
        ];

    /// <summary>Whether the two differ by more than a multiple, in either direction, at a level of 5% for each.</summary>
    public bool IsBeyond(double tolerance) =>
        LeastExpected > 0 && Math.Abs(LogRatio) > Math.Log(tolerance) + (Normal.Quantile(0.95) * Math.Sqrt(Noise));

    /// <summary>
    /// The noise midway to a ratio under test. That at the observed count would make a few defaults look too sure.
    /// </summary>
    public double NoiseTowards(double ratio) => (1 / Math.Sqrt(Own * ratio * Expected)) + (1 / Rest);
}
