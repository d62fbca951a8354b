using System.Runtime.CompilerServices;

namespace PdValidation.Portfolios.Observations;

/// <summary>
/// Observations of one obligor each, with no flag, end grade or curve, kept as a column for each of their values.
/// </summary>
internal sealed class PlainLoans(int capacity)
{
    public int[] Segments { get; } = new int[capacity];

    public int[] Periods { get; } = new int[capacity];

    public int[] Grades { get; } = new int[capacity];

    public int[] Defaults { get; } = new int[capacity];

    public double[] Pds { get; } = [.. Enumerable.Repeat(double.NaN, capacity)];

    public double[] Scores { get; } = [.. Enumerable.Repeat(double.NaN, capacity)];

    public double[] Exposures { get; } = new double[capacity];

    public double[] Lgds { get; } = [.. Enumerable.Repeat(double.NaN, capacity)];

    /// <summary>Where each id stands in <see cref="IdText"/>.</summary>
    public (int Start, int Length)[] Ids { get; } = new (int, int)[capacity];

    /// <summary>Empty where ids are not followed.</summary>
    public byte[] IdText { get; set; } = [];

    public Observation this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            new()
            {
                Period = Periods[row],
                Segment = Segments[row],
                Grade = Grades[row],
                Defaults = Defaults[row],
                Pd = Pds[row],
                Score = Scores[row],
                Exposure = Exposures[row],
                Lgd = Lgds[row],
            };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> IdOf(int row) => IdText.AsSpan(Ids[row].Start, Ids[row].Length);
}
