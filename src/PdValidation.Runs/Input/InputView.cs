using PdValidation.Import.Layout;
using PdValidation.Portfolios;

namespace PdValidation.Runs.Input;

/// <summary>Shows how each input was read: its format, its rows and its columns.</summary>
internal sealed class InputView(TextWriter output)
{
    public void ShowUnread(SourceTable table)
    {
        output.WriteLine(table.Name);
        foreach (string note in table.Steps.Prepend(table.Format))
            output.WriteLine("  " + note);
        Columns(table, new Dictionary<string, string>());
        output.WriteLine();
    }

    public void Show(InputRecord input, SourceTable? table)
    {
        output.WriteLine(input.Role == "portfolio" ? input.Name : $"{input.Name} ({input.Role})");
        string skipped = input.SkippedRows > 0 ? Invariant($", {input.SkippedRows:N0} skipped") : "";
        output.WriteLine(Invariant($"  Rows: {input.Rows:N0} used{skipped}. SHA-256: {input.Sha256}"));
        foreach (string note in input.Notes)
            output.WriteLine("  " + note);

        if (table is not null)
        {
            Columns(table, input.Columns);
        }
        else
        {
            var roles = input.Columns.Select(pair => new[] { pair.Value, pair.Key });
            AlignedColumns.Write(output, ["Column", "Read as"], roles, textColumns: 2);
        }

        output.WriteLine();
    }

    private void Columns(SourceTable table, IReadOnlyDictionary<string, string> roles)
    {
        var columns = Enumerable
            .Range(0, table.Header.Names.Count)
            .Select(index => SourceColumn.Of(table, index))
            .Where(column => column.Name.Length > 0);
        AlignedColumns.Write(
            output,
            ["Column", "Read as", "First values"],
            columns
                .OrderBy(column => RoleOf(column) == "-")
                .Select(column => new[] { column.Name, RoleOf(column), FirstValues(column) }),
            textColumns: 3
        );

        string RoleOf(SourceColumn column) =>
            string.Join(
                ", ",
                roles.Where(pair => pair.Value == column.Name).Select(pair => pair.Key).DefaultIfEmpty("-")
            );

        string FirstValues(SourceColumn column) =>
            LabelText.Shown(
                string.Join(
                    " | ",
                    table.Sample.Select(row => row.Text(column.Index)).Where(text => text.Length > 0).Distinct().Take(4)
                )
            );
    }
}
