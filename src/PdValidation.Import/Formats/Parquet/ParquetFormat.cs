using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Parquet;

/// <summary>Apache Parquet.</summary>
internal sealed class ParquetFormat : IFileFormat
{
    public bool Recognises(SourceFile file) => file.Head(4).AsSpan().SequenceEqual("PAR1"u8);

    public IReadOnlyList<CellGrid> Open(SourceFile file, FormatRequest request, CancellationToken cancellation)
    {
        var rows = new ParquetRows(file, request, cancellation);
        return [NamedColumnsGrid.Of(file.Name, "Parquet", rows.ColumnNames, rows)];
    }
}
