using PdValidation.Import.Cells;
using PdValidation.Import.Formats;
using PdValidation.Import.Formats.Sas;

namespace PdValidation.Import.Tests.Sas;

internal static class SasCells
{
    /// <summary>The names, and then the texts of every row.</summary>
    public static string[][] Of(byte[] bytes, string? encoding = null)
    {
        using var file = SourceFile.Of("data.sas7bdat", new MemoryStream(bytes));
        var request = new FormatRequest(new() { Encoding = encoding }, _ => true, _ => null);
        CellGrid grid = new SasFormat().Open(file, request, CancellationToken.None)[0];
        var rows = Layout.Profiles.Passes.Load(grid.RowsBelow(0, _ => false), _ => true, CancellationToken.None);
        return
        [
            [.. grid.ColumnNames!],
            .. rows.Select(row => row.Texts()),
        ];
    }
}
