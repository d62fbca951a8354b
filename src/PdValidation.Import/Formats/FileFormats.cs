using PdValidation.Import.Cells;
using PdValidation.Import.Formats.Excel;
using PdValidation.Import.Formats.Parquet;
using PdValidation.Import.Formats.Sas;
using PdValidation.Import.Formats.Text;

namespace PdValidation.Import.Formats;

/// <summary>The formats that can be read.</summary>
internal static class FileFormats
{
    // The first that recognises a file reads it. Text takes any file, so it stays last.
    private static readonly IFileFormat[] All =
    [
        new ExcelFormat(),
        new ParquetFormat(),
        new SasFormat(),
        new TextFormat(),
    ];

    public static IReadOnlyList<CellGrid> Open(SourceFile file, FormatRequest request, CancellationToken cancellation)
    {
        if (file.Head(1) is [])
            throw new InvalidInputException($"{file.Name}: the file is empty, so there is no data. Export it again.");
        return All.First(format => format.Recognises(file)).Open(file, request, cancellation);
    }
}
