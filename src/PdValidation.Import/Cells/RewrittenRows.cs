namespace PdValidation.Import.Cells;

/// <summary>Another source's rows, each changed as it passes.</summary>
/// <param name="source">The rows.</param>
/// <param name="newRewriter">Makes the change for one thread. It may reuse the row that it returns.</param>
internal sealed class RewrittenRows(RowSource source, Func<Func<Row, Row>> newRewriter) : RowSource
{
    public override IReadOnlyList<Row> Sample { get; } =
    [.. source.Sample.Select(newRewriter()).Select(row => row.Copy())];

    public override bool IsShort => source.IsShort;

    public override bool SkipsColumns => source.SkipsColumns;

    public override string Sha256 => source.Sha256;

    public override IEnumerable<Caution> Cautions => source.Cautions;

    public override void Scan(Func<IRowSink> newSink, Action<double>? progress, CancellationToken cancellation) =>
        source.Scan(() => new Sink(newSink(), newRewriter()), progress, cancellation);

    private sealed class Sink(IRowSink next, Func<Row, Row> rewrite) : IRowSink
    {
        public void Add(Row row) => next.Add(rewrite(row));
    }
}
