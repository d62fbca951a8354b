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

    /// <summary>Two words identify a text of up to sixteen bytes without a comparison of spans.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong Head, ulong Tail) WordsOf(byte[] bytes, int start, int length)
    {
        if (length > 16)
            return (MemoryMarshal.Read<ulong>(bytes.AsSpan(start)), ByteHash.Of(bytes.AsSpan(start, length)));
        var inText = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create(unchecked((sbyte)length)));
        Vector128<ulong> words = Vector128.Create<byte>(bytes.AsSpan(start, 16)).AsUInt64() & inText.AsUInt64();
        return (words.ToScalar(), words.GetElement(1));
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
        for (int row = 0; row < hashes.Length; row++)
        {
            var (start, length) = cells.LocateUntrimmed(row);
            var (head, tail) = WordsOf(cells.Bytes, start, length);
            hashes[row] = Mixed(unchecked((head * FirstOdd) + (tail * SecondOdd)));
        }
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mixed(ulong word) => unchecked((word ^ (word >> 32)) * FirstOdd);
}
