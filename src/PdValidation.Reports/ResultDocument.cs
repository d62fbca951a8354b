using System.Globalization;
using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports;

/// <summary>
/// The results of a run with its audit trail. Every output is made from one, and it holds no date but the validator's, so equal runs give
/// equal files.
/// </summary>
/// <param name="Command">
/// What ran: <c>validate</c>, <c>compare</c>, <c>benchmark</c>, <c>power</c>, <c>limits</c>, <c>simulate</c> or
/// <c>capital</c>.
/// </param>
/// <param name="Results">What it found.</param>
public sealed record ResultDocument(string Command, ResultSet Results)
{
    internal static string CurrentVersion { get; } = typeof(ResultSet).Assembly.GetName().Version?.ToString(3) ?? "";

    /// <summary>The version of pdval that computed the results.</summary>
    public string ToolVersion { get; init; } = CurrentVersion;

    /// <summary>The report's title; null for a default one.</summary>
    public string? Title { get; init; }

    /// <summary>The name of the model validated.</summary>
    public string? ModelName { get; init; }

    /// <summary>The command that reproduces the results.</summary>
    public string? CommandLine { get; init; }

    /// <summary>What was read.</summary>
    public IReadOnlyList<InputRecord> Inputs { get; init; } = [];

    /// <summary>The settings in force.</summary>
    public IReadOnlyList<SettingRecord> Settings { get; init; } = [];

    /// <summary>The seed of the simulations.</summary>
    public long Seed { get; init; } = new SimulationOptions().Seed;

    /// <summary>What changed since an earlier run; null where none was given.</summary>
    public Changes? Changes { get; init; }

    /// <summary>The validator's own words; null where there are none.</summary>
    public ValidatorNotes? Notes { get; init; }

    /// <summary>The findings as they were stored, with those of earlier runs; null where none were stored.</summary>
    internal IReadOnlyList<RegisterEntry>? Register { get; init; }

    /// <summary>The level of the tests, where the settings hold it.</summary>
    internal double? Alpha =>
        Settings.FirstOrDefault(s => s.Name == "alpha")?.Value is { } text
        && double.TryParse(text.TrimEnd('%', ' '), CultureInfo.InvariantCulture, out double level)
        && double.IsFinite(level)
            ? level / (text.EndsWith('%') ? 100 : 1)
            : null;
}

/// <summary>A setting of a run.</summary>
/// <param name="Name">Its flag, without the leading dashes.</param>
/// <param name="Value">Its value as text.</param>
/// <param name="IsDefault">Whether the user left it unset.</param>
public sealed record SettingRecord(string Name, string Value, bool IsDefault);
