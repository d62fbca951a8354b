using PdValidation.Portfolios;

namespace PdValidation.Runs.Settings;

/// <summary>Reads the settings of a configuration file.</summary>
internal sealed class ConfigurationFile(string path, IReadOnlyList<Setting> known)
{
    private readonly Dictionary<string, Given> values = [];

    /// <summary>
    /// The values by their settings' paths, and the file's record, which has a note where it sets nothing.
    /// </summary>
    public static (Dictionary<string, Given> Values, InputRecord Record) Read(string path, IReadOnlyList<Setting> known)
    {
        var toml = TomlFile.Read(path, "configuration", "pdval init DATA_FILE");
        string[] notes =
            toml.Entries.Count > 0
                ? []
                : [$"{path} is empty or sets no key, so the defaults hold. To set one, remove the # before it."];
        return (Values(path, toml.Entries, known), toml.Record with { Notes = notes });
    }

    /// <summary>The values that some keys of a file give, by their settings' paths.</summary>
    public static Dictionary<string, Given> Values(
        string path,
        IEnumerable<TomlEntry> entries,
        IReadOnlyList<Setting> known
    )
    {
        var file = new ConfigurationFile(path, known);
        foreach (var entry in entries)
            file.Add(entry);
        return file.values;
    }

    /// <summary>A path in a file, which is shared between machines, so that either slash serves.</summary>
    public static string Within(string? folder, string file) =>
        Path.Combine(folder ?? "", file.Replace('\\', Path.DirectorySeparatorChar));

    private void Add(TomlEntry entry)
    {
        string table = string.Join('.', entry.Parts[..^1]);
        if (known.FirstOrDefault(s => s.Kind == SettingKind.Map && s.Path == table) is { } map)
        {
            string name = entry.Parts[^1];
            if (map.Names is { } names && !names.Contains(name))
                throw Unknown(entry);
            var earlier = values.GetValueOrDefault(map.Path)?.Items ?? [];
            values[map.Path] = new([.. earlier, $"{name}={entry.Text}"], $"{path}: {map.Path}", entry);
            return;
        }

        var setting = known.FirstOrDefault(s => s.Path == entry.Key) ?? throw Unknown(entry);
        if (setting.Kind == SettingKind.Switch && !entry.IsBoolean)
            throw entry.Refusal($"{entry.Key} must be true or false, without quotes.");
        values[entry.Key] = new(setting.IsPath ? [.. entry.Items.Select(Beside)] : entry.Items, entry.Place, entry);
    }

    private string Beside(string file) => Within(Path.GetDirectoryName(path), file);

    private InvalidInputException Unknown(TomlEntry entry)
    {
        string[] paths = [.. known.SelectMany(s => s.Names?.Select(name => $"{s.Path}.{name}") ?? [s.Path])];
        string ending = "." + entry.Parts[^1].Replace('-', '_');
        string? elsewhere = paths.FirstOrDefault(p => p.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        string hint = elsewhere is null ? Spelling.Suggest(entry.Key, paths) : $" Did you mean '{elsewhere}'?";
        return entry.Refusal($"there is no key '{entry.Key}'.{hint} 'pdval init' writes a file with every key.");
    }
}
