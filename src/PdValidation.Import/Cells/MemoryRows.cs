namespace PdValidation.Import.Cells;

/// <summary>Rows that are all at hand: a sheet, or what a query returned.</summary>
internal sealed class MemoryRows(IReadOnlyList<Row> rows, string sha256, IEnumerable<Caution>? cautions = null)
    : RowSource
{
    public override IReadOnlyList<Row> Sample { get; } = [.. rows.Take(SampleRows)];

    /// <summary>Whether the rows are counts of a table that has further columns.</summary>
    public bool LacksColumns { get; init; }

    public override bool SkipsColumns => LacksColumns;

    public override string Sha256 => sha256;

    public override IEnumerable<Caution> Cautions => cautions ?? [];

    public override void Scan(Func<IRowSink> newSink, Action<double>? progress, CancellationToken cancellation)
    {
        IRowSink sink = newSink();
        foreach (Row row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            sink.Add(row);
        }

        progress?.Invoke(1);
    }
}
