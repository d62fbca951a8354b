using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Values;

/// <summary>The labels of one column of a batch. One that no row has shown yet has no code.</summary>
internal sealed class LabelRun(LabelColumn column)
{
    private readonly int[] numbers = new int[RowBatch.Capacity];
    private readonly Dictionary<long, int> numberOfKey = [];
    private long[]? keys;

    public Label this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => column.Labels[numbers[row]];
    }

    public static LabelRun? Of(LabelColumn? column) => column is null ? null : new(column);

    public LabelRun Read(RowBatch batch)
    {
        keys ??= new long[RowBatch.Capacity];
        int index = column.Column.Index;
        if (batch.TryKeys(index, keys))
        {
            ReadKeys(batch, keys);
            return this;
        }

        column.Read(batch.Text(index), numbers.AsSpan(0, batch.Count));
        if (column.Labels.Length <= RowBatch.FewLabels)
            batch.LabelNumbers[index] = numbers;
        return this;
    }

    /// <summary>Gives each row the code of its label. Where the labels are few, each is asked once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Map(Func<Label, int> codeOf, Span<int> codes)
    {
        ReadOnlySpan<Label> labels = column.Labels;
        ReadOnlySpan<int> ofRows = numbers.AsSpan(0, codes.Length);
        if (labels.Length > codes.Length)
        {
            for (int row = 0; row < codes.Length; row++)
                codes[row] = codeOf(labels[ofRows[row]]);
            return;
        }

        Span<int> ofLabels = stackalloc int[labels.Length];
        for (int number = 0; number < labels.Length; number++)
            ofLabels[number] = codeOf(labels[number]);
        for (int row = 0; row < codes.Length; row++)
            codes[row] = ofLabels[ofRows[row]];
    }

    /// <summary>Only the first row with a value is written as text, to learn what it means.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadKeys(RowBatch batch, long[] stored)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            if (row > 0 && stored[row] == stored[row - 1])
            {
                numbers[row] = numbers[row - 1];
            }
            else if (!numberOfKey.TryGetValue(stored[row], out numbers[row]) && !column.IsFull)
            {
                numbers[row] = numberOfKey[stored[row]] = column.Read(batch.RowAt(row)).Number;
            }
        }
    }
}
