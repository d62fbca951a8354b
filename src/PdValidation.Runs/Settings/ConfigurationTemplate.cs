using System.Text;
using PdValidation.Assessment;

namespace PdValidation.Runs.Settings;

/// <summary>
/// Writes a configuration with every key and its comment. A key that is not set stands commented out, so the report
/// still knows it as a default.
/// </summary>
internal static class ConfigurationTemplate
{
    private const int Width = 110;

    private static readonly string[] SectionOrder = ["report", "columns", "input"];

    /// <summary>Takes the value of each setting that is set, as items; null for the others.</summary>
    public static string Write(IEnumerable<Setting> settings, Func<Setting, IReadOnlyList<string>?> valueOf)
    {
        var text = new StringBuilder();
        Comment(text, "Settings for pdval. Use them with: pdval validate DATA_FILE --config THIS_FILE");
        Comment(
            text,
            "Flags override this file. To set a key, remove the # before it. Paths are relative to this file."
        );
        var sections = settings
            .Where(s => !s.IsSecret)
            .GroupBy(s => s.Section)
            .OrderBy(g => SectionOrder.TakeWhile(section => section != g.Key).Count());
        foreach (var section in sections)
        {
            text.Append("\n[").Append(section.Key).Append("]\n");
            foreach (var setting in section)
            {
                if (setting == PolicySettings.Thresholds)
                {
                    Thresholds(text, valueOf(setting) ?? []);
                }
                else
                {
                    Key(
                        text,
                        setting.Description,
                        setting.Key,
                        valueOf(setting) is { } items ? Value(setting, items) : null,
                        Example(setting)
                    );
                }
            }
        }

        return text.ToString();
    }

    private static void Thresholds(StringBuilder text, IReadOnlyList<string> set)
    {
        Comment(
            text,
            "The ECB sets no thresholds. These are pdval's defaults, and the report says so of each until you set it."
        );
        foreach (var threshold in Policy.Default.Thresholds)
        {
            string? value = set.Select(pair => pair.Split('=')).LastOrDefault(pair => pair[0] == threshold.Name)?[^1];
            Key(
                text,
                threshold.Meaning,
                threshold.Name,
                value is null ? null : Scalar(value),
                Invariant($"{threshold.Value}")
            );
        }
    }

    private static void Key(StringBuilder text, string description, string key, string? value, string example)
    {
        text.Append('\n');
        Comment(text, description);
        text.Append(value is null ? "# " : "").Append(key).Append(" = ").Append(value ?? example).Append('\n');
    }

    private static string Example(Setting setting) =>
        setting.Default is { } value
            ? Value(setting, setting.Kind == SettingKind.Value ? [value] : value.Split(','))
            : setting.Kind switch
            {
                SettingKind.Switch => "false",
                SettingKind.List or SettingKind.Repeated => "[]",
                SettingKind.Map => "{ \"A\" = 0.01, \"B\" = 0.05 }",
                _ => Quoted(setting.Hint ?? ""),
            };

    private static string Value(Setting setting, IReadOnlyList<string> items) =>
        setting.Kind switch
        {
            SettingKind.Switch => items[0],
            SettingKind.Value => setting.Section == "columns"
                ? Quoted(string.Join(',', items))
                : Scalar(string.Join(',', items)),
            _ => $"[{string.Join(", ", items.Select(Quoted))}]",
        };

    /// <summary>
    /// A number goes bare only where reading it back gives the same text, since "007" may be a label.
    /// </summary>
    private static string Scalar(string value) =>
        Options.ParseNumber(value) is { } number && Invariant($"{number}") == value ? value : Quoted(value);

    public static string Quoted(string value) => $"\"{string.Concat(value.Select(Escaped))}\"";

    private static string Escaped(char character) =>
        character switch
        {
            '"' or '\\' => $"\\{character}",
            _ when char.IsControl(character) => Invariant($"\\u{(int)character:X4}"),
            _ => character.ToString(),
        };

    private static void Comment(StringBuilder text, string comment)
    {
        int start = text.Length;
        text.Append('#');
        foreach (string word in comment.Split(' '))
        {
            if (text.Length - start + word.Length >= Width)
                start = text.Append("\n#").Length - 1;
            text.Append(' ').Append(word);
        }

        text.Append('\n');
    }
}
