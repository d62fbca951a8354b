using System.Globalization;
using PdValidation.Portfolios;
using PdValidation.Reports;

namespace PdValidation.Runs.Settings;

/// <summary>A setting's value as text, and the place to name if it is wrong.</summary>
/// <param name="Items">The value, or the items of a list.</param>
/// <param name="Place">The flag or the key, to open a message.</param>
/// <param name="Entry">Where a configuration sets it; null for a flag.</param>
internal sealed record Given(IReadOnlyList<string> Items, string Place, TomlEntry? Entry = null);

/// <summary>The numbers that a setting allows, and how to say so.</summary>
internal sealed record Allowed(Func<double, bool> Holds, string Words)
{
    public static Allowed Fraction { get; } = new(x => x is >= 0 and <= 1, "a fraction from 0 to 1");

    public static Allowed OpenFraction { get; } = new(x => x is > 0 and < 1, "a fraction above 0 and below 1");

    public static Allowed Level { get; } = new(x => x is >= 1e-6 and < 0.5, "a fraction from 0.000001 to below 0.5");

    public static Allowed NotNegative { get; } = new(x => x >= 0, "a number, zero or more");

    public static Allowed Whole(long least, long most) =>
        new(
            x => double.IsInteger(x) && x >= least && x <= most,
            Invariant($"a whole number from {least:N0} to {most:N0}")
        );
}

/// <summary>
/// The settings of one run: the flags, else the configuration, else the defaults. Each is checked as it is read.
/// </summary>
internal sealed class Options
{
    private readonly IReadOnlyList<Setting> settings;
    private readonly Dictionary<string, Given> given = [];

    private Options(IReadOnlyList<Setting> settings) => this.settings = settings;

    /// <summary>The configuration file, for the audit trail.</summary>
    public InputRecord? Configuration { get; private set; }

    /// <summary>The files that settings name.</summary>
    public IEnumerable<string> Paths => settings.Where(s => s.IsPath).Select(Text).OfType<string>();

    public static Options Of(
        IReadOnlyList<Setting> settings,
        IReadOnlyDictionary<Setting, string[]> typed,
        IEnumerable<Setting> known
    )
    {
        var options = new Options(settings);
        if (typed.TryGetValue(Setting.Config, out string[]? path))
        {
            (var values, options.Configuration) = ConfigurationFile.Read(path[0], [.. known]);
            foreach (var setting in settings.Where(s => s.Section is not null && values.ContainsKey(s.Path)))
                options.given[setting.Flag] = values[setting.Path];
        }

        foreach (var (setting, values) in typed)
        {
            // The parser takes whatever follows a flag as its value, so a forgotten value would swallow the next flag.
            if (
                values.FirstOrDefault(v => settings.Any(s => Setting.WithoutValue(v) == "--" + s.Flag)) is { } swallowed
            )
            {
                throw setting.Refusal(
                    $"--{setting.Flag} needs a value, but {Setting.WithoutValue(swallowed)} follows it."
                );
            }

            if (setting.IsPath && values is [""])
                throw setting.Refusal($"--{setting.Flag} needs the name of a file.");
            string[] items = setting.ItemsOf(values);

            // A flag overrides single entries of a table, and keeps the others.
            var kept =
                setting.Kind == SettingKind.Map && items.All(i => i.Contains('=', StringComparison.Ordinal))
                    ? options.given.GetValueOrDefault(setting.Flag)?.Items
                    : null;
            options.given[setting.Flag] = new(
                [.. kept?.Where(i => i.Contains('=', StringComparison.Ordinal)) ?? [], .. items],
                "--" + setting.Flag
            );
        }

        return options;
    }

    /// <summary>Reads 0.05, 5% or 5e-2, in any culture alike.</summary>
    public static double? ParseNumber(string text)
    {
        bool percent = text.EndsWith('%');
        return
            double.TryParse(
                percent ? text[..^1].TrimEnd() + "e-2" : text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            ) && double.IsFinite(value)
            ? value
            : null;
    }

    public bool Has(Setting setting) => given.ContainsKey(setting.Flag);

    /// <summary>Whether it was given as a flag, not in the configuration.</summary>
    public bool IsTyped(Setting setting) => given.GetValueOrDefault(setting.Flag) is { Entry: null };

    public string? Text(Setting setting) =>
        given.TryGetValue(setting.Flag, out var value)
            ? string.Join(setting.Kind == SettingKind.Repeated ? "; " : ",", value.Items)
            : setting.Default;

    public bool Switch(Setting setting) => Text(setting) == "true";

    public IReadOnlyList<string> List(Setting setting) =>
        given.GetValueOrDefault(setting.Flag)?.Items ?? setting.Default?.Split(',') ?? [];

    /// <summary>For a setting that has a default, or is known to be given.</summary>
    public double Number(Setting setting, Allowed allowed) => Number(setting, Text(setting) ?? "", allowed);

    public double? OptionalNumber(Setting setting, Allowed allowed) =>
        Text(setting) is null ? null : Number(setting, allowed);

    public double Number(Setting setting, string text, Allowed allowed)
    {
        if (ParseNumber(text) is { } value && allowed.Holds(value))
            return value;
        bool hasComma = text.Contains(',', StringComparison.Ordinal);
        string hint = hasComma ? " Write the number with a decimal point, and no comma." : "";
        throw Refusal(setting, $"must be {allowed.Words}, not '{text}'.{hint}");
    }

    public DateOnly? Date(Setting setting)
    {
        if (Text(setting) is not { } text)
            return null;
        bool isDate = DateOnly.TryParseExact(
            text,
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        );
        return isDate && day.Year is >= 1900 and < 2200
            ? day
            : throw Refusal(setting, $"must be a date such as 2024-12-31, not '{text}'.");
    }

    public double[] Numbers(Setting setting, Allowed allowed) =>
        [.. List(setting).SelectMany(item => item.Split(',')).Select(item => Number(setting, item, allowed))];

    public Dictionary<string, double> Map(Setting setting, Allowed allowed)
    {
        Dictionary<string, double> map = [];
        foreach (string item in List(setting))
        {
            int sign = item.LastIndexOf('=');
            if (sign < 1)
                throw Refusal(setting, $"takes pairs of the form NAME=NUMBER, not '{item}'.");
            map[item[..sign].Trim()] = Number(setting, item[(sign + 1)..], allowed);
        }

        return map;
    }

    /// <summary>One of an enumeration's names, in any case and with dashes between its words.</summary>
    public T? Choice<T>(Setting setting)
        where T : struct, Enum
    {
        if (Text(setting) is not { } text)
            return null;
        foreach (
            var choice in Enum.GetValues<T>()
                .Where(c =>
                    c.ToString()
                        .Equals(text.Replace("-", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase)
                )
        )
        {
            return choice;
        }

        throw Refusal(
            setting,
            $"must be one of {setting.Hint?.Replace("|", ", ", StringComparison.Ordinal)}, not '{text}'."
        );
    }

    /// <summary>An error that names the flag, or the line of the configuration.</summary>
    public InvalidInputException Refusal(Setting setting, string predicate, SettingChoice? likely = null)
    {
        var entry = given.GetValueOrDefault(setting.Flag)?.Entry;
        return new(
            new Question(Has(setting) ? Codes.BadSetting : Codes.MissingSetting, $"{Place(setting)} {predicate}")
            {
                File = entry?.File,
                Line = entry?.Line,
                Setting = setting.Flag,
                Answers = likely is null ? [] : [new([likely])],
            }
        );
    }

    public string Place(Setting setting) => given.GetValueOrDefault(setting.Flag)?.Place ?? "--" + setting.Flag;

    public IReadOnlyList<SettingRecord> Record() =>
        [
            .. settings
                .Where(s => s is { IsRecorded: true, IsSecret: false } && Text(s) is not null)
                .Select(s => new SettingRecord(s.Flag, Text(s) ?? "", !Has(s))),
        ];
}
