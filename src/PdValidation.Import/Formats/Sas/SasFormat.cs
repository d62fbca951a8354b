using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Sas;

/// <summary>A SAS data set, .sas7bdat.</summary>
/// <remarks>
/// SAS does not publish the format. The layout is that of "SAS7BDAT Database Binary Format" by Matthew Shotwell, Clint
/// Cummins and others. It has no checksum, so damage within a value cannot be seen.
/// </remarks>
internal sealed class SasFormat : IFileFormat
{
    private static readonly byte[] Mark = Convert.FromHexString(
        "000000000000000000000000C2EA8160B31411CFBD92080009C7318C181F1011"
    );

    public static InvalidInputException Damaged(SourceFile file, Exception cause) =>
        new(
            $"{file.Name}: the SAS file is damaged, cut short or encrypted. Copy it again, or export it as CSV.",
            cause
        );

    public bool Recognises(SourceFile file) => file.Head(Mark.Length).AsSpan().SequenceEqual(Mark);

    public IReadOnlyList<CellGrid> Open(SourceFile file, FormatRequest request, CancellationToken cancellation)
    {
        try
        {
            var pages = new SasFile(file);
            var text = new SasText(pages.EncodingCode, request.Options.Encoding);
            var schema = new SasSchema(pages, text, cancellation);
            var rows = new SasRows(file, pages, schema, cancellation);
            string[] names = [.. schema.Columns.Select(column => column.Name)];
            return [NamedColumnsGrid.Of(file.Name, DescriptionOf(schema, text), names, rows)];
        }
        catch (InvalidDataException exception)
        {
            throw Damaged(file, exception);
        }
        catch (NotSupportedException exception)
        {
            throw new InvalidInputException(
                Invariant($"{file.Name}: the SAS file has more than {Row.MostCells:N0} columns, or is damaged. ")
                    + "Keep only the columns that are needed.",
                exception
            );
        }
    }

    private static string DescriptionOf(SasSchema schema, SasText text)
    {
        string compression = schema.Compression == SasCompression.None ? "" : ", compressed";
        string deleted = schema.DeletedRows == 0 ? "" : Invariant($". Rows deleted in SAS: {schema.DeletedRows:N0}");
        return $"SAS data set in {text.EncodingName}{compression}{deleted}";
    }
}
