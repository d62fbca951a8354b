using System.Text.Json;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Models;

public sealed class ValidateAllTests : IDisposable
{
    private const string Book = "grade,pd,obligors,defaults\nA,0.001,10000,9\nB,0.02,5000,90\n";
    private const string Cards = "simulations = 200\n[models.Cards]\ndata = 'cards.csv'\n";

    private readonly ScratchFolder folder = new();

    public ValidateAllTests() => folder.Write("cards.csv", Book);

    public void Dispose() => folder.Dispose();

    /// <summary>The faults are those that bench/bank.py plants.</summary>
    [Fact]
    public void Example_OverTwoQuarters_ShowsThePlantedFaults()
    {
        string bank = Repository.PathOf("examples/bank");
        foreach (var (quarter, date) in new[] { ("2024-Q4", "2025-01-31"), ("2025-Q1", "2025-04-30") })
        {
            var run = Tool.Run(
                "validate-all",
                $"{bank}/models.toml",
                "--data",
                $"{bank}/{quarter}",
                "--date",
                date,
                "--results",
                folder.PathOf("results")
            );
            Assert.True(run.Status == 0, run.Error);
        }

        var overview = Read("overview-2025-04-30.json");
        var red = overview
            .GetProperty("models")
            .EnumerateArray()
            .Where(m => m.GetProperty("lights").EnumerateObject().Any(l => l.Value.GetString() == "red"));
        Assert.Equal(["Consumer loans", "Corporates"], red.Select(m => m.Text("name")).Order());
        string[] findings =
        [
            .. overview
                .GetProperty("findings")
                .EnumerateArray()
                .Select(f => $"{f.Text("id")} {f.Text("status")} {f.GetProperty("overdue")}"),
        ];
        Assert.Equal(["C1 continuing True", "V1 continuing True"], findings[..2]);
        Assert.Contains("C4-West not-retested False", findings);
        Assert.Contains(
            "href=\"Small%20firms/2025-04-30.html\"",
            File.ReadAllText(folder.PathOf("results/overview-2025-04-30.html"))
        );
        Assert.Equal(
            overview.GetProperty("findings").GetRawText(),
            Tool.Json("overview", folder.PathOf("results")).GetProperty("findings").GetRawText()
        );
    }

    [Fact]
    public void ModelThatCannotBeRead_IsShownAsThat_KeepsItsFindings_AndStopsNoOther()
    {
        folder.Write("firms.csv", Book);
        folder.Write("firms.toml", "[findings.V1]\ntitle = 'No manual'\n");
        string list = "[models.Firms]\ndata = 'firms.csv'\nnotes = 'firms.toml'\n[models.Cards]\ndata = 'cards.csv'\n";
        Run(list, "2025-01-31");
        folder.Write("firms.csv", Book + "C,0.1,many,1\n");
        var run = Run(list, "2025-04-30");

        Assert.Equal(2, run.Status);
        Assert.Contains("Firms could not be validated: firms.csv, line 4", run.Error);
        var overview = Read("overview-2025-04-30.json");
        var firms = overview.GetProperty("models")[0];
        Assert.Equal(("Firms", null), (firms.Text("name"), firms.GetProperty("lights").Text("calibration")));
        Assert.Contains("many", firms.GetProperty("refusal").Text("text"));
        Assert.Equal("V1", overview.GetProperty("findings")[0].Text("id"));
        Assert.DoesNotContain(Path.GetFileName(folder.Root), overview.GetRawText());
        Assert.Equal("2025-01-31.json", PreviousOf("Cards/2025-04-30.json"));
    }

    [Fact]
    public void SecondRunOnADate_OverwritesNothing_AndFollowsTheSamePreviousResult()
    {
        Run(Cards, "2025-01-31");
        Run(Cards, "2025-04-30");
        var filed = Directory
            .GetFiles(folder.PathOf("results"), "*", SearchOption.AllDirectories)
            .ToDictionary(f => f, File.ReadAllBytes);
        folder.Write("cards.csv", Book.Replace("90", "95", StringComparison.Ordinal));
        Run(Cards, "2025-04-30");
        Run(Cards, "2025-07-31");

        Assert.All(filed, file => Assert.Equal(file.Value, File.ReadAllBytes(file.Key)));
        Assert.Equal("2025-01-31.json", PreviousOf("Cards/2025-04-30-2.json"));
        Assert.Equal("2025-04-30-2.json", PreviousOf("Cards/2025-07-31.json"));
    }

    [Fact]
    public void Settings_OfTheModelOverTheListOverThePolicy()
    {
        folder.Write(
            "policy.toml",
            "[tests]\nalpha = 0.01\nseed = 3\ncorrelation = 'sme'\n[thresholds]\nauc_red = 0.55\n"
        );
        Run(
            "config = 'policy.toml'\nseed = 4\ntests.correlation = 'mortgage'\n"
                + Cards
                + "correlation = 'retail'\nthreshold.psi_red = 0.3\n",
            "2025-01-31"
        );

        var settings = Read("Cards/2025-01-31.json")
            .GetProperty("settings")
            .EnumerateArray()
            .ToDictionary(s => s.Text("name")!, s => s.Text("value"));
        Assert.Equal(
            ("0.01", "4", "retail", "auc_red=0.55,psi_red=0.3"),
            (settings["alpha"], settings["seed"], settings["correlation"], settings["threshold"])
        );
    }

    [Theory]
    [InlineData("fail_on = 'grey'\n", "", 1)]
    [InlineData("fail_on = 'grey'\n", "red", 0)]
    [InlineData("", "grey", 1)]
    public void FailOn_OfTheFlagOverThePolicy(string key, string flag, int status) =>
        Assert.Equal(status, Run(key + Cards, "2025-01-31", flag.Length > 0 ? ["--fail-on", flag] : []).Status);

    [Theory]
    [InlineData("../up", "_up")]
    [InlineData("NUL", "_NUL")]
    [InlineData("A/B: 2", "A_B_ 2")]
    public void ModelsFolder_IsLegalAndWithinTheResults(string name, string expected)
    {
        Run($"[models.'{name}']\ndata = 'cards.csv'\n", "2025-01-31");
        Assert.Equal(name, Read($"{expected}/2025-01-31.json").Text("model_name"));
    }

    [Theory]
    [InlineData("alpha = 0.01", "lists no model")]
    [InlineData("[models]\ndata = 'cards.csv'", "line 2: each model needs a table")]
    [InlineData(Cards + "corelation = 'retail'", "line 4: there is no key 'corelation'. Did you mean 'correlation'?")]
    [InlineData(Cards + "[models.CARDS]\ndata = 'cards.csv'", "would share the folder")]
    [InlineData("config = 'policy.toml'\n" + Cards + "skip_bad_rows = false", "cannot be unset here")]
    public void BadList_IsRefusedBeforeAnythingIsFiled(string list, string words)
    {
        folder.Write("policy.toml", "[input]\nskip_bad_rows = true\n");
        Assert.Contains(words, Tool.Refusal("validate-all", folder.Write("models.toml", list)));
        Assert.False(Directory.Exists(folder.PathOf("results")));
    }

    private Outcome Run(string list, string date, params string[] flags) =>
        Tool.Run(["validate-all", folder.Write("models.toml", list), "--date", date, .. flags]);

    private JsonElement Read(string name) => JsonElement.Parse(File.ReadAllText(folder.PathOf("results/" + name)));

    private string? PreviousOf(string name) =>
        Read(name).GetProperty("inputs").EnumerateArray().Single(i => i.Text("role") == "previous").Text("name");
}
