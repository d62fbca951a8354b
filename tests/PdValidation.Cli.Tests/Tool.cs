using System.Text;
using System.Text.Json;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests;

/// <summary>
/// Runs pdval in process, or else the installed program that the environment names. Tests share the current folder, so
/// give full paths and name every output.
/// </summary>
internal static class Tool
{
    public static Outcome Run(params string[] args)
    {
        if (ToolProcess.Installed is not null)
        {
            var ended = ToolProcess.Of(args).Run();
            return new(ended.Status, ended.Out, ended.Error);
        }

        using var output = new MemoryStream();
        using var text = new StreamWriter(output, new UTF8Encoding(false)) { AutoFlush = true, NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        int status = App.Run(args, new Terminal(output, text, error));
        return new(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>The JSON document of a run that must succeed.</summary>
    public static JsonElement Json(params string[] args)
    {
        var outcome = Run([.. args, "--json", "-"]);
        Assert.True(outcome.Status == 0, outcome.Error);
        return JsonElement.Parse(outcome.Out);
    }

    /// <summary>The message of a run that must be refused.</summary>
    public static string Refusal(params string[] args)
    {
        var outcome = Run(args);
        Assert.True(outcome.Status == 2, $"Exit status {outcome.Status}: {outcome.Error}");
        if (args.Zip(args.Skip(1)).Contains(("--json", "-")))
            Assert.NotNull(JsonElement.Parse(outcome.Out).GetProperty("refusal").Text("code"));
        else
            Assert.Equal("", outcome.Out);
        Assert.DoesNotContain("   at ", outcome.Error);
        return outcome.Error;
    }

    /// <summary>The one result at a place in the whole book.</summary>
    public static JsonElement Find(
        this JsonElement document,
        string method,
        string? period = null,
        string? grade = null,
        string? other = null,
        string? model = null
    ) =>
        Assert.Single(document.GetProperty("results").EnumerateArray(), r =>
            r.Text("method") == method
            && r.Text("segment") is null
            && r.Text("period") == period
            && r.Text("grade") == grade
            && r.Text("other") == other
            && r.Text("model") == model
        );

    public static string? Text(this JsonElement result, string name) => result.GetProperty(name).GetString();

    public static double? Value(this JsonElement result, string name) =>
        result.GetProperty("values").TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Number
            ? value.GetDouble()
            : null;
}

internal sealed record Outcome(int Status, string Out, string Error);
