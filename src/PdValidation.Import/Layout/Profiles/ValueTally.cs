using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Layout.Profiles;

/// <summary>Counts the rows that hold each value of some columns. Each thread has its own.</summary>
/// <remarks>
/// Of too many different values it keeps those with the lowest hashes (Bar-Yossef's k minimum values). Which those are
/// depends on neither the order of the rows nor their split among threads and files, and their counts are exact.
/// </remarks>
/// <param name="columns">Those whose cells together make a value.</param>
/// <param name="mostValues">How many are kept.</param>
internal sealed class ValueTally(int[] columns, int mostValues)
{
    private Slot[] slots = new Slot[16];
    private int filled;
    private ulong highestKept = ulong.MaxValue;

    public IEnumerable<TalliedValue> Values => slots.Select(slot => slot.Value).OfType<TalliedValue>();

    /// <summary>Counts the value of a row of a batch some times, and gives it; null where it is not kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TalliedValue? Count(ulong hash, RowBatch batch, int row, int times = 1)
    {
        if (hash > highestKept)
            return null;
        TalliedValue value = SlotOf(slots, hash).Value ?? Learn(hash, batch.RowAt(row));
        value.Rows = unchecked(value.Rows + times);
        return value;
    }

    /// <summary>Counts all rows of a batch, by their hashes.</summary>
    public void CountEach(ReadOnlySpan<ulong> hashes, RowBatch batch)
    {
        for (int row = CountKnown(hashes, from: 0); row < hashes.Length; row = CountKnown(hashes, row + 1))
            Count(hashes[row], batch, row);
    }

    /// <summary>Stops at the first value to be learnt, and gives its row. A loop without calls is the fastest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int CountKnown(ReadOnlySpan<ulong> hashes, int from)
    {
        var (table, highest) = (slots, highestKept);
        for (int row = from; row < hashes.Length; row++)
        {
            if (hashes[row] > highest)
                continue;
            if (SlotOf(table, hashes[row]).Value is not { } value)
                return row;
            value.Rows = unchecked(value.Rows + 1);
        }

        return hashes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Slot SlotOf(Slot[] table, ulong hash)
    {
        // The top bits of the hashes that are kept are all zero, so lower ones choose the slot.
        for (int i = unchecked((int)(hash >> 20)); ; i = unchecked(i + 1))
        {
            ref Slot slot = ref table[i & unchecked(table.Length - 1)];
            if (slot.Hash == hash || slot.Value is null)
                return ref slot;
        }
    }

    private TalliedValue Learn(ulong hash, Row row)
    {
        var value = new TalliedValue(hash, Array.ConvertAll(columns, row.Text), row.KindOf(columns[0]), row.Line);
        SlotOf(slots, hash) = new(hash, value);
        if (++filled > 2 * mostValues)
        {
            // One more than is wanted stays, to show that there were more.
            TalliedValue[] lowest = [.. Values.OrderBy(kept => kept.Hash).Take(mostValues + 1)];
            highestKept = lowest[^1].Hash;
            Refill(lowest, slots.Length);
        }
        else if (4 * filled > slots.Length)
        {
            Refill([.. Values], 4 * slots.Length);
        }

        return value;
    }

    private void Refill(TalliedValue[] values, int size)
    {
        (slots, filled) = (new Slot[size], values.Length);
        foreach (TalliedValue value in values)
            SlotOf(slots, value.Hash) = new(value.Hash, value);
    }

    private readonly record struct Slot(ulong Hash, TalliedValue? Value);
}

/// <summary>A value as one thread met it.</summary>
/// <param name="Hash">Of its cells.</param>
/// <param name="Texts">One for each column.</param>
/// <param name="Kind">Of the first cell.</param>
/// <param name="Line">Where the thread first met it.</param>
internal sealed record TalliedValue(ulong Hash, string[] Texts, CellKind Kind, long Line)
{
    public long Rows { get; set; }

    /// <summary>What other columns hold in its rows, where that is asked for.</summary>
    public ValueTally? Beside { get; set; }
}
