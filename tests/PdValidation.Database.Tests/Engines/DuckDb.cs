using PdValidation.Import;
using PdValidation.Testing;

namespace PdValidation.Database.Tests.Engines;

internal sealed class DuckDb(string file) : Engine(SqlDialect.DuckDb)
{
    private readonly List<string> loading = [];

    /// <summary>The tables are made with the query, as starting the client takes longer than either.</summary>
    public override string Load(Table table)
    {
        string name = NewName();
        loading.Add(table.Statements(name, type => type == "decimal" ? "decimal(18, 10)" : type));
        return name;
    }

    public override string Export(string query)
    {
        string statements = $"{string.Concat(loading)}COPY ({query}) TO '{file}' (FORMAT csv, HEADER)";
        Run("node", [Repository.PathOf(".ci/sql/duckdb.mjs")], statements);
        return File.ReadAllText(file);
    }
}
