using PdValidation.Import;

namespace PdValidation.Database.Tests.Engines;

internal sealed class Postgres() : Engine(SqlDialect.PostgreSql)
{
    public override string Load(Table table)
    {
        string name = NewName();
        Servers.Execute(
            table.Statements(name, type => type == "double" ? "double precision" : type) + $"ANALYZE {name}"
        );
        return name;
    }

    public override string Export(string query) => Servers.ExportCsv(query);
}
