using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Reports;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Output;

/// <summary>The validator's own words, from a TOML file that pdval only ever reads.</summary>
internal sealed record NotesFile(ValidatorNotes Notes, InputRecord Record)
{
    public const string Comments = "comments";
    public const string Findings = "findings";
    public const string Overrule = "overrule";

    public static string[] GeneralKeys { get; } =
    ["scope", "default_definition", "date", "author", "reviewer", "opinion"];

    public static string[] FindingKeys { get; } = ["response", "owner", "due", "closed"];

    /// <summary>What a finding of the validator's own has besides.</summary>
    public static string[] OwnFindingKeys { get; } = ["title", "text", "light"];

    private static string[] OverruleKeys { get; } = ["light", "reason"];

    public static NotesFile Read(string path)
    {
        var toml = TomlFile.Read(path, "notes", "pdval notes RESULT.json");
        foreach (var entry in toml.Entries)
            RequireKnown(entry);

        // A key that was left empty says nothing.
        TomlEntry[] filled = [.. toml.Entries.Where(entry => !string.IsNullOrWhiteSpace(entry.Text))];
        var general = filled.Where(entry => entry.Parts.Length == 1);
        IEnumerable<IGrouping<string, TomlEntry>> Tables(string name) =>
            filled.Where(entry => entry.Parts.Length > 1 && entry.Parts[0] == name).GroupBy(entry => entry.Parts[1]);

        var notes = new ValidatorNotes
        {
            Scope = TextOf(general, "scope"),
            DefaultDefinition = TextOf(general, "default_definition"),
            Date = TextOf(general, "date"),
            Author = TextOf(general, "author"),
            Reviewer = TextOf(general, "reviewer"),
            Opinion = TextOf(general, "opinion"),
            Comments = Tables(Comments)
                .ToDictionary(chapter => chapter.Key.Replace('_', '-'), chapter => chapter.First().Text.Trim()),
            Responses = [.. Tables(Findings).Select(ResponseOf)],
            Overrulings = [.. Tables(Overrule).Select(OverrulingOf)],
        };
        return new(notes, toml.Record with { Name = AuditTrail.Portable(path) });
    }

    private static string? TextOf(IEnumerable<TomlEntry> table, string key) =>
        table.FirstOrDefault(entry => entry.Parts[^1] == key)?.Text.Trim();

    private static void RequireKnown(TomlEntry entry)
    {
        string[]? allowed = entry.Parts switch
        {
            [_] => GeneralKeys,
            [Comments, var chapter] when !GeneralKeys.Contains(chapter) => [chapter],
            [Findings, _, _] => [.. FindingKeys, .. OwnFindingKeys],
            [Overrule, _, _] => OverruleKeys,
            _ => null,
        };
        string key = entry.Parts[^1];
        if (allowed?.Contains(key) == true)
            return;

        string hint = GeneralKeys.Contains(key)
            ? $" Move {key} above the first [table]."
            : Spelling.Suggest(key, allowed ?? []);
        throw entry.Refusal(
            $"there is no key '{entry.Key}'.{hint} 'pdval notes RESULT.json' writes a file with every key."
        );
    }

    private static FindingResponse ResponseOf(IGrouping<string, TomlEntry> table)
    {
        if (
            Register.IsReserved(table.Key) && table.FirstOrDefault(e => OwnFindingKeys.Contains(e.Parts[^1])) is { } own
        )
        {
            throw own.Refusal(
                $"{own.Key} is for a finding of your own, but numbers like {table.Key} are pdval's. Give yours one such as V1."
            );
        }

        return new(table.Key, TextOf(table, "response"), TextOf(table, "owner"), TextOf(table, "due"))
        {
            Title = TextOf(table, "title"),
            Text = TextOf(table, "text"),
            Light = TextOf(table, "light")?.ToLowerInvariant() switch
            {
                null => null,
                "amber" => Light.Amber,
                "red" => Light.Red,
                _ => throw table.First().Refusal($"the light of {Findings}.{table.Key} must be amber or red."),
            },
            Closed = table.FirstOrDefault(entry => entry.Parts[^1] == "closed") is { IsBoolean: true } flag
                ? throw flag.Refusal($"{flag.Key} takes the reason, in quotes. A finding is never closed without one.")
                : TextOf(table, "closed"),
        };
    }

    private static Overruling OverrulingOf(IGrouping<string, TomlEntry> table)
    {
        InvalidInputException Refusal(string predicate) => table.First().Refusal($"{Overrule}.{table.Key} {predicate}");
        var areas = Enum.GetValues<Area>().ToDictionary(Vocabulary.Key);
        if (!areas.TryGetValue(table.Key.Replace('_', '-'), out var area))
        {
            throw Refusal("names no conclusion. Use calibration, ranking, stability or data-quality.");
        }
        if (
            !Enum.GetValues<Light>()
                .ToDictionary(Phrase.Name)
                .TryGetValue(TextOf(table, "light")?.ToLowerInvariant() ?? "", out var light)
        )
        {
            throw Refusal("needs a light: green, amber, red or grey.");
        }
        return new(
            area,
            light,
            TextOf(table, "reason") ?? throw Refusal("needs a reason. A light is never overruled without one.")
        );
    }
}
