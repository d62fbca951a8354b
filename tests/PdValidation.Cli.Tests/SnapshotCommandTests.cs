using System.Text.Json;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests;

// The figures are counted by hand from the few rows.
public sealed class SnapshotCommandTests : IDisposable
{
    private const string Rows = """
        id,date,grade,pd,other_pd,dpd
        =1+1,2022-12-31,A,0.01,0.02,0
        =1+1,2023-12-31,B,0.05,0.02,0
        2,2022-12-31,B,0.05,0.04,30
        2,2023-12-31,B,0.05,0.04,120
        3,2022-12-31,B,0.05,0.04,90
        4,2022-12-31,A,0.01,0.03,0
        """;

    private static readonly string[] Flags = ["--snapshots", "--default", "dpd", "--default-value", ">=90"];

    private readonly ScratchFolder folder = new();

    private string Data => field ??= folder.Write("monthly.csv", Rows);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("validate")]
    [InlineData("benchmark")]
    [InlineData("compare --model pd --model other_pd")]
    public void Command_ReconcilesTheCohort(string command)
    {
        string page = folder.PathOf("report.html");
        var outcome = Tool.Run([.. command.Split(' '), Data, .. Flags, "--html", page, "--json", "-"]);
        var account = JsonElement.Parse(outcome.Out).Find("reconciliation", "2022-12-31");
        string[] names = ["rows", "already_in_default", "excluded", "pool", "defaults", "exits", "survivors"];
        Assert.Equal([4, 1, 0, 3, 1, 1, 1], names.Select(name => account.Value(name)));
        Assert.Contains("From rows to cohorts", File.ReadAllText(page));
    }

    [Theory]
    [InlineData("inspect")]
    [InlineData("validate --json -")]
    public void Cohorts_AreWrittenRowByRow(string command)
    {
        string path = folder.PathOf("cohorts.csv");
        Assert.Equal(0, Tool.Run([.. command.Split(' '), Data, .. Flags, "--cohorts", path]).Status);
        Assert.Equal(
            [
                "period,id,segment,grade,pd,fate,default,end_grade,line",
                "2022-12-31,2,,B,0.05,default,1,,4",
                "2022-12-31,3,,B,0.05,already in default,,,6",
                "2022-12-31,4,,A,0.01,exit,0,,7",
                "2022-12-31,'=1+1,,A,0.01,survivor,0,B,2",
            ],
            File.ReadAllLines(path)
        );
    }

    [Fact]
    public void Cohorts_NeverReplaceTheInput()
    {
        var outcome = Tool.Run(["inspect", Data, .. Flags, "--cohorts", Data]);
        Assert.Equal((2, Rows), (outcome.Status, File.ReadAllText(Data)));
    }

    [Theory]
    [InlineData("--cohort-every month")]
    [InlineData("--exclude-withdrawn")]
    [InlineData("--cohorts out.csv")]
    public void FlagOfSnapshots_NeedsThem(string flag) =>
        Assert.Contains("--snapshots", Tool.Run(["inspect", Data, .. flag.Split(' ')]).Error);

    [Fact]
    public void Doubt_TurnsTheConclusionGreyAndIsTold()
    {
        string table = folder.Write("table.csv", "grade,realised_pd,obligors,defaults\nA,0.01,900,9\nB,0.1,900,90\n");
        var conclusions = JsonElement
            .Parse(Tool.Run(["validate", table, "--json", "-"]).Out)
            .GetProperty("conclusions");
        Assert.Equal(
            ["grey", "green", "grey", "amber"],
            conclusions.EnumerateArray().Select(each => each.Text("light"))
        );
        Assert.Contains("--pd", conclusions[3].Text("text"));
    }

    [Fact]
    public void Filters_ComeFromTheConfigurationToo()
    {
        string configuration = folder.Write("pdval.toml", "[input]\nwhere = [\"id!=2,3\", \"date=2022\"]\n");
        string shown = Tool.Run(["inspect", Data, "--config", configuration]).Out;
        Assert.Contains("The filter id!=2,3 removed 3 rows.", shown);
        Assert.Contains("The filter date=2022 removed 1 row.", shown);
    }
}
