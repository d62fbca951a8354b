namespace PdValidation.Runs.Settings;

internal enum SettingKind
{
    Value,

    /// <summary>A flag with no value; true or false in the configuration.</summary>
    Switch,

    /// <summary>Items with commas between, or the flag repeated; an array in the configuration.</summary>
    List,

    /// <summary>The flag repeated, where a value may hold commas; an array in the configuration.</summary>
    Repeated,

    /// <summary>A list of NAME=VALUE; a table in the configuration.</summary>
    Map,
}

/// <summary>
/// Something that a user can set. The flag, the key in the configuration, the help and the audit trail all follow from
/// it.
/// </summary>
/// <param name="Section">Its table in the configuration file; null for a flag alone.</param>
/// <param name="Flag">Without the dashes.</param>
/// <param name="Hint">What stands for its value in the help; null for a switch.</param>
/// <param name="Description">For the help and the configuration's comments.</param>
internal sealed record Setting(string? Section, string Flag, string? Hint, string Description)
{
    public static Setting Config { get; } =
        new(null, "config", "FILE", "A TOML file of settings, as 'pdval init' writes it. Flags override it.")
        {
            IsPath = true,
        };

    public SettingKind Kind { get; init; } = Hint is null ? SettingKind.Switch : SettingKind.Value;

    /// <summary>Its key within the section.</summary>
    public string Key { get; init; } = Flag.Replace('-', '_');

    /// <summary>The value that holds unless it is set.</summary>
    public string? Default { get; init; }

    /// <summary>The names that a map allows, where they are fixed.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>An input file. In a configuration it is relative to that file's folder.</summary>
    public bool IsPath { get; init; }

    /// <summary>Its value appears in no output.</summary>
    public bool IsSecret { get; init; }

    /// <summary>Whether it changes results, and so belongs in the audit trail.</summary>
    public bool IsRecorded { get; init; } = true;

    public string Path => Key.Length == 0 ? Section ?? "" : $"{Section}.{Key}";

    /// <summary>What it stands under in the help and on the page.</summary>
    public string Heading =>
        Section switch
        {
            null => "Outputs and other files",
            "input" => "Values, formats and rows",
            "history" => "Rating histories",
            "loans" => "Loans with their own dates",
            "lifetime" => "Lifetime PDs",
            "joint" => "Joint tests",
            "policy" or "thresholds" => "Policy",
            "ecb" => "The ECB's template",
            _ => char.ToUpperInvariant(Section[0]) + Section[1..].Replace('_', ' '),
        };

    /// <summary>The flags that give it the items of a configuration's key.</summary>
    public IEnumerable<SettingChoice> ChoicesOf(IReadOnlyList<string> items) =>
        Kind switch
        {
            SettingKind.Switch => items is ["true"] ? [new(Flag, null)] : [],
            SettingKind.Value => [new(Flag, string.Join(',', items))],
            _ => items.Select(item => new SettingChoice(Flag, item)),
        };

    /// <summary>The items in the values that were typed for it.</summary>
    public string[] ItemsOf(string[] values) =>
        Kind switch
        {
            SettingKind.Switch => ["true"],
            SettingKind.Value or SettingKind.Repeated => values,
            _ => [.. values.SelectMany(v => v.Split(',', StringSplitOptions.TrimEntries))],
        };

    /// <summary>A refusal that another value of this setting would settle.</summary>
    public InvalidInputException Refusal(string message, string code = Codes.BadSetting) =>
        new(new Question(code, message) { Setting = Flag });

    /// <summary>An argument up to its equals sign or colon. What follows may be a password.</summary>
    public static string WithoutValue(string argument) => argument.Split('=', ':')[0];
}
