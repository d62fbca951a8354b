namespace PdValidation.Import.Cells;

/// <summary>The cells of a format that keeps the names of its columns apart, so that every row is data.</summary>
internal sealed class NamedColumnsGrid(RowSource rows) : CellGrid
{
    public static CellGrid Of(string name, string description, IReadOnlyList<string> columns, RowSource rows) =>
        new NamedColumnsGrid(rows)
        {
            Name = name,
            Description = description,
            Top = rows.Sample,
            ColumnNames = columns,
        };

    public override RowSource RowsBelow(long line, Func<int, bool> fillsDown) => rows;
}
