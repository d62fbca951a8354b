using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Monitoring;

/// <summary>
/// The settings and thresholds by which a finding could be made to go away, with the model no better.
/// </summary>
internal static class TestConditions
{
    private const string Baseline = "baseline";

    private static readonly string[] OfCalibration =
    [
        "alpha",
        "correlation",
        "sales",
        "persistence",
        "aim",
        "merge-by",
        "grade-map",
        "external-map",
        "point-in-time",
        "recalibrated",
        "exits-at-risk",
        "curve-form",
        "market",
        "market-series",
    ];

    public static IEnumerable<SettingRecord> Of(ResultDocument document, Area area)
    {
        var settings = document
            .Settings.Where(setting => BearsOn(setting.Name, area))
            .Select(s => s with { Name = "--" + s.Name });
        var thresholds = document
            .Results.Thresholds.Where(threshold => AreaOf(threshold) == area)
            .Select(t => new SettingRecord(t.Name, Format.Exact.Write(t.Value), t.IsDefault));
        return settings.Concat(thresholds);
    }

    /// <summary>The first that the user has changed, as a clause; null where there is none.</summary>
    public static string? Change(IReadOnlyList<SettingRecord> then, IReadOnlyList<SettingRecord> now)
    {
        foreach (string name in then.Concat(now).Where(condition => !condition.IsDefault).Select(c => c.Name))
        {
            string? before = then.FirstOrDefault(c => c.Name == name)?.Value;
            string? after = now.FirstOrDefault(c => c.Name == name)?.Value;

            // The previous result hands on its baseline, with no flag.
            bool isHandedOn = after is null && name.StartsWith("--" + Baseline, StringComparison.Ordinal);
            if (!isHandedOn && !string.Equals(before, after, StringComparison.OrdinalIgnoreCase))
                return $"{name} was {before ?? "not set"}, and is now {after ?? "not set"}";
        }

        return null;
    }

    private static bool BearsOn(string setting, Area area) =>
        area == Area.Calibration
            ? OfCalibration.Contains(setting)
            : area is Area.Ranking or Area.Stability && setting.StartsWith(Baseline, StringComparison.Ordinal);

    private static Area AreaOf(Threshold threshold) =>
        threshold.Name.Split('_')[0] switch
        {
            "auc" => Area.Ranking,
            "psi" or "concentration" or "migration" => Area.Stability,
            "process" or "skipped" => Area.DataQuality,
            _ => Area.Calibration,
        };
}
