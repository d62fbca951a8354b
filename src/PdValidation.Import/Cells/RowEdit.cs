namespace PdValidation.Import.Cells;

/// <summary>
/// Gives a row with some of its cells replaced. Each thread has its own, and reuses it for every row.
/// </summary>
internal sealed class RowEdit
{
    private readonly RowWriter replacements = new(columns: 4);
    private readonly RowWriter edited = new(columns: 16);
    private readonly List<int> replaced = [];

    /// <summary>The writer to which the cell's new value must be added next.</summary>
    public RowWriter Replace(int cell)
    {
        if (replaced.Count == 0)
            replacements.Start(line: 0);
        replaced.Add(cell);
        return replacements;
    }

    /// <summary>The row with the replacements made since the last call. It holds until the next.</summary>
    public Row Apply(Row row)
    {
        if (replaced.Count == 0)
            return row;

        edited.Start(row.Line);
        for (int cell = 0; cell < row.Count; cell++)
        {
            var (source, index) = replaced.IndexOf(cell) is >= 0 and int place
                ? (replacements.Row, place)
                : (row, cell);
            edited.AddUtf8(source[index], source.KindOf(index));
        }

        replaced.Clear();
        return edited.Row;
    }
}
