namespace PdValidation.Import.Cells;

/// <summary>Takes the rows that one thread reads.</summary>
internal interface IRowSink
{
    void Add(Row row);

    void AddBatch(RowBatch batch) => AddEach(batch);

    sealed void AddEach(RowBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
            Add(batch.RowAt(row));
    }
}

/// <summary>The rows of data in a file, a sheet or a query's result. They can be scanned more than once.</summary>
internal abstract class RowSource
{
    public const int SampleRows = 1000;

    /// <summary>The first rows, up to <see cref="SampleRows"/>. They show the layout, and suggest the rest.</summary>
    public abstract IReadOnlyList<Row> Sample { get; }

    /// <summary>Whether the sample holds all the rows.</summary>
    public virtual bool IsShort => Sample.Count < SampleRows;

    /// <summary>Whether columns with unknown names are left empty, to spare their unpacking.</summary>
    public virtual bool SkipsColumns => false;

    /// <summary>Of the source as a whole. It costs least to ask after a scan.</summary>
    public abstract string Sha256 { get; }

    /// <summary>Warnings about how the rows are stored. Some are known only after a scan.</summary>
    public virtual IEnumerable<Caution> Cautions => [];

    /// <summary>
    /// Hands every row to a sink, making one sink for each thread. Of several failures it throws the first in the
    /// source.
    /// </summary>
    public abstract void Scan(Func<IRowSink> newSink, Action<double>? progress, CancellationToken cancellation);
}
