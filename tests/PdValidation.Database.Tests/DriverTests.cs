using PdValidation.Database.Tests.Engines;
using PdValidation.Import;
using PdValidation.Import.Databases;
using PdValidation.Testing;

namespace PdValidation.Database.Tests;

// The oracle is the same rows read from a file.
public sealed class DriverTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [ServerFact]
    public void QuantileGroupsAndFlags_EqualTheFile()
    {
        // A database follows no migration between quantile groups.
        var options = new ImportOptions
        {
            By = ["income", "secured"],
            Bins = 4,
            Id = "none",
            Default = "flag",
        };
        var rows = Scenarios.Drivers.Rows.Select((row, i) => row + (i % 3 == 0 ? ",true" : ",false"));
        var table = new Table(Scenarios.Drivers.Columns + ", secured boolean", [.. rows]);
        var source = new DatabaseSource { Table = new Postgres().Load(table) };

        Servers.AssertEqual(
            PortfolioReader.ReadFiles([folder.Write("loans.csv", table.Csv)], options).Portfolio,
            PortfolioReader.ReadDatabase(Servers.Postgres, source, options).Portfolio
        );
    }

    [ServerFact]
    public void ClickHouse_CountsByEachDriver()
    {
        // By hand: with two binary digits after the first, 100 and 111 fall to 96, and -0.3 to -0.3125.
        const string Rows = "SELECT 'A' AS grade, 0 AS bad, 'x' AS place, arrayJoin([100, 111, -0.3, 0]) AS size";
        var source = new DatabaseSource { Query = Rows };
        var options = new ImportOptions
        {
            Grade = "grade",
            Default = "bad",
            By = ["place", "size"],
        };
        var syntax = new SqlSyntax(SqlDialect.ClickHouse);
        var rows = new SourceRows(syntax, source, new StoredTables(null, syntax).Book(source, options), options);
        string Run(string query) => ClickHouse.Query($"{query}\nFORMAT CSV");

        string counts = Run(new CountingQuery(rows).Text(new DriverQuery(rows, [null, 2])));

        string[] survey = Run(DriverQuery.Survey(rows)).Trim().Split(',');

        Assert.Equal(["1", "4", "-0.3", "111"], [survey[0], .. survey[5..]]);
        Assert.Equal(
            [@"0,""x"",\N,""A"",0,4", @"1,\N,-0.3125,""A"",0,1", @"1,\N,0,""A"",0,1", @"1,\N,96,""A"",0,2"],
            counts.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order(StringComparer.Ordinal)
        );
    }

    [ServerTheory]
    [InlineData("id", "the column of --id")]
    [InlineData("income:labels", "'income': it has")]
    [InlineData("absent", "--by")]
    public void UnfitColumn_IsRefusedByName(string column, string cause)
    {
        var source = new DatabaseSource { Table = new Postgres().Load(Scenarios.Drivers) };

        var refusal = Assert.Throws<InvalidInputException>(() =>
            PortfolioReader.ReadDatabase(Servers.Postgres, source, new() { By = [column] })
        );

        Assert.Contains(cause, refusal.Message);
    }
}
