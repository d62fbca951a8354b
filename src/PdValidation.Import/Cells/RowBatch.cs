using System.Runtime.CompilerServices;

namespace PdValidation.Import.Cells;

/// <summary>Some rows of one width, which can be read a column at a time. A source reuses the instance.</summary>
internal abstract class RowBatch
{
    /// <summary>Few enough for all their columns to stay in the processor's cache.</summary>
    public const int Capacity = 512;

    /// <summary>The key of a missing value.</summary>
    public const long NoKey = long.MinValue;

    public const int FewLabels = 128;

    public int Count { get; protected set; }

    /// <summary>The cells of each row.</summary>
    public int Width { get; protected set; }

    /// <summary>
    /// For the columns of text that a sink has read as a few labels: a number below <see cref="FewLabels"/> for each
    /// row. Equal numbers stand for equal cells, but 0 for any. It spares the profile a second look at each cell.
    /// </summary>
    public Dictionary<int, int[]> LabelNumbers { get; } = [];

    /// <summary>The row is valid until the next call.</summary>
    public abstract Row RowAt(int index);

    /// <summary>The cells are valid until the next batch.</summary>
    public abstract TextRun Text(int column);

    /// <summary>
    /// Where a column is stored as something other than text: numbers that are equal for equal values.
    /// </summary>
    public virtual bool TryKeys(int column, Span<long> keys) => false;

    /// <summary>Where a column is stored as numbers: those that its texts would read as, or NaN.</summary>
    /// <param name="column">The column.</param>
    /// <param name="places">Moves the point to the left.</param>
    /// <param name="numbers">Receives them.</param>
    public virtual bool TryNumbers(int column, int places, Span<double> numbers) => false;
}

/// <summary>One column of a batch, as text.</summary>
/// <param name="bytes">With <see cref="Row.Padding"/> after the last cell.</param>
/// <param name="bounds">The first cell lies strictly between the first two.</param>
/// <param name="stride">From one row's bounds to the next's.</param>
/// <param name="kind">Of every cell.</param>
internal readonly ref struct TextRun(byte[] bytes, ReadOnlySpan<int> bounds, int stride, CellKind kind = CellKind.Text)
{
    private readonly ReadOnlySpan<int> bounds = bounds;

    public byte[] Bytes => bytes;

    public CellKind Kind => kind;

    /// <summary>A cell without the spaces around it.</summary>
    public ReadOnlySpan<byte> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (start, length) = Locate(row);
            return bytes.AsSpan(start, length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int Length) Locate(int row) =>
        unchecked(Row.Trimmed(bytes, bounds[row * stride] + 1, bounds[(row * stride) + 1]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int Length) LocateUntrimmed(int row)
    {
        int start = unchecked(bounds[row * stride] + 1);
        return (start, unchecked(bounds[(row * stride) + 1] - start));
    }
}
