using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests;

/// <summary>The oracle is SciPy; tests/Cases/README.md says more. Each tolerance is the case's own.</summary>
public class ReferenceCaseTests
{
    private static readonly string Folder = Repository.PathOf("tests/Cases");
    private static readonly string[] Place = ["method", "segment", "period", "grade", "other"];

    public static TheoryData<string> Cases() =>
        [
            .. Directory
                .GetFiles(Folder, "*.args", System.IO.SearchOption.AllDirectories)
                .Select(file => Path.ChangeExtension(Path.GetRelativePath(Folder, file), null))
                .Order(StringComparer.Ordinal),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Case_EndsAsExpected(string name)
    {
        string[] refused = Lines(name, ".refused");
        string[] doubted = Lines(name, ".doubted");
        string[] lights = Lines(name, ".lights");
        var values = ExpectedValues(name);
        Assert.True(refused.Length + doubted.Length + lights.Length + values.Count > 0, "The case expects nothing.");

        var outcome = Tool.Run([.. Arguments(name), "--json", "-"]);
        bool mayBeRefused = doubted.Length > 0 && outcome.Status == 2;
        if (refused.Length > 0 || mayBeRefused)
        {
            Assert.Equal(2, outcome.Status);
            AssertHolds(
                [.. refused, .. doubted],
                JsonElement.Parse(outcome.Out).GetProperty("refusal").Text("text") ?? ""
            );
            Assert.DoesNotContain("   at ", outcome.Error);
            AssertHolds([.. refused, .. doubted], outcome.Error);
            return;
        }

        Assert.True(outcome.Status == 0, outcome.Error);
        var document = JsonElement.Parse(outcome.Out);
        AssertHolds(doubted, string.Join(' ', document.GetProperty("warnings").EnumerateArray()));
        Assert.All(lights, line => AssertLight(line.Split(' '), document));
        var results = document
            .GetProperty("results")
            .EnumerateArray()
            .ToLookup(result => KeyOf(part => result.Text(part)));
        Assert.All(values, expected => AssertValue(expected, results[KeyOf(expected.GetValueOrDefault)]));
    }

    private static string KeyOf(Func<string, string?> partOf) => string.Join('\n', Place.Select(partOf));

    private static void AssertHolds(string[] phrases, string text) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, text, StringComparison.OrdinalIgnoreCase));

    private static void AssertLight(string[] areaAndLights, JsonElement document)
    {
        var conclusions = document.GetProperty("conclusions").EnumerateArray();
        var conclusion = conclusions.Last(each => each.Text("area") == areaAndLights[0]);
        Assert.Contains(conclusion.Text("light"), areaAndLights[1..]);
    }

    private static void AssertValue(Dictionary<string, string> expected, IEnumerable<JsonElement> results)
    {
        var result = Assert.Single(results, each => expected["model"] == "" || each.Text("model") == expected["model"]);
        double? actual = result.Value(expected["value"]);
        if (expected["expected"] == "")
        {
            Assert.Null(actual);
            Assert.NotNull(result.Text("reason"));
            return;
        }

        Assert.Equal(Number("expected"), actual ?? double.NaN, Number("tolerance"));

        double Number(string column) => double.Parse(expected[column], CultureInfo.InvariantCulture);
    }

    private static string[] Lines(string name, string ending)
    {
        string path = Path.Combine(Folder, name + ending);
        return File.Exists(path) ? File.ReadAllLines(path) : [];
    }

    private static List<Dictionary<string, string>> ExpectedValues(string name)
    {
        using var text = new StringReader(string.Join('\n', Lines(name, ".expected.csv")));
        using var parser = new TextFieldParser(text) { Delimiters = [","] };
        string[] columns = parser.ReadFields() ?? [];
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
            rows.Add(columns.Zip(cells).ToDictionary());
        return rows;
    }

    /// <summary>Splits as a shell does. Tests share the current folder, so the case's files get full paths.</summary>
    private static IEnumerable<string> Arguments(string name)
    {
        string folder = Path.Combine(Folder, Path.GetDirectoryName(name)!);
        string line = File.ReadAllText(Path.Combine(Folder, name + ".args"));
        var words = Regex.Matches(line, """(?:"(?<part>[^"]*)"|'(?<part>[^']*)'|(?<part>[^\s"']+))+""");
        return words.Select(word => string.Concat(word.Groups["part"].Captures)).Select(WithFolder);

        string WithFolder(string word)
        {
            string path = Path.Combine(folder, word);
            return word.Length > 0 && Path.Exists(path) ? path : word;
        }
    }
}
