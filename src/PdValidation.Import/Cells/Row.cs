using System.Runtime.CompilerServices;
using PdValidation.Portfolios;

namespace PdValidation.Import.Cells;

/// <summary>What a source knows about a cell beyond its text.</summary>
internal enum CellKind : byte
{
    Text,

    /// <summary>Stored as a number, so its text has a decimal point whatever the other cells use.</summary>
    Number,

    /// <summary>A number that a spreadsheet shows as a percentage: a fraction, whatever the header says.</summary>
    Fraction,

    /// <summary>A date and time that is stored as UTC, though its text names no zone.</summary>
    UtcTime,
}

/// <summary>One row of any source, as UTF-8 text. A source reuses the instance, so keep a <see cref="Copy"/>.</summary>
internal sealed class Row
{
    /// <summary>
    /// The bytes that must follow the last cell, so that any cell can be read sixteen bytes at a time.
    /// </summary>
    public const int Padding = 16;

    public const int MostCells = 16_384;

    public byte[] Bytes = [];

    /// <summary>Cell i lies strictly between Bounds[i] and Bounds[i + 1].</summary>
    public int[] Bounds = [];

    /// <summary>Null where every cell is text.</summary>
    public CellKind[]? Kinds;

    public int Count;

    /// <summary>The line or row on which it starts, from 1.</summary>
    public long Line;

    public bool IsBlank => Enumerable.Range(0, Count).All(cell => this[cell].IsEmpty);

    /// <summary>A cell without the spaces around it.</summary>
    public ReadOnlySpan<byte> this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (start, length) = Locate(cell);
            return Bytes.AsSpan(start, length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int Length) Locate(int cell) => unchecked(Trimmed(Bytes, Bounds[cell] + 1, Bounds[cell + 1]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int Length) LocateUntrimmed(int cell) =>
        unchecked((Bounds[cell] + 1, Bounds[cell + 1] - Bounds[cell] - 1));

    /// <summary>The part of some bytes that lies between the spaces at their ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Start, int Length) Trimmed(byte[] bytes, int start, int end) =>
        unchecked(
            start < end && bytes[start] > ' ' && bytes[end - 1] > ' ' ? (start, end - start) : Trim(bytes, start, end)
        );

    public CellKind KindOf(int cell) => Kinds is null ? CellKind.Text : Kinds[cell];

    /// <summary>A cell's tidied text; empty beyond the end of the row.</summary>
    public string Text(int cell)
    {
        if (cell >= Count)
            return "";
        int start = Bounds[cell] + 1;
        return LabelText.Clean(CellText.Decode(Bytes.AsSpan(start, Bounds[cell + 1] - start)));
    }

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(Text)];

    public Row Copy()
    {
        int offset = Bounds[0] + 1;
        var copy = new Row
        {
            Bytes = new byte[Bounds[Count] - Bounds[0] + Padding],
            Bounds = new int[Count + 1],
            Kinds = Kinds?[..Count],
            Count = Count,
            Line = Line,
        };
        Bytes.AsSpan(offset, Math.Max(0, Bounds[Count] - offset)).CopyTo(copy.Bytes);
        for (int i = 0; i <= Count; i++)
            copy.Bounds[i] = Bounds[i] - offset;
        return copy;
    }

    private static (int Start, int Length) Trim(byte[] bytes, int start, int end)
    {
        while (start < end && bytes[start] <= ' ')
            start++;
        while (start < end && bytes[end - 1] <= ' ')
            end--;
        return (start, end - start);
    }
}
