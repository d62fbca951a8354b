using System.Collections.Concurrent;
using System.Text.Json;
using PdValidation.Runs;
using PdValidation.Runs.Commands;
using PdValidation.Runs.Requests;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests;

public sealed class RunnerTests : IDisposable
{
    private const string Book = "grade,pd,obligors,defaults\nA,0.01,1000,9\nB,0.05,1000,52\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Run_WithoutOutputs_GivesTheDocumentAndWritesNothing()
    {
        var stages = new Stages();
        var outcome = Runner.Run(new("validate", [folder.Write("book.csv", Book)], [new("alpha", "0.1")]), stages);

        Assert.Equal("pdval validate book.csv --alpha 0.1", outcome.Document?.CommandLine);
        Assert.Empty(outcome.Written);
        Assert.Equal(["Reading", "Testing", "Writing"], stages.Seen.Distinct());
    }

    [Fact]
    public void Run_Cancelled_Throws() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Runner.Run(new("validate", [folder.Write("book.csv", Book)], []), null, new(canceled: true))
        );

    [Theory]
    [InlineData("alpha", "2", "bad-setting", "alpha")]
    [InlineData("alhpa", "0.1", "unknown-setting", null)]
    [InlineData("config", "absent.toml", "bad-toml", null)]
    [InlineData("html", "absent/report.html", "bad-output", null)]
    public void Refusal_IsData(string name, string value, string code, string? setting)
    {
        var refusal = Runner.Run(new("validate", [folder.Write("book.csv", Book)], [new(name, value)])).Refusal;
        Assert.Equal((code, setting), (refusal?.Code, refusal?.Setting));
    }

    [Fact]
    public void Refusal_OfAKey_HasItsLine()
    {
        string config = folder.Write("bank.toml", "[tests]\nalpha = 2\n");
        var refusal = Runner.Run(new("validate", [folder.Write("book.csv", Book)], [new("config", config)])).Refusal;
        Assert.Equal((config, 2L, "alpha"), (refusal?.File, refusal?.Line, refusal?.Setting));
    }

    [Fact]
    public void Refusal_WithJsonOnStandardOutput_PrintsItsQuestion_AndEndsInACommand()
    {
        var outcome = Tool.Run("validate", "my book.csv", "--correlation=retail", "--sales", "20", "--json", "-");

        var refusal = JsonElement.Parse(outcome.Out).GetProperty("refusal");
        var choice = refusal.GetProperty("answers")[0].GetProperty("settings")[0];
        Assert.Equal(2, outcome.Status);
        Assert.Equal(("bad-setting", "sales"), (refusal.Text("code"), refusal.Text("setting")));
        Assert.Equal(("correlation", "sme"), (choice.Text("name"), choice.Text("value")));
        Assert.EndsWith(
            "  pdval validate \"my book.csv\" --sales 20 --json - --correlation sme",
            outcome.Error.TrimEnd()
        );
        Assert.Contains("that run was refused: --sales", Tool.Refusal("report", folder.Write("r.json", outcome.Out)));
    }

    [Fact]
    public void Refusal_LeavesAResultFileAsItWas()
    {
        string result = folder.Write("result.json", "old");
        Tool.Refusal("validate", folder.PathOf("absent.csv"), "--json", result);
        Assert.Equal("old", File.ReadAllText(result));
    }

    [Theory]
    [InlineData("--connection")]
    [InlineData("--connection-env")]
    [InlineData("--quiet")]
    public void CommandToPaste_HoldsNoSecret(string flag)
    {
        string message = Tool.Refusal("validate", "--table", "t", flag, "Host=h;Password=hunter2", "--sales", "20");
        Assert.Contains("--correlation sme", message.TrimEnd().Split('\n')[^1]);
        Assert.DoesNotContain("hunter2", message);
    }

    [Fact]
    public void Answer_JoinsTheConditions_AndReplacesAValue()
    {
        var request = new RunRequest("validate", ["a.csv"], [new("where", "land=DE"), new("pd", "old")]);
        var answered = request.Answered(new([new("where", "sample=test"), new("pd", "-new")]), Verbs.Named("validate"));

        Assert.Equal(
            "validate a.csv --where land=DE --where sample=test --pd=-new",
            string.Join(' ', answered.Arguments)
        );
        Assert.Equal([new("where", "land=DE"), new("where", "sample=test"), new("pd", "-new")], answered.Settings);
    }

    [Fact]
    public void SecondWarningOfAFinding_HoldsNoFullPath()
    {
        string book = folder.Write(
            "book.csv",
            "year,grade,pd,obligors,defaults\n2023,A,0.01,500,5\n2023,B,0.04,500,20\n"
                + "2024,C,0.06,500,30\n2024,D,0.1,500,50\n2024,E,x,1,0\n"
        );
        var findings = Tool.Json("validate", book, "--skip-bad-rows").GetProperty("findings").EnumerateArray();
        var warnings = findings.First(finding => finding.GetProperty("id").GetString() == "D2");
        Assert.Contains("The first is book.csv, line 6", warnings.GetProperty("evidence").GetString());
    }

    [Fact]
    public void Questions_StandInTheJsonWithoutFullPaths_AndSurviveAReport()
    {
        string book = folder.Write("book.csv", Book + "C,0.1,many,3\n");
        var json = Tool.Json("validate", book, "--skip-bad-rows");

        var questions = json.GetProperty("questions");
        Assert.Equal(json.GetProperty("warnings")[0].GetString(), questions[0].Text("text"));
        Assert.DoesNotContain(Path.GetFileName(folder.Root), questions.GetRawText());
        var again = Tool.Json("report", folder.Write("r.json", json.GetRawText()));
        Assert.Equal(questions.GetRawText(), again.GetProperty("questions").GetRawText());
    }

    private sealed class Stages : IProgress<RunProgress>
    {
        public ConcurrentQueue<string> Seen { get; } = [];

        public void Report(RunProgress value) => Seen.Enqueue(value.Stage);
    }
}
