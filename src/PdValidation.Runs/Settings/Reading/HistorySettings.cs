using PdValidation.Import;

namespace PdValidation.Runs.Settings;

/// <summary>How rating actions become yearly pools.</summary>
internal static class HistorySettings
{
    private static readonly Setting History = new(
        "history",
        "history",
        null,
        "Reads the rows as dated rating actions, and builds yearly static pools."
    )
    {
        Key = "enabled",
    };
    private static readonly Setting HistoryMonth = new(
        "history",
        "history-month",
        "1-12",
        "The month in which each pool's year starts; January unless set."
    )
    {
        Key = "month",
    };
    private static readonly Setting HistoryEnd = new(
        "history",
        "history-end",
        "YYYY-MM-DD",
        "The last day that the history covers; that of its last action unless set."
    )
    {
        Key = "end",
    };

    public static Setting[] All { get; } = [History, HistoryMonth, HistoryEnd];

    public static ImportOptions Apply(Options options, ImportOptions import) =>
        import with
        {
            History = ReadHistory(options),
        };

    private static HistoryOptions? ReadHistory(Options options)
    {
        if (!options.Switch(History))
        {
            return Array.Find([HistoryMonth, HistoryEnd], options.IsTyped) is { } stray
                ? throw options.Refusal(stray, "goes with --history. Give both.")
                : null;
        }

        return new()
        {
            StartMonth = (int?)options.OptionalNumber(HistoryMonth, Allowed.Whole(1, 12)) ?? 1,
            End = options.Date(HistoryEnd),
            ExcludeWithdrawn = options.Switch(SnapshotSettings.ExcludeWithdrawn),
        };
    }
}
