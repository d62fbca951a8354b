using System.Text;

namespace PdValidation.Import.Databases;

/// <summary>Writes names and sources in an engine's SQL.</summary>
internal sealed class SqlSyntax(SqlDialect engine)
{
    private const string RowsName = "source_rows";

    public Dialect Dialect { get; } = Dialects.Of(engine);

    public SqlValues Values => field ??= new(Dialect);

    public string CountAll => Dialect.CountAll;

    /// <summary>A name as an identifier, whatever it holds.</summary>
    public string Quote(string name)
    {
        if (name.Length == 0 || name.Any(char.IsControl))
        {
            throw new InvalidInputException(
                "The name of a table or column cannot be empty or hold control characters."
            );
        }

        return Dialect.Quote(name);
    }

    /// <summary>The stored form of a name that the user typed.</summary>
    public string AsStored(string typed)
    {
        if (typed is ['"', .. var quoted, '"'])
            return quoted;
        bool isPlain = typed.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c is '_' or '$');
        return Dialect.StoresCapitals && isPlain ? typed.ToUpperInvariant() : typed;
    }

    /// <summary>What a statement that reads the source must start with; mostly nothing.</summary>
    public string Opening(DatabaseSource source) =>
        Lifted(source) is var (clause, select) ? $"{clause}\n, {RowsName} AS (\n{select}\n)\n" : "";

    /// <summary>What follows FROM.</summary>
    public string From(DatabaseSource source)
    {
        if ((source.Table is null) == (source.Query is null))
            throw new InvalidInputException("Give either --table or --query.");
        if (source.Table is not null)
            return string.Join('.', PartsOf(source.Table.Trim()).Select(Quote));

        return Lifted(source) is null ? $"(\n{OneStatement(source.Query!)}\n) {RowsName}" : RowsName;
    }

    /// <summary>A second statement would escape both the subquery and the read-only transaction.</summary>
    private static string OneStatement(string text)
    {
        string query = text.Trim().TrimEnd(';', ' ', '\t', '\r', '\n');
        if (query.Length > 0 && !query.Any(c => c == ';' || (char.IsControl(c) && !char.IsWhiteSpace(c))))
            return query;
        throw new InvalidInputException(
            "--query must be one SELECT statement, with no semicolon or control character inside it. "
                + "Put anything more in a view."
        );
    }

    private (string Clause, string Select)? Lifted(DatabaseSource source) =>
        Dialect.LiftsCommonTables && source.Query is { } query ? CommonTables.Split(OneStatement(query)) : null;

    /// <summary>Splits at the dots, except within a part that the user put in quotes or brackets.</summary>
    private List<string> PartsOf(string table)
    {
        List<string> parts = [];
        var part = new StringBuilder();
        char? closing = null;
        bool wasQuoted = false;
        string Part() => wasQuoted ? part.ToString() : AsStored(part.ToString());
        for (int i = 0; i < table.Length; i++)
        {
            char c = table[i];
            if (c == closing && (i + 1 == table.Length || table[i + 1] == '.'))
            {
                closing = null;
            }
            else if (closing is null && part.Length == 0 && c is '"' or '`' or '[')
            {
                closing = c == '[' ? ']' : c;
                wasQuoted = true;
            }
            else if (closing is null && c == '.')
            {
                parts.Add(Part());
                part.Clear();
                wasQuoted = false;
            }
            else
            {
                part.Append(c);
            }
        }

        return [.. parts, Part()];
    }
}
