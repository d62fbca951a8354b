using System.Text.Json;
using System.Text.Json.Nodes;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Json.Schema;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Output;

public class EveryCommandTests
{
    private static readonly string[] Formats = ["json", "html", "docx", "xlsx", "csv"];

    /// <summary>
    /// The published schema lets later releases add fields. This copy does not, so a field that it fails to describe is
    /// caught.
    /// </summary>
    private static readonly JsonSchema Strict = JsonSchema.FromText(
        Closed(JsonNode.Parse(File.ReadAllText(Repository.PathOf("docs/result.schema.json")))!).ToJsonString()
    );

    [Theory]
    [InlineData("validate SP --simulations 1000", "Grades, 2008", 9)]
    [InlineData("validate LOANS --lgd 0.45 --simulations 1000", "bandwidth down", 18)]
    [InlineData(
        "compare LOANS --model grade+pd --model challenger_pd --model points:score --lgd 0.45",
        "Does another model add information?",
        3
    )]
    [InlineData("benchmark SP --grades A+,A,A- --limit 0.1% --reference SP", "The two sources by period", 1)]
    [InlineData("benchmark LOANS --levels 5000:4%:6%", "Table of levels by period", 1)]
    [InlineData("power --pd 0.02,0.04,0.08 --obligors 100 --simulations 1000", "Each grade on its own", 1)]
    [InlineData("limits --obligors 10000 --pd 0.1% --reference-obligors 792", "Stochastic benchmark", 1)]
    [InlineData("limits SP", "from which each test fails", 1)]
    [InlineData("simulate SP --simulations 1000 --years 3 --books 10", "Min P, correlated", 1)]
    [InlineData("simulate SP --factor 1,2,3,4,5,6,7 --simulations 1000 --years 3 --books 10", "factor 7", 1)]
    [InlineData("capital --pd 0.01 --lgd 0.45", "92.3%", 1)]
    [InlineData("capital LOANS --lgd 0.45", "Capital by grade, 2024", 1)]
    public void Outputs_ValidAndRenderedAgainAlike(string command, string inSummary, int charts)
    {
        using var folder = new ScratchFolder();
        string[] To(string stem) =>
            [.. Formats.SelectMany(format => new[] { "--" + format, folder.PathOf($"{stem}.{format}") })];
        var first = Tool.Run([.. command.Split(' ').Select(Resolved), "--details", .. To("first")]);
        Assert.True(first.Status == 0, first.Error);
        Assert.Contains(inSummary, first.Out);
        Assert.All(first.Out.Split('\n'), line => Assert.True(line.Length <= 100, line));
        AssertValid(File.ReadAllText(folder.PathOf("first.json")));
        Assert.Equal(charts, File.ReadAllText(folder.PathOf("first.html")).Split("role=\"img\"").Length - 1);
        using (var word = WordprocessingDocument.Open(folder.PathOf("first.docx"), isEditable: false))
            Assert.Empty(new OpenXmlValidator(FileFormatVersions.Office2016).Validate(word).Select(e => e.Description));

        Assert.Equal(first.Out, Tool.Run(["report", folder.PathOf("first.json"), "--details", .. To("again")]).Out);
        Assert.All(Formats, format =>
            Assert.Equal(
                File.ReadAllBytes(folder.PathOf("first." + format)),
                File.ReadAllBytes(folder.PathOf("again." + format))
            )
        );
    }

    [Fact]
    public void Schema_HoldsForChanges()
    {
        string stored = Repository.PathOf("tests/PdValidation.Reports.Tests/Fixtures/version-1.json");
        AssertValid(File.ReadAllText(stored));
        AssertValid(
            Tool.Json(
                    "validate",
                    Resolved("SP"),
                    "--previous",
                    stored,
                    "--simulations",
                    "1000",
                    "--threshold",
                    "psi_red=0.3"
                )
                .GetRawText()
        );
    }

    [Fact]
    public void Schema_RefusesAWrongLight()
    {
        string json = Tool.Json("capital", "--pd", "0.01", "--lgd", "0.45").GetRawText();
        Assert.False(
            Strict
                .Evaluate(
                    JsonElement.Parse(json.Replace("\"light\":null", "\"light\":\"blue\"", StringComparison.Ordinal))
                )
                .IsValid
        );
    }

    private static string Resolved(string word) =>
        word switch
        {
            "SP" => Repository.PathOf("examples/sp-2003-2008.csv"),
            "LOANS" => Repository.PathOf("examples/loans-generated.csv"),
            _ => word,
        };

    private static void AssertValid(string json)
    {
        var document = JsonElement.Parse(json);
        if (!Strict.Evaluate(document).IsValid)
        {
            var faults = Strict
                .Evaluate(document, new() { OutputFormat = OutputFormat.List })
                .Details!.Where(d => d.Errors is not null);
            Assert.Fail(
                string.Join('\n', faults.Take(10).Select(d => $"{d.InstanceLocation}: {d.Errors!.Values.First()}"))
            );
        }
    }

    private static JsonNode Closed(JsonNode schema)
    {
        foreach (
            var part in schema["$defs"]!
                .AsObject()
                .Select(d => d.Value!)
                .Append(schema)
                .Where(part => part["properties"] is not null)
        )
        {
            part["additionalProperties"] = false;
        }

        return schema;
    }
}
