using System.Runtime.CompilerServices;

namespace PdValidation.Portfolios.Observations;

/// <summary>
/// One checked row of any source. Labels are codes that the portfolio's label sets gave out; NaN stands for no value.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct Observation()
{
    /// <summary>The largest exposure that can be summed exactly.</summary>
    public const double LargestAmount = 1e18;

    public int Segment;
    public int Period;

    /// <summary>
    /// The code of the grade; <see cref="Destination.Unknown"/> for an excluded obligor that has none.
    /// </summary>
    public int Grade;

    /// <summary>The code of the grade held at the end of the period, or one of <see cref="Destination"/>.</summary>
    public int End = Destination.Unknown;

    /// <summary>The code of the grade before override; negative where none is stated.</summary>
    public int Before = -1;

    public long Obligors = 1;
    public long Defaults;
    public double Pd = double.NaN;

    /// <summary>With its sign turned where needed, so that higher is riskier.</summary>
    public double Score = double.NaN;

    public double Exposure;
    public double Lgd = double.NaN;
    public ProcessFlags Flags;

    /// <summary>Its years ahead, where it is followed beyond one window.</summary>
    public Life Life;

    /// <summary>
    /// Its PD for each year ahead, should it reach that year; NaN beyond its curve. The next row may overwrite them.
    /// </summary>
    public double[]? Hazards;

    /// <summary>Whether the row has no outcome, as those of a closing snapshot do not.</summary>
    public bool IsOpen;

    /// <summary>A weight that is no whole number, and so is not yet in the counts and the exposure.</summary>
    public double Weight = 1;
}
