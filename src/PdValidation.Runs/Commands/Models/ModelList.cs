using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands.Models;

/// <summary>A model to validate.</summary>
/// <param name="Name">As the report shows it.</param>
/// <param name="Data">Its files; none where its settings name a database.</param>
/// <param name="Settings">As flags, so that the command in its audit trail repeats its run.</param>
internal sealed record ListedModel(string Name, IReadOnlyList<string> Data, IReadOnlyList<SettingChoice> Settings);

/// <summary>
/// The TOML file that lists a bank's models, each with its data and its settings over the shared ones.
/// </summary>
internal sealed class ModelList
{
    private const string Models = "models";
    private const string DataKey = "data";
    private const string ConfigKey = "config";
    private const string Example = "[models.Mortgages] and under it data = \"mortgages.csv\"";

    private static readonly Setting[] Keys = [.. ValidateCommand.Verb.Settings.Where(s => s.Section is not null)];

    private readonly string path;
    private readonly string dataFolder;
    private readonly IReadOnlyList<Setting> known;

    /// <param name="path">Of the file.</param>
    /// <param name="dataFolder">What the paths of the data are relative to; null for the file's own folder.</param>
    /// <param name="known">All that a configuration may hold.</param>
    public ModelList(string path, string? dataFolder, IEnumerable<Setting> known)
    {
        this.path = path;
        this.dataFolder = dataFolder ?? Path.GetDirectoryName(path) ?? "";
        this.known = [.. known];
    }

    public ListedModel[] Read()
    {
        var entries = TomlFile.Read(path, "models", writer: null).Entries.ToLookup(entry => entry.Parts[0] == Models);
        if (entries[true].FirstOrDefault(entry => entry.Parts.Length < 3) is { } loose)
            throw loose.Refusal($"each model needs a table of its own, such as {Example}.");
        if (entries[false].FirstOrDefault(entry => entry.Key == DataKey) is { } shared)
            throw shared.Refusal($"data belong to one model, as in {Example}.");

        ListedModel[] models =
        [
            .. entries[true]
                .GroupBy(entry => entry.Parts[1], entry => entry with { Parts = entry.Parts[2..] })
                .Select(own => Model(own.Key, [.. entries[false]], [.. own])),
        ];
        return models.Length > 0
            ? models
            : throw new InvalidInputException($"{path} lists no model. Add one, such as {Example}.");
    }

    /// <summary>
    /// A flag's name may stand for its table and key: <c>correlation</c> for <c>tests.correlation</c>.
    /// </summary>
    private static TomlEntry InItsTable(TomlEntry entry)
    {
        static string KeyOf(Setting setting) => setting.Flag.Replace('-', '_');
        bool isShort = entry.Parts.Length == 1;
        if (
            Keys.FirstOrDefault(s => KeyOf(s) == entry.Parts[0] && (isShort || s.Kind == SettingKind.Map)) is
            { } setting
        )
        {
            return entry with { Parts = [.. setting.Path.Split('.'), .. entry.Parts[1..]] };
        }
        return isShort
            ? throw entry.Refusal(
                $"there is no key '{entry.Key}'.{Spelling.Suggest(entry.Key, [DataKey, ConfigKey, .. Keys.Select(KeyOf)])}"
            )
            : entry;
    }

    private ListedModel Model(string name, TomlEntry[] shared, TomlEntry[] own)
    {
        TomlEntry[] all = [.. shared, .. own];
        string[] data =
        [
            .. (own.FirstOrDefault(e => e.Key == DataKey)?.Items ?? []).Select(file =>
                ConfigurationFile.Within(dataFolder, file)
            ),
        ];
        string? config = all.LastOrDefault(e => e.Key == ConfigKey) is { } named
            ? ConfigurationFile.Within(Path.GetDirectoryName(path), named.Text)
            : null;
        var values = ConfigurationFile.Values(
            path,
            all.Where(e => e.Key is not (DataKey or ConfigKey)).Select(InItsTable),
            Keys
        );
        if (config is not null)
            RequireOverridable(values, config);

        // A shared database does not concern a model that has files.
        var set = Keys.Where(s =>
            values.ContainsKey(s.Path) && (data.Length == 0 || !DatabaseSettings.All.Contains(s))
        );
        SettingChoice[] policy = config is null ? [] : [new(Setting.Config.Flag, config)];
        return new(name, data, [.. policy, .. set.SelectMany(s => s.ChoicesOf(values[s.Path].Items))]);
    }

    /// <summary>No flag turns a switch off or empties a list, so the configuration would win unseen.</summary>
    private void RequireOverridable(Dictionary<string, Given> values, string config)
    {
        var policy = ConfigurationFile.Read(config, known).Values;
        foreach (var setting in Keys.Where(s => values.ContainsKey(s.Path) && policy.ContainsKey(s.Path)))
        {
            var own = values[setting.Path];
            bool isUnset = !setting.ChoicesOf(own.Items).Any() && setting.ChoicesOf(policy[setting.Path].Items).Any();
            if (isUnset && own.Entry is { } entry)
            {
                throw entry.Refusal(
                    $"{setting.Path} is set in {config}, and cannot be unset here. Set it only for the models that need it."
                );
            }
        }
    }
}
