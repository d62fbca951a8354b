using System.Runtime.CompilerServices;

namespace PdValidation.Portfolios;

/// <summary>Values in ascending order, each held by a number of obligors. A value may repeat.</summary>
/// <remarks>Counts are null where each is 1, which halves the memory of a loan-level book.</remarks>
internal sealed class Tally(double[] values, long[]? counts)
{
    public double[] Values { get; } = values;

    public long[]? Counts { get; } = counts;

    public long Total { get; } = counts?.Sum() ?? values.Length;

    public int Length => Values.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CountAt(int index) => Counts is null ? 1 : Counts[index];

    /// <summary>The index of the first value that is no lower than a limit; the length where there is none.</summary>
    public int FirstFrom(double limit)
    {
        var (low, high) = (0, Length);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = Values[middle] < limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The obligors that hold a range of the values, and the sum of their values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long Obligors, double Sum) Within(Range range)
    {
        ReadOnlySpan<double> part = Values.AsSpan(range);
        double sum = 0;
        if (Counts is null)
        {
            foreach (double value in part)
                sum += value;
            return (part.Length, sum);
        }

        ReadOnlySpan<long> held = Counts.AsSpan(range);
        long obligors = 0;
        for (int i = 0; i < part.Length; i++)
            (obligors, sum) = (obligors + held[i], sum + (held[i] * part[i]));
        return (obligors, sum);
    }
}
