using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Layout.Profiles;

/// <summary>A column of one table that is to be profiled.</summary>
/// <param name="Column">Its index.</param>
/// <param name="Beside">The indices of the columns to tally under each of its values.</param>
internal sealed record Subject(int Column, int[] Beside)
{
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

        if (batch.Width >= fewestCells)
            Tally(batch);
        next?.AddBatch(batch);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tally(RowBatch batch)
    {
        Rows += batch.Count;
        Span<ulong> own = hashes.AsSpan(0, batch.Count);
        for (int i = 0; i < subjects.Length; i++)
        {
            var (subject, tally) = (subjects[i], Tallies[i]);
            CellHash.OfColumn(batch, subject.Column, own);
            if (subject.Beside.Length > 0)
            {
                TallyCrossed(batch, subject.Beside, tally);
                continue;
            }

            for (int row = 0; row < own.Length; row++)
                tally.Count(own[row], batch, row);
        }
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
