using System.Text.Json;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Page;

public class SessionTests(PageClient client) : IClassFixture<PageClient>
{
    [Fact]
    public void FoldersOfThePage_UseNoFloorAbove() =>
        Assert.Empty(Floors.Breaches("src/PdValidation.Ui", "Storage", "Work", "Http", "."));

    [Fact]
    public async Task Inspection_GivesTheFirstRows_TheirRolesAndTheTotals()
    {
        var preview = (await client.Run("inspect", PageClient.Choices([await client.Add()], []))).GetProperty(
            "preview"
        );
        Assert.Equal("book.csv", preview.Text("name"));
        Assert.Equal("""[["A","0.01","1000","9"],["B","0.05","500","30"]]""", preview.GetProperty("rows").GetRawText());
        Assert.Equal("obligors", preview.GetProperty("roles").Text("obligors"));

        // By hand: (1,000 × 1% + 500 × 5%) / 1,500.
        Assert.Equal(35.0 / 1500, preview.GetProperty("totals").GetProperty("meanPd").GetDouble(), 1e-15);
    }

    [Fact]
    public async Task RefusedInspection_StillGivesTheRolesThatAreClear_AndNamesNoFolder()
    {
        string file = await client.Add("two.csv", "grade,rating,pd,default\nA,B,0.01,0\nB,A,0.05,1\n");
        var reply = await client.Run("inspect", PageClient.Choices([file], []));
        Assert.StartsWith("two.csv: ", reply.GetProperty("refusal").Text("text"));
        Assert.Equal("pd", reply.GetProperty("preview").GetProperty("roles").Text("pd"));
        Assert.DoesNotContain("pdval-ui-", reply.GetRawText());
    }

    [Fact]
    public async Task CommandAndConfiguration_EachRepeatTheRun()
    {
        const string Scale = "grade,pd\nA,0.02\nB,0.03\n";
        const string Counts = "x,obligors,defaults,kind\nA,1000,9,in\nB,500,30,in\nB,70,7,out\n";
        (string, string?)[] settings =
        [
            ("grade", "x"),
            ("scale", await client.Add("scale.csv", Scale)),
            ("where", "kind=in"),
            ("threshold", "auc_amber=0.8,auc_red=0.7"),
            ("correlation", "retail"),
        ];
        var reply = await client.Run("validate", PageClient.Choices([await client.Add("book.csv", Counts)], settings));
        string expected = Figures(await client.Download(reply, "result.json"));

        using var folder = new ScratchFolder();
        folder.Write("book.csv", Counts);
        folder.Write("scale.csv", Scale);
        folder.Write("pdval.toml", await client.Download(reply, "pdval.toml"));
        string command = reply.GetProperty("result").Text("command")!;
        foreach (string line in new[] { command, "pdval validate book.csv --config pdval.toml" })
        {
            var start = ToolProcess.Of([
                .. line.Replace("\"", "", StringComparison.Ordinal).Split(' ')[1..],
                "--json",
                "-",
            ]);
            start.WorkingDirectory = folder.Root;
            Assert.Equal(expected, Figures(start.Run().Out));
        }
    }

    [Fact]
    public async Task Notes_ReachTheResultAsTheyWereWritten_AndCanBeTakenBack()
    {
        const string Opinion = "Fit for \"use\".\n[overrule.ranking] \\ ü";
        var plain = await client.Run("validate", PageClient.Choices([await client.Add()], []));
        var signed = await Annotate(plain, new { key = new[] { "opinion" }, text = Opinion });
        Assert.Equal(
            Opinion,
            JsonElement.Parse(await client.Download(signed, "result.json")).GetProperty("notes").Text("opinion")
        );
        Assert.EndsWith("--notes notes.toml", signed.GetProperty("result").Text("command"));
        Assert.DoesNotContain("Fit for", await client.Download(await Annotate(signed), "result.json"));
    }

    [Fact]
    public async Task ClosingTheRequest_CancelsTheRun()
    {
        string file = await client.Add(
            "sp.csv",
            await File.ReadAllTextAsync(Repository.PathOf("examples/sp-2003-2008.csv"))
        );
        var endless = new HttpRequestMessage(HttpMethod.Post, "validate")
        {
            Content = PageClient.Choices([file], [("simulations", Invariant($"{SimulationOptions.MaxDraws}"))]),
        };
        using (var response = await client.Http.SendAsync(endless, HttpCompletionOption.ResponseHeadersRead))
        using (var lines = new StreamReader(await response.Content.ReadAsStreamAsync()))
            Assert.Contains("\"stage\"", await lines.ReadLineAsync());

        // Runs take turns, so this one ends only after the other has, and that would have stored a result.
        int Results() =>
            Directory.GetFiles(client.Page.Temporary.Root, "result.json", SearchOption.AllDirectories).Length;
        int before = Results();
        await client.Run("inspect", PageClient.Choices([file], []));
        Assert.Equal(before, Results());
    }

    private static string Figures(string json) => JsonElement.Parse(json).GetProperty("results").GetRawText();

    private Task<JsonElement> Annotate(JsonElement reply, params object[] notes) =>
        client.Run(
            $"results/{reply.GetProperty("result").Text("id")}/notes",
            new StringContent(JsonSerializer.Serialize(notes))
        );
}
