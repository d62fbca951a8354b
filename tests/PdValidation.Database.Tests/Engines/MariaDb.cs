using PdValidation.Import;

namespace PdValidation.Database.Tests.Engines;

/// <summary>Its tables have the usual collation, which ignores case and accents.</summary>
internal sealed class MariaDb() : Engine(SqlDialect.MySql)
{
    private static readonly string Port = Servers.Named("MARIADB_PORT");

    public static string Odbc => $"Driver={{MariaDB Unicode}};Server=127.0.0.1;Port={Port};Database=risk;Uid=root";

    public override string Load(Table table)
    {
        static string TypeOf(string type) =>
            type switch
            {
                "real" => "float",
                "decimal" => "decimal(24, 10)",
                _ => type,
            };

        string name = NewName();
        Export($"SET sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES';\n{table.Statements(name, TypeOf)}");
        return name;
    }

    public override string Export(string query) =>
        Run(
            "mariadb",
            ["--no-defaults", "--host=127.0.0.1", $"--port={Port}", "--default-character-set=utf8mb4", "--raw", "risk"],
            query
        );
}
