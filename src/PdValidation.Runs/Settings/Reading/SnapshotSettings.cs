using PdValidation.Import;
using PdValidation.Portfolios;

namespace PdValidation.Runs.Settings;

/// <summary>How snapshots become cohorts.</summary>
internal static class SnapshotSettings
{
    private const string Section = "snapshots";

    private static readonly Setting Snapshots = new(
        Section,
        "snapshots",
        null,
        "Reads each row as an obligor's state on a date, and works out the outcomes."
    )
    {
        Key = "enabled",
    };

    private static readonly Setting DefaultDate = new(
        Section,
        "default-date",
        "COLUMN",
        "The column of default dates, in the data or in the events. Without --origination it implies --snapshots."
    );

    private static readonly Setting CureDate = new(Section, "cure-date", "COLUMN", "The column of the dates of cures.");

    private static readonly Setting DefaultEvents = new(
        Section,
        "default-events",
        "FILE",
        "A table of ids, default dates and perhaps cure dates; beside --table, its name there. It implies --snapshots."
    )
    {
        IsPath = true,
    };

    private static readonly Setting Horizon = new(
        Section,
        "horizon",
        "MONTHS",
        "The months in which a default counts; 12 unless set. Without --snapshots, what each outcome covers."
    );

    private static readonly Setting CohortEvery = new(
        Section,
        "cohort-every",
        "year|quarter|month",
        "The step between cohorts, back from the latest; a year unless set."
    );

    public static Setting ObservedUntil { get; } =
        new(
            Section,
            "observed-until",
            "YYYY-MM-DD",
            "The last day up to which all defaults are known; that of the last snapshot, or the "
                + "loans' latest date, unless set."
        );

    public static Setting ExcludeWithdrawn { get; } =
        new(
            "history",
            "exclude-withdrawn",
            null,
            "Leaves out of a pool those who are withdrawn or gone during its year, who otherwise count as survivors."
        );

    public static Setting CohortsPath { get; } =
        new(null, "cohorts", "PATH", "Writes the cohorts that --snapshots or --origination built, row by row, as CSV.")
        {
            IsRecorded = false,
        };

    public static Setting[] All { get; } =
    [Snapshots, DefaultDate, CureDate, DefaultEvents, Horizon, CohortEvery, ObservedUntil, ExcludeWithdrawn];

    public static ImportOptions Apply(Options options, ImportOptions import)
    {
        import = import with
        {
            DefaultDate = options.Text(DefaultDate),
            CureDate = options.Text(CureDate),
            HorizonMonths = (int?)options.OptionalNumber(Horizon, Allowed.Whole(1, Portfolio.LongestHorizon)),
        };
        // A configuration's paths are taken from its folder, but the name of a table is no path.
        string? events = options.Text(DefaultEvents);
        if (DatabaseSettings.IsGiven(options) && !options.IsTyped(DefaultEvents) && !File.Exists(events))
            events = Path.GetFileName(events);
        if (options.Switch(Snapshots) || (import.NamesDefaultDate && import.Loans is null) || events is not null)
            return import with { Snapshots = Read(options, events) };

        if (Array.Find([CureDate, CohortEvery, LoanSettings.Stage], options.IsTyped) is { } stray)
            throw options.Refusal(stray, "goes with --snapshots. Give both.");
        if (options.IsTyped(ObservedUntil) && import.Loans is null)
            throw options.Refusal(ObservedUntil, "goes with --snapshots or --origination. Give both.");
        if (options.IsTyped(ExcludeWithdrawn) && import is { History: null, Loans: null })
        {
            throw options.Refusal(
                ExcludeWithdrawn,
                "goes with --history or --snapshots, or with --origination. Give both."
            );
        }
        return import;
    }

    private static SnapshotOptions Read(Options options, string? events) =>
        new()
        {
            DefaultEvents = events,
            Stage = options.Text(LoanSettings.Stage),
            CohortEvery = options.Choice<PeriodUnit>(CohortEvery) ?? PeriodUnit.Year,
            ObservedUntil = options.Date(ObservedUntil),
            ExcludeWithdrawn = options.Switch(ExcludeWithdrawn),
            ListsMembers = options.Has(CohortsPath),
        };
}
