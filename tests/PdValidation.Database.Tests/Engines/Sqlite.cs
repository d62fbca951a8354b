using PdValidation.Import;

namespace PdValidation.Database.Tests.Engines;

internal sealed class Sqlite(string file) : Engine(SqlDialect.Sqlite)
{
    public string Odbc => $"Driver={{SQLite3}};Database={file}";

    public override string Load(Table table)
    {
        string name = NewName();
        Export(table.Statements(name, type => type));
        return name;
    }

    public override string Export(string query) => Run("sqlite3", ["-bail", "-csv", "-header", file], query + ";");
}
