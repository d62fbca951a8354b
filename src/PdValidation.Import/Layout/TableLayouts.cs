using PdValidation.Import.Cells;
using PdValidation.Import.Formats;
using PdValidation.Import.Layout.Parts;
using PdValidation.Import.Layout.Reshaping;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout;

/// <summary>Makes tidy tables of a file's cells.</summary>
internal static class TableLayouts
{
    // The first that fits a file reads it. A header row is found in any file, so that layout stays last.
    private static readonly ITableLayout[] All =
    [
        new NamedColumnsLayout(),
        new NoHeaderLayout(),
        new HeaderRowLayout(),
    ];

    /// <summary>One table, or one for each sheet where the sheets are parts of one book.</summary>
    public static IReadOnlyList<SourceTable> Read(SourceFile file, TableRequest request)
    {
        var ofFormat = new FormatRequest(request.Options, IsUsed, NamesIn);
        var cells = new FileCells(file.Name, FileFormats.Open(file, ofFormat, request.Cancellation));
        return SheetsAsParts.Read(cells, request, TableOf) ?? [TableOf(cells.Choose(request))];

        SourceTable TableOf(CellGrid grid)
        {
            SourceTable table = All.Select(layout => layout.Read(grid, request)).OfType<SourceTable>().First();
            return request.IsBook ? Reshapes.Apply(table, grid, request) : table;
        }

        bool IsUsed(string name) => request.IsColumnName(name) || request.RoleOf(name) == Role.DefaultRate;

        IReadOnlyList<string>? NamesIn(IReadOnlyList<Row> rows) => Header.Find(rows, request.IsColumnName)?.Names;
    }
}
