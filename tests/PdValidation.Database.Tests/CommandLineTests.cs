using System.Text.Json;
using Npgsql;
using PdValidation.Testing;

namespace PdValidation.Database.Tests;

// The oracle is the same table read from a file.
public class CommandLineTests
{
    private static readonly string Example = Repository.PathOf("examples/sp-2003-2008.csv");

    [ServerTheory]
    [InlineData("npgsql", "--connection-env", "PDVAL_TEST_POSTGRES")]
    [InlineData("npgsql", "--connection", null)]
    [InlineData("odbc", "--connection", null)]
    public void Validate_SameResultsAndNoSecret(string route, string flag, string? variable)
    {
        string[] source =
        [
            "--table",
            Servers.Load(Example, "period int, grade text, pd numeric, obligors int, defaults int"),
            flag,
            variable ?? Servers.ConnectionFor(route),
        ];
        string[] output = ["--simulations", "1000", "--json", "-"];
        string document = Run(["validate", .. source, .. output]);
        Assert.Equal(Results(Run(["validate", Example, .. output])), Results(document));

        string everything =
            document
            + Run(["inspect", .. source])
            + Run(["sql", .. source])
            + Run(["init", .. source, "--output", "-"]);
        Assert.DoesNotContain(new NpgsqlConnectionStringBuilder(Servers.Postgres).Password!, everything);
        Assert.DoesNotContain("127.0.0.1", everything);
    }

    /// <summary>The native program must have kept the drivers' code for every kind of column.</summary>
    [ServerTheory]
    [InlineData("npgsql")]
    [InlineData("odbc")]
    public void Validate_ColumnsOfManyTypes(string route)
    {
        string loans = Servers.Load(
            Servers.Loans,
            "id text, year int, segment text, grade text, pd numeric, exposure numeric, bad int, other real, points int"
        );
        Servers.Execute($"CREATE TYPE {loans}_segment AS ENUM ('Corp', 'Retail', 'SME')");
        Servers.Execute(
            $"""
            CREATE TABLE {loans}_typed AS
            SELECT md5(id)::uuid AS id, make_date(year, 12, 31) AS period, segment::{loans}_segment AS segment,
                grade::char(3) AS grade, pd::float8 AS pd, bad = 1 AS defaulted
            FROM {loans}
            """
        );
        using var folder = new ScratchFolder();
        string file = folder.Write("loans.csv", Servers.ExportCsv($"SELECT * FROM {loans}_typed"));
        string[] output = ["--simulations", "1000", "--json", "-"];
        Assert.Equal(
            Results(Run(["validate", file, .. output])),
            Results(
                Run(["validate", "--table", $"{loans}_typed", "--connection", Servers.ConnectionFor(route), .. output])
            )
        );
    }

    /// <summary>A database returns sums, which do not say how large each obligor is.</summary>
    private static string[] Results(string document) =>
        [
            .. JsonElement
                .Parse(document)
                .GetProperty("results")
                .EnumerateArray()
                .Where(result => result.GetProperty("method").GetString() != "largest-exposures")
                .Select(result => result.GetRawText()),
        ];

    private static string Run(string[] arguments)
    {
        var (status, output, error) = ToolProcess.Of(arguments).Run();
        Assert.Equal((0, ""), (status, error));
        return output;
    }
}
