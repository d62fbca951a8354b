using System.Numerics;
using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Text;

/// <summary>Splits at once a block that has no quotes, and whose rows are alike in width and line end.</summary>
/// <remarks>
/// Most large files are such. Each delimiter and line end then bounds a cell, so their list needs no look at a row.
/// </remarks>
internal sealed class EvenBlock(byte delimiter) : RowBatch
{
    private readonly Row view = new();
    private int[] bounds = [];
    private int stride;
    private int firstRow;
    private long firstLine;

    /// <summary>Hands a block's rows to a sink; or none of them, and says so with false.</summary>
    public bool TrySplit(Block block, IRowSink sink)
    {
        ReadOnlySpan<byte> text = block.Text.AsSpan(0, block.Length);
        if (text.Contains((byte)'"'))
            return false;

        bool hasReturns = text.EndsWith("\r\n"u8);
        (stride, int marksLeft) = Math.DivRem(ListMarks(block), block.Lines);
        Width = hasReturns ? stride - 1 : stride;
        if (marksLeft > 0 || Width > Row.MostCells || !EndsEachLine(text, block.Lines, hasReturns))
            return false;

        (view.Bytes, view.Count, firstLine) = (block.Text, Width, block.FirstLine);
        if (view.Bounds.Length <= Width)
            view.Bounds = new int[Width + 1];
        for (firstRow = 0; firstRow < block.Lines; firstRow += Capacity)
        {
            Count = Math.Min(Capacity, block.Lines - firstRow);
            sink.AddBatch(this);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Row RowAt(int index)
    {
        bounds.AsSpan((firstRow + index) * stride, Width + 1).CopyTo(view.Bounds);
        view.Line = firstLine + firstRow + index;
        return view;
    }

    public override TextRun Text(int column) => new(view.Bytes, bounds.AsSpan((firstRow * stride) + column), stride);

    /// <summary>Notes where the lowest mark stands, and clears it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(ref ulong marks, int window)
    {
        // The top bit spares the count a branch for a word without marks.
        int at = unchecked(window + BitOperations.TrailingZeroCount(marks | (1UL << 63)));
        marks &= unchecked(marks - 1);
        return at;
    }

    /// <summary>Lists the places of the marks after that of the first cell's start, and gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListMarks(Block block)
    {
        if (bounds.Length <= block.Text.Length)
            bounds = GC.AllocateUninitializedArray<int>(block.Text.Length + 1);
        block.Text.AsSpan(block.Length, RowSplitter.Padding).Clear();

        ReadOnlySpan<byte> text = block.Text;
        Span<int> places = bounds;
        places[0] = -1;
        unchecked
        {
            var (listed, length, mark) = (1, block.Length, delimiter);
            for (int window = 0; window < length; window += 64)
            {
                ulong marks = RowSplitter.MarksIn(text.Slice(window, 64), mark);
                int end = listed + BitOperations.PopCount(marks);

                // Four at a time makes the loop predictable. The next window overwrites any excess.
                for (; listed < end; listed += 4)
                {
                    Span<int> four = places.Slice(listed, 4);
                    four[0] = Take(ref marks, window);
                    four[1] = Take(ref marks, window);
                    four[2] = Take(ref marks, window);
                    four[3] = Take(ref marks, window);
                }

                listed = end;
            }

            return listed - 1;
        }
    }

    /// <summary>If each row's last mark is a line end, no line end is left for any other mark to be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool EndsEachLine(ReadOnlySpan<byte> text, int lines, bool hasReturns)
    {
        for (int line = 1; line <= lines; line++)
        {
            int end = bounds[line * stride];
            if (end == 0 || text[end] != '\n' || text[end - 1] == '\r' != hasReturns)
                return false;
        }

        return true;
    }
}
