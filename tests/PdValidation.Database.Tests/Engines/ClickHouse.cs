using PdValidation.Import;

namespace PdValidation.Database.Tests.Engines;

/// <summary>Two shards. Alternate rows go to each, so that every join must cross them.</summary>
internal sealed class ClickHouse() : Engine(SqlDialect.ClickHouse)
{
    private static readonly string[] Ports = Servers.Named("CLICKHOUSE_PORTS").Split(',');

    public static string Query(string query, int shard = 0, string input = "") =>
        Run("clickhouse-client", ["--host", "127.0.0.1", "--port", Ports[shard], "--query", query], input);

    public override string Load(Table table)
    {
        string name = NewName();
        string[][] rows = [.. table.Rows.Select(row => row.Split(','))];
        var columns = table.Schema.Select(
            (column, i) => $"\"{column.Name}\" {TypeOf(column.Type, hasGaps: rows.Any(row => row[i].Length == 0))}"
        );
        foreach (int shard in Enumerable.Range(0, Ports.Length))
        {
            var lines = rows.Where((_, row) => row % Ports.Length == shard).Select(row => row.Select(Escaped));
            Query($"CREATE TABLE {name} ({string.Join(", ", columns)}) ENGINE = Memory", shard);
            Query(
                $"INSERT INTO {name} FORMAT TSV",
                shard,
                string.Concat(lines.Select(l => string.Join('\t', l) + "\n"))
            );
        }

        string shards = string.Join(',', Ports.Select(port => $"127.0.0.1:{port}"));
        Query($"CREATE VIEW {name}_all AS SELECT * FROM remote('{shards}', default, {name})");
        return name + "_all";
    }

    public override string Export(string query) => Query($"{query}\nFORMAT CSVWithNames");

    private static string Escaped(string cell) =>
        cell.Length == 0 ? @"\N" : cell.Replace(@"\", @"\\", StringComparison.Ordinal);

    private static string TypeOf(string type, bool hasGaps)
    {
        string stored = type switch
        {
            "int" => "Int64",
            "real" => "Float32",
            "double" => "Float64",
            "decimal" => "Decimal(18, 10)",
            "date" => "Date",
            _ => "String",
        };
        return hasGaps ? $"Nullable({stored})" : stored;
    }
}
