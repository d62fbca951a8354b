using System.Text;
using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Parts;

/// <summary>Gives a table a column that has one value throughout, such as the year in its file's name.</summary>
internal static class AddedColumns
{
    /// <param name="table">The table.</param>
    /// <param name="name">Of the new column.</param>
    /// <param name="value">On every row.</param>
    /// <param name="origin">Where the value was found, for the audit trail.</param>
    public static SourceTable With(this SourceTable table, string name, string value, string origin) =>
        table with
        {
            Header = table.Header with { Names = [.. table.Header.Names, name] },
            Rows = new RewrittenRows(table.Rows, () => new Appender(table.Header, name, value).Rewrite),
            Steps = [.. table.Steps, $"Added the column '{name}' with the value '{value}', from {origin}."],
        };

    /// <summary>
    /// As <see cref="With"/>, but the table's own columns for the role are renamed out of the way.
    /// </summary>
    public static SourceTable WithRole(
        this SourceTable table,
        TableRequest request,
        Role role,
        string value,
        string origin
    )
    {
        var names = table.Header.Names.Select(name => request.RoleOf(name) == role ? $"unused {name}" : name);
        SourceTable renamed = table with { Header = table.Header with { Names = [.. names] } };
        return renamed.With(request.NameFor(role), value, origin);
    }

    private sealed class Appender(Header header, string name, string value)
    {
        private readonly RowWriter writer = new(header.Names.Count + 1);
        private readonly byte[] bytes = Encoding.UTF8.GetBytes(value);
        private readonly byte[] firstName = Encoding.UTF8.GetBytes(header.Names.Count > 0 ? header.Names[0] : "");
        private readonly int fields = header.Names.Count;
        private readonly int fewestFields = header.Width;

        public Row Rewrite(Row row)
        {
            // These rows pass unchanged, so that they are still reported as bad rows or left out as remarks.
            if (row.Count < fewestFields || IsRemark(row))
                return row;

            writer.Start(row.Line);
            for (int cell = 0; cell < fields; cell++)
                Copy(row, cell);
            if (IsHeader(row))
                writer.AddText(name);
            else
                writer.AddUtf8(bytes);
            for (int cell = fields; cell < row.Count; cell++)
                Copy(row, cell);
            return writer.Row;
        }

        private void Copy(Row row, int cell)
        {
            if (cell < row.Count)
                writer.AddUtf8(row[cell], row.KindOf(cell));
            else
                writer.AddUtf8([]);
        }

        private bool IsHeader(Row row) =>
            row.Count > 0 && row[0].SequenceEqual(firstName) && row.Texts().SequenceEqual(header.Names);

        private bool IsRemark(Row row)
        {
            bool opensAsData = row.Count > 1 && !row[1].IsEmpty && row[0] is [>= (byte)'0' and not (byte)'=', ..];
            return !opensAsData && header.Line > 0 && Words.IsRemark([.. row.Texts().Where(text => text.Length > 0)]);
        }
    }
}
