using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>A row of a table that is being reshaped.</summary>
/// <param name="Line">From which it came. Messages quote it.</param>
/// <param name="Cells">There may be fewer than the table has columns.</param>
internal sealed record DraftRow(long Line, Cell[] Cells)
{
    public string[] Filled => [.. Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text)];

    public bool IsRemark => Words.IsRemark(Filled);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;

    public static DraftRow Of(Row row) => new(row.Line, Cell.AllOf(row));

    public IEnumerable<Cell> At(IEnumerable<int> columns) => columns.Select(column => this[column]);

    public string KeyOf(IEnumerable<int> columns) => string.Join('\n', At(columns).Select(cell => cell.Text));

    public Row ToRow()
    {
        var writer = new RowWriter(Cells.Length);
        writer.Start(Line);
        foreach (Cell cell in Cells)
            writer.AddText(cell.Text, cell.Kind);
        return writer.Row.Copy();
    }
}
