using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout;

/// <summary>R's <c>write.table</c> opens each row with a name, and gives that column no field in the header.</summary>
internal static class RowNames
{
    /// <summary>Whether every row has one field more than the header, and the first differs from row to row.</summary>
    public static bool Precede(Header header, CellGrid grid, TableRequest request)
    {
        int fields = header.Names.Count;
        Row[] rows = [.. grid.Top.Where(row => row.Line > header.LastLine && !row.IsBlank)];
        bool haveOneMore = rows.Length > 0 && rows.All(row => row.Count == fields + 1);
        if (grid.Delimiter is null || header.Width < fields || !haveOneMore)
            return false;

        bool closesWithDelimiter = rows.All(row => row[fields].IsEmpty);
        bool namesDiffer = rows.Select(row => row.Text(0)).Except([""]).Count() == rows.Length;
        bool mayBeSplitNumber = grid.Delimiter == ',' && HasSplitNumber(header, rows, request);
        return namesDiffer && !closesWithDelimiter && !mayBeSplitNumber && NumbersStandRight(header, rows[0], request);
    }

    private static bool NumbersStandRight(Header header, Row row, TableRequest request)
    {
        var numeric = header.Names.Index().Where(column => request.FirmRoleOf(column.Item) is Role.Pd or Role.Obligors);
        return numeric
            .Select(column => row.Text(column.Index + 1))
            .All(text => NumberText.IsNumber(text) || Words.IsMissing(text));
    }

    /// <summary>An unquoted decimal comma or thousands separator gives each row one field too many as well.</summary>
    private static bool HasSplitNumber(Header header, Row[] rows, TableRequest request)
    {
        return Enumerable.Range(0, header.Names.Count).Any(IsSplit);

        bool IsSplit(int column)
        {
            if (!rows.All(row => IsDigits(row.Text(column)) && IsDigits(row.Text(column + 1).TrimEnd('%'))))
                return false;
            return request.RoleOf(header.Names[column]) switch
            {
                Role.Pd or Role.Lgd or Role.DefaultRate => true,
                Role.Exposure or Role.Score => !CountsUp(rows),
                Role.Obligors => !CountsUp(rows) && rows.All(row => row.Text(column + 1).Length == 3),
                _ => false,
            };
        }
    }

    /// <summary>Rows that are numbered, among too many to be the grades of a scale.</summary>
    private static bool CountsUp(Row[] rows) =>
        rows.Length > 30 && rows.Index().All(row => row.Item.Text(0) == Invariant($"{row.Index + 1}"));

    private static bool IsDigits(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);
}
