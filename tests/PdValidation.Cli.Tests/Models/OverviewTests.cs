using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Models;

public sealed class OverviewTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ResultsOfEveryRelease_Open_AndAFindingThatWasClosedUntestedIsOpen()
    {
        var overview = Tool.Json("overview", Released.PathOf(""), "--date", "2025-03-31");

        var models = overview.GetProperty("models");
        Assert.Equal(["Cards", "Firms"], models.EnumerateArray().Select(m => m.Text("name")));
        Assert.Equal("red", models[0].GetProperty("lights").Text("calibration"));
        Assert.Equal(1050 / 35.0, models[0].GetProperty("ratio_latest").GetDouble(), 1e-9);
        Assert.Equal(["2023", "2024"], models[1].GetProperty("trend").EnumerateArray().Select(r => r.Text("period")));
        Assert.Equal(
            ["DOC1 continuing True", "C5-region not-retested True", "calibration new False"],
            overview
                .GetProperty("findings")
                .EnumerateArray()
                .Take(3)
                .Select(f => $"{f.Text("id")} {f.Text("status")} {f.GetProperty("overdue")}")
        );
    }

    [Fact]
    public void Light_IsNotShownGreenAboveAFindingThatWasNotRetested()
    {
        string page = Tool.Run("overview", Released.PathOf("1.1-firms-2023.json"), Mended(), "--html", "-").Out;
        Assert.Contains("<span class=\"light is-grey\">Not retested</span>", page);

        string Mended()
        {
            string data = folder.Write(
                "firms.csv",
                "period,grade,pd,obligors,defaults\n2024,A,0.01,8000,60\n2024,B,0.1,4000,300\n"
            );
            return folder.Write("firms.json", Tool.Json("validate", data, "--model-name", "Firms").GetRawText());
        }
    }

    [Fact]
    public void ClosureOfRelease11_IsNotHandedOnByALaterResult()
    {
        string[] flags =
        [
            "--previous",
            Released.PathOf("1.1-firms-2024.json"),
            "--model-name",
            "Firms",
            "--date",
            "2025-06-30",
        ];
        string later = folder.Write(
            "later.json",
            Tool.Json(["validate", Released.PathOf("2024.csv"), .. flags]).GetRawText()
        );
        var findings = Tool.Json("overview", Released.PathOf("1.1-*.json"), later).GetProperty("findings");
        Assert.Contains(findings.EnumerateArray(), f => f.Text("id") == "C5-region");
    }

    /// <summary>
    /// Of four correct models at a level of 5%, 0.2 are red: none in 81.5%, and at most one in 98.6%.
    /// </summary>
    [Fact]
    public void Chance_IsThatOfSoManyModels_AndFailOnNamesTheModel()
    {
        foreach (string name in new[] { "a", "b", "c" })
            Store($"{name}.json", 2024, 90);
        Store("d.json", 2024, 4000);

        var run = Tool.Run("overview", folder.Root, "--html", "-", "--fail-on", "red");
        Assert.Contains("up to 1 red and 2 amber", run.Out);
        Assert.Contains("on average 0.2 and 0.6", run.Out);
        Assert.Equal(1, run.Status);
        Assert.Contains("the calibration of d is red", run.Error);
    }

    [Fact]
    public void UnnamedResults_AreOneModelOnlyWhereTheirPathsDifferInDates()
    {
        Store("2023/cards.json", 2023, 90);
        Store("2024/cards.json", 2024, 90);
        Store("2024/model1.json", 2024, 90);
        Store("2024/model2-2024Q4.json", 2024, 90);

        var models = Tool.Json("overview", folder.Root).GetProperty("models").EnumerateArray();
        Assert.Equal(
            ["cards 2", "model1 1", "model2 1"],
            models.Select(m => Invariant($"{m.Text("name")} {m.GetProperty("trend").GetArrayLength()}")).Order()
        );
    }

    [Fact]
    public void ResultsWithoutPrevious_AreFollowedUp_AndALaterDateIsLeftOut()
    {
        Store("z.json", 2023, 4000, "--model-name", "M", "--date", "2024-03-31");
        Store("y.json", 2024, 90, "--model-name", "M", "--date", "2025-03-31", "--pd", "none");
        Store("x.json", 2025, 90, "--model-name", "M", "--date", "2026-03-31");

        var before = Tool.Json("overview", folder.Root, "--date", "2025-12-31").GetProperty("findings")[0];
        Assert.Equal(("not-retested", "2024-03-31"), (before.Text("status"), before.Text("first_date")));
        Assert.Equal(0, Tool.Json("overview", folder.Root).GetProperty("findings").GetArrayLength());
    }

    [Fact]
    public void ResultThatAnotherProgramSaved_GivesTheSame()
    {
        string path = Store("m.json", 2024, 4000);
        string expected = Tool.Json("overview", path).GetRawText();
        File.WriteAllText(path, JsonNode.Parse(File.ReadAllText(path))!.ToJsonString(), System.Text.Encoding.Unicode);
        Assert.Equal(expected, Tool.Json("overview", path).GetRawText());
    }

    [Fact]
    public void Output_MayReplaceAnOverview_ButNoResult()
    {
        string result = Store("m.json", 2024, 90);
        string[] arguments = ["overview", folder.Root, "--json", folder.PathOf("overview.json")];
        Assert.Equal([0, 0], new[] { Tool.Run(arguments).Status, Tool.Run(arguments).Status });
        Assert.Contains("never overwritten", Tool.Refusal("overview", folder.Root, "--json", result));
        Assert.Contains("is an overview", Tool.Refusal("report", folder.PathOf("overview.json")));
    }

    [Fact]
    public void DamagedResult_IsRefusedByName()
    {
        string path = Store("m.json", 2024, 90);
        File.WriteAllText(path, File.ReadAllText(path)[..^500]);
        Assert.Contains("m.json, line", Tool.Refusal("overview", path, "--json", "-"));
    }

    [Fact]
    public void UsersText_StaysText()
    {
        const string Text = "=1+1 <script>\"x\"</script> \u001b[31m";
        string notes = folder.Write(
            "n.toml",
            $"[findings.V1]\ntitle = {JsonSerializer.Serialize(Text)}\nowner = '=A1'\n"
        );
        string result = Store("a #1 & b.json", 2024, 90, "--model-name", Text, "--notes", notes);
        folder.Write("a #1 & b.html", "");

        string[] outputs =
        [
            "--html",
            folder.PathOf("o.html"),
            "--docx",
            folder.PathOf("o.docx"),
            "--xlsx",
            folder.PathOf("o.xlsx"),
        ];
        var run = Tool.Run(["overview", result, "--title", Text, .. outputs]);

        Assert.Equal(0, run.Status);
        Assert.DoesNotContain('\u001b', run.Out);
        string page = File.ReadAllText(folder.PathOf("o.html"));
        Assert.DoesNotContain("<script", page);
        Assert.Contains("<a href=\"a%20%231%20%26%20b.html\">", page);
        using (var word = WordprocessingDocument.Open(folder.PathOf("o.docx"), isEditable: false))
        {
            Assert.Empty(new OpenXmlValidator(FileFormatVersions.Office2016).Validate(word).Select(e => e.Description));
            Assert.Contains("<script>", word.MainDocumentPart?.Document?.InnerText);
        }

        using var workbook = ZipFile.OpenRead(folder.PathOf("o.xlsx"));
        string sheets = string.Concat(workbook.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
        Assert.Contains("=A1", sheets);
        Assert.DoesNotContain("<f>", sheets);
    }

    /// <summary>The PDs forecast 110 defaults, of which 100 in grade B.</summary>
    private string Store(string name, int year, int defaultsInB, params string[] flags)
    {
        string data = folder.Write(
            "book.csv",
            Invariant($"period,grade,pd,obligors,defaults\n{year},A,0.001,10000,9\n{year},B,0.02,5000,{defaultsInB}\n")
        );
        Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(name))!);
        return folder.Write(name, Tool.Json(["validate", data, "--simulations", "200", .. flags]).GetRawText());
    }
}
