using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Layout.Profiles;

/// <summary>A column of one table that is to be profiled.</summary>
/// <param name="Column">Its index.</param>
/// <param name="Beside">The indices of the columns to tally under each of its values.</param>
internal sealed record Subject(int Column, int[] Beside)
{
    /// <summary>The columns of a table, each by itself.</summary>
    public static IEnumerable<Subject> EachOf(SourceTable table) =>
        Enumerable.Range(0, table.Header.Width).Select(column => new Subject(column, []));

    public bool Equals(Subject? other) => Column == other?.Column && Beside.SequenceEqual(other.Beside);

    public override int GetHashCode() => Column;
}

/// <summary>Tallies some columns of the rows that one thread reads, and hands the rows on.</summary>
/// <param name="subjects">What to tally.</param>
/// <param name="width">The cells of a whole row. A shorter one is a remark or a fault, and no value.</param>
/// <param name="next">Null in a pass that only profiles.</param>
internal sealed class Profiler(Subject[] subjects, int width, IRowSink? next) : IRowSink
{
    private readonly ulong[] hashes = new ulong[RowBatch.Capacity];
    private readonly ulong[] besideHashes = new ulong[RowBatch.Capacity];
    private readonly SingleRow single = new();
    private readonly int fewestCells = subjects.SelectMany(s => s.Beside.Append(s.Column)).Append(width - 1).Max() + 1;

    /// <summary>One for each subject.</summary>
    public ValueTally[] Tallies { get; } =
    [.. subjects.Select(subject => new ValueTally([subject.Column], ColumnProfile.MostValues))];

    /// <summary>Those that were tallied.</summary>
    public long Rows { get; private set; }

    /// <summary>Chooses the rows to tally; null for all.</summary>
    public Func<Row, bool>? Keeps { get; init; }

    public void Add(Row row)
    {
        if (row.Count >= fewestCells && Keeps?.Invoke(row) != false)
            Tally(single.Holding(row));
        next?.Add(row);
    }

    public void AddBatch(RowBatch batch)
    {
        if (Keeps is not null)
        {
            ((IRowSink)this).AddEach(batch);
            return;
        }

        batch.LabelNumbers.Clear();
        next?.AddBatch(batch);
        if (batch.Width >= fewestCells)
            Tally(batch);
    }

    private void Tally(RowBatch batch)
    {
        Rows += batch.Count;
        Span<ulong> own = hashes.AsSpan(0, batch.Count);
        for (int i = 0; i < subjects.Length; i++)
        {
            var (subject, tally) = (subjects[i], Tallies[i]);
            if (subject.Beside.Length == 0 && TryTallyLabels(batch, subject.Column, tally))
                continue;

            CellHash.OfColumn(batch, subject.Column, own);
            if (subject.Beside.Length == 0)
                tally.CountEach(own, batch);
            else
                TallyCrossed(batch, subject.Beside, tally);
        }
    }

    /// <summary>Where the next sink has numbered the cells, only one of each number is looked at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryTallyLabels(RowBatch batch, int column, ValueTally tally)
    {
        if (!batch.LabelNumbers.TryGetValue(column, out int[]? ofRows))
            return false;

        ReadOnlySpan<int> numbers = ofRows.AsSpan(0, batch.Count);
        Span<int> rowsOf = stackalloc int[RowBatch.FewLabels];
        foreach (int number in numbers)
            rowsOf[number] = unchecked(rowsOf[number] + 1);
        if (rowsOf[0] > 0)
            return false;

        TextRun cells = batch.Text(column);
        for (int number = 1; number < rowsOf.Length; number++)
        {
            if (rowsOf[number] == 0)
                continue;
            int first = numbers.IndexOf(number);
            tally.Count(CellHash.Of(cells, first), batch, first, rowsOf[number]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TallyCrossed(RowBatch batch, int[] beside, ValueTally tally)
    {
        CellHash.OfColumns(batch, beside, besideHashes.AsSpan(0, batch.Count));
        for (int row = 0; row < batch.Count; row++)
        {
            if (tally.Count(hashes[row], batch, row) is { } value)
                (value.Beside ??= new(beside, ColumnProfile.MostBeside)).Count(besideHashes[row], batch, row);
        }
    }

    private sealed class SingleRow : RowBatch
    {
        private Row row = new();

        public SingleRow Holding(Row held)
        {
            (row, Count, Width) = (held, 1, held.Count);
            return this;
        }

        public override Row RowAt(int index) => row;

        public override TextRun Text(int column) => new(row.Bytes, row.Bounds.AsSpan(column), stride: 0);
    }
}
