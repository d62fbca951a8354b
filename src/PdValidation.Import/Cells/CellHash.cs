using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PdValidation.Storage;

namespace PdValidation.Import.Cells;

/// <summary>Hashes of cells, the same in every run. An empty cell has the hash 0.</summary>
internal static class CellHash
{
    private const ulong FirstOdd = 0x9E3779B97F4A7C15;
    private const ulong SecondOdd = 0xC2B2AE3D27D4EB4F;

    /// <summary>The longest text that two words identify.</summary>
    public const int ShortLength = 16;

    /// <summary>Two words that identify a short text, and nearly so a longer one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong Head, ulong Tail) WordsOf(ReadOnlySpan<byte> bytes, int start, int length) =>
        length <= ShortLength
            ? WordsOfShort(bytes, start, length)
            : (MemoryMarshal.Read<ulong>(bytes[start..]), ByteHash.Of(bytes.Slice(start, length)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong Head, ulong Tail) WordsOfShort(ReadOnlySpan<byte> bytes, int start, int length)
    {
        var inText = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create(unchecked((sbyte)length)));
        Vector128<ulong> words = Vector128.Create(bytes.Slice(start, ShortLength)).AsUInt64() & inText.AsUInt64();
        return (words.ToScalar(), Vector128.Shuffle(words, Vector128.Create(1UL, 0)).ToScalar());
    }

    /// <summary>Of one cell of text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(TextRun cells, int row)
    {
        var (start, length) = cells.LocateUntrimmed(row);
        return Joined(WordsOf(cells.Bytes, start, length));
    }

    /// <summary>One for each row. A column that is stored as numbers is not written as text for this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfColumn(RowBatch batch, int column, Span<ulong> hashes)
    {
        Span<long> stored = MemoryMarshal.Cast<ulong, long>(hashes);
        if (batch.TryKeys(column, stored) || batch.TryNumbers(column, 0, MemoryMarshal.Cast<ulong, double>(hashes)))
        {
            foreach (ref ulong hash in hashes)
                hash = Mixed(unchecked((hash - (ulong)RowBatch.NoKey) * FirstOdd));
            return;
        }

        TextRun cells = batch.Text(column);
        for (int row = OfShortCells(cells, hashes); row < hashes.Length; row++)
            hashes[row] = Of(cells, row);
    }

    /// <summary>One for each row, of its cells in several columns together.</summary>
    public static void OfColumns(RowBatch batch, int[] columns, Span<ulong> hashes)
    {
        Span<ulong> ofOne = stackalloc ulong[hashes.Length];
        hashes.Clear();
        foreach (int column in columns)
        {
            OfColumn(batch, column, ofOne);
            for (int row = 0; row < hashes.Length; row++)
                hashes[row] = Mixed(hashes[row]) ^ ofOne[row];
        }
    }

    /// <summary>Stops at the first long cell, and gives its row. A loop for short ones alone is twice as fast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int OfShortCells(TextRun cells, Span<ulong> hashes)
    {
        ReadOnlySpan<byte> bytes = cells.Bytes;
        for (int row = 0; row < hashes.Length; row++)
        {
            var (start, length) = cells.LocateUntrimmed(row);
            if (length > ShortLength)
                return row;
            hashes[row] = Joined(WordsOfShort(bytes, start, length));
        }

        return hashes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Joined((ulong Head, ulong Tail) words) =>
        Mixed(unchecked((words.Head * FirstOdd) + (words.Tail * SecondOdd)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mixed(ulong word) => unchecked((word ^ (word >> 32)) * FirstOdd);
}
