using PdValidation.Database.Tests.Engines;
using PdValidation.Import;
using PdValidation.Portfolios;
using PdValidation.Testing;

namespace PdValidation.Database.Tests;

// What is refused or doubted. EngineTests compares the counts.
public sealed class SnapshotTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [ServerTheory]
    [InlineData("(1, '2022-12-31', 0), (1, '2022-12-31', 0), (1, '2023-12-31', 0)", "repeated")]
    [InlineData("(1, '2022-12-31', 0), (1, '2023-06-30', NULL), (1, '2023-12-31', 0)", "status that is missing")]
    [InlineData("(1, '2022-12-31', 0), (1, '2023-06-30', 0)", "no window is wholly observed")]
    [InlineData("(1, '2022-12-15', 0), (1, '2022-12-31', 0), (1, '2023-12-31', 0)", "one snapshot a month")]
    public void BadSnapshots_AreRefused(string rows, string cause)
    {
        var source = new DatabaseSource
        {
            Query = $"SELECT *, 'A' AS grade FROM (VALUES {rows}) AS v (id, date, default_flag)",
        };
        var options = new ImportOptions { Snapshots = new() };
        string printed = Servers.ExportCsv(PortfolioReader.CountingQuery(source, options, Servers.Postgres));
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => ReadCounts(printed)).Message);
        Assert.Contains(
            cause,
            Assert
                .Throws<InvalidInputException>(() => PortfolioReader.ReadDatabase(Servers.Postgres, source, options))
                .Message
        );
    }

    [ServerTheory]
    [InlineData("K1,2020-05-01,2020-04-01")]
    [InlineData("K1,01-05-2020,")]
    public void BadEvents_AreRefused(string line) =>
        Assert.Contains("cure before", Assert.Throws<InvalidInputException>(() => ReadWithEvents(line)).Message);

    [ServerFact]
    public void UnmatchedEvents_AreCounted() =>
        Assert.Contains(ReadWithEvents("K1,2020-05-01,\n K2 ,2020-05-01,\nX1,2020-05-01,").Warnings, warning =>
            warning.Contains("1 of 3 default events", StringComparison.Ordinal)
        );

    [ServerFact]
    public void SnapshotsWithoutTheFlag_AreDoubted()
    {
        var source = new DatabaseSource { Table = new Postgres().Load(Scenarios.Snapshots) };
        Portfolio read = PortfolioReader.ReadDatabase(Servers.Postgres, source).Portfolio;
        Assert.Contains(read.Warnings, warning => warning.Contains("flagged again", StringComparison.Ordinal));
    }

    private Portfolio ReadWithEvents(string lines)
    {
        string events = folder.Write("own.csv", $"id,default_date,cure_date\n{lines}\n");
        string table = Servers.Load(events, "id text, default_date text, cure_date date");
        var source = new DatabaseSource { Table = new Postgres().Load(Scenarios.Snapshots) };
        return PortfolioReader
            .ReadDatabase(Servers.Postgres, source, new() { Snapshots = new() { DefaultEvents = table } })
            .Portfolio;
    }

    private Portfolio ReadCounts(string csv) => PortfolioReader.ReadFiles([folder.Write("counts.csv", csv)]).Portfolio;
}
