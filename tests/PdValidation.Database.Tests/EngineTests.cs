using PdValidation.Database.Tests.Engines;
using PdValidation.Import;
using PdValidation.Portfolios;
using PdValidation.Testing;

namespace PdValidation.Database.Tests;

// The oracle is the same rows read from files, which the Import tests hold equal to naive loops.
public sealed class EngineTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Names => [.. Scenarios.All.Keys];

    /// <summary>Merging takes window functions, which Debian's ClickHouse is too old for.</summary>
    public static TheoryData<string> Unmerged =>
        [.. Scenarios.All.Where(pair => pair.Value.Options.MergeBy is null).Select(pair => pair.Key)];

    public void Dispose() => folder.Dispose();

    [ServerTheory]
    [MemberData(nameof(Names))]
    public void Postgres_EqualsTheFiles(string name) =>
        AssertEqualsTheFiles(name, new Postgres(), Servers.Postgres, Servers.Odbc);

    [ServerTheory]
    [MemberData(nameof(Names))]
    public void MariaDb_EqualsTheFiles(string name) => AssertEqualsTheFiles(name, new MariaDb(), MariaDb.Odbc);

    [ServerTheory]
    [MemberData(nameof(Names))]
    public void Sqlite_EqualsTheFiles(string name)
    {
        var sqlite = new Sqlite(folder.PathOf("risk.db"));
        AssertEqualsTheFiles(name, sqlite, sqlite.Odbc);
    }

    [ServerTheory]
    [MemberData(nameof(Names))]
    public void DuckDb_EqualsTheFiles(string name) => AssertEqualsTheFiles(name, new DuckDb(folder.PathOf("out.csv")));

    [ServerTheory]
    [MemberData(nameof(Unmerged))]
    public void ClickHouse_EqualsTheFiles(string name) => AssertEqualsTheFiles(name, new ClickHouse());

    // These two engines cast any text to a number, so that 15.06.2020 would be the year 15, and 2020/06/15 its year.
    [ServerTheory]
    [InlineData("15.06.2020")]
    [InlineData("2020/06/15")]
    [InlineData("15JUN2020")]
    public void DefaultDate_NotReadable_IsRefused(string date)
    {
        var sqlite = new Sqlite(folder.PathOf("risk.db"));
        Scenario scenario = Scenarios.All["snapshots with events"];
        scenario = scenario with { Events = scenario.Events! with { Rows = [$"K0,{date},"] } };
        foreach (
            var (engine, connection) in new (Engine, string)[] { (new MariaDb(), MariaDb.Odbc), (sqlite, sqlite.Odbc) }
        )
        {
            var source = new DatabaseSource { Table = engine.Load(scenario.Book) };
            var refusal = Assert.Throws<InvalidInputException>(() =>
                PortfolioReader.ReadDatabase(connection, source, scenario.With(engine.Load))
            );
            Assert.Contains("year first", refusal.Message);
        }
    }

    [ServerFact]
    public void MariaDb_CannotWrite()
    {
        string sequence = Engine.NewName();
        new MariaDb().Export($"CREATE SEQUENCE {sequence}");
        var source = new DatabaseSource { Query = $"SELECT NEXTVAL({sequence}) AS grade" };
        var refusal = Assert.Throws<InvalidInputException>(() => PortfolioReader.ReadDatabase(MariaDb.Odbc, source));
        Assert.Contains("READ ONLY", refusal.Message);
    }

    /// <summary>Through the query that is printed without a connection, and then through each connection.</summary>
    private void AssertEqualsTheFiles(string name, Engine engine, params string[] connections)
    {
        Scenario scenario = Scenarios.All[name];
        string book = folder.Write("book.csv", scenario.Book.Csv);
        Portfolio ofFiles = PortfolioReader
            .ReadFiles([book], scenario.With(events => folder.Write("events.csv", events.Csv)))
            .Portfolio;
        Assert.Contains(ofFiles.Cohorts(), cohort => cohort.Total.Defaults > 0);

        var source = new DatabaseSource { Table = engine.Load(scenario.Book) };
        ImportOptions options = scenario.With(engine.Load);
        string query = PortfolioReader.CountingQuery(source with { Dialect = engine.Dialect }, options);
        string counts = folder.Write("counts.csv", engine.Export(query));
        var ofCounts = new ImportOptions
        {
            By = options.By,
            External = options.External,
            Score = options.Score is null ? null : "score",
        };
        Servers.AssertEqual(ofFiles, PortfolioReader.ReadFiles([counts], ofCounts).Portfolio);

        foreach (string connection in connections)
        {
            Portfolio ofDatabase = PortfolioReader.ReadDatabase(connection, source, options).Portfolio;
            Servers.AssertEqual(ofFiles, ofDatabase);
            Assert.Equal(ofFiles.Review.Merged, ofDatabase.Review.Merged);
        }
    }
}
