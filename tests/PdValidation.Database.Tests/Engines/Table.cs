namespace PdValidation.Database.Tests.Engines;

/// <summary>Rows for a file and for a database alike.</summary>
/// <param name="Columns">
/// Names and types, as in "id text, pd real". The types are text, int, real (4 bytes), double, decimal, date and
/// boolean.
/// </param>
/// <param name="Rows">Lines of cells with commas between them and no quotes. An empty cell is NULL.</param>
internal sealed record Table(string Columns, IReadOnlyList<string> Rows)
{
    public (string Name, string Type)[] Schema { get; } =
    [.. Columns.Split(", ").Select(column => (column.Split(' ')[0], column.Split(' ')[1]))];

    public string Csv => string.Join('\n', Rows.Prepend(string.Join(',', Schema.Select(c => c.Name)))) + "\n";

    /// <summary>The text's own header is dropped.</summary>
    public static Table Of(string columns, string csv) =>
        new(columns, csv.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)[1..]);

    /// <summary>The statements that make and fill the table, in standard SQL.</summary>
    /// <param name="name">Of the table.</param>
    /// <param name="typeOf">The engine's name for a type.</param>
    public string Statements(string name, Func<string, string> typeOf)
    {
        string Literal(string cell, int column) =>
            cell.Length == 0 ? "NULL"
            : Schema[column].Type is "text" or "date" ? $"'{cell.Replace("'", "''", StringComparison.Ordinal)}'"
            : cell;

        var columns = Schema.Select(column => $"\"{column.Name}\" {typeOf(column.Type)}");
        var rows = Rows.Select(row => $"({string.Join(", ", row.Split(',').Select(Literal))})");
        return $"CREATE TABLE {name} ({string.Join(", ", columns)});\n"
            + $"INSERT INTO {name} VALUES\n{string.Join(",\n", rows)};\n";
    }
}
