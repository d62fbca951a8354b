using System.Runtime.CompilerServices;

namespace PdValidation.Portfolios;

/// <summary>The finest rows of the supervisors' fixed PD scale. Each includes its lower edge.</summary>
internal static class PdBands
{
    /// <summary>The last band holds the PDs of 100%.</summary>
    public const int Count = 13;

    /// <summary>
    /// A PD of 0.25% that was stored in single precision, or divided by 100, falls this short of its edge.
    /// </summary>
    private const double Rounding = 1e-7;

    private const int StepShift = 49;

    private static readonly double[] Percents = [0, 0.10, 0.15, 0.25, 0.50, 0.75, 1.75, 2.5, 5, 10, 20, 30, 100];
    private static readonly double[] Starts = [.. Percents.Select(percent => percent / 100 * (1 - Rounding))];

    private static readonly byte[] BandOfStep = LowestBands();

    public static double LowerPercent(int band) => Percents[band];

    public static double Start(int band) => Starts[band];

    /// <param name="pd">From 0 to 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(double pd)
    {
        // PDs come in no order, so a table is quicker than a search with its branches.
        int band = BandOfStep[StepOf(Math.Abs(pd))];
        return unchecked(band + (pd >= Starts[band + 1] ? 1 : 0));
    }

    /// <summary>
    /// The exponent and three more bits, which cut each doubling into steps that hold at most one edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StepOf(double pd) => unchecked((int)(BitConverter.DoubleToInt64Bits(pd) >> StepShift));

    /// <summary>For each step up to that of 1, the band of its lowest PD. The last band is found by its edge.</summary>
    private static byte[] LowestBands()
    {
        byte[] bands = new byte[StepOf(1) + 1];
        for (byte band = 1; band < Count - 1; band++)
            bands.AsSpan(StepOf(Starts[band]) + 1).Fill(band);
        return bands;
    }
}

/// <summary>The exposure in one band of PDs, and the sum of each exposure times its PD.</summary>
internal readonly record struct BandExposure(double Exposure, double TimesPd);
