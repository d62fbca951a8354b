using PdValidation.Import;
using PdValidation.Portfolios;

namespace PdValidation.Runs.Settings;

/// <summary>How loans with dates of their own, numbered periods and PD curves are read.</summary>
internal static class LoanSettings
{
    private static readonly Setting Origination = new(
        "loans",
        "origination",
        "COLUMN",
        "Reads each row as a loan that was rated on this date, and works out its outcome from --default-date."
    );

    private static readonly Setting ExitDate = new(
        "loans",
        "exit-date",
        "COLUMN",
        "The column of the dates on which those loans were repaid or closed."
    );

    private static readonly Setting PeriodLength = new(
        "snapshots",
        "period-length",
        "year|quarter|month",
        "The length of periods that are numbered and not dated."
    );

    private static readonly Setting ExitsAtRisk = new(
        "lifetime",
        "exits-at-risk",
        null,
        "The PDs allow for repayment already, so those who leave stay at risk."
    );

    private static readonly Setting PdCurve = new(
        "lifetime",
        "pd-curve",
        "COLUMN,COLUMN,...",
        "The cumulative PDs for one, two and more years, in the data or the --scale. Each year is tested."
    )
    {
        Kind = SettingKind.List,
    };

    private static readonly Setting Form = new(
        "lifetime",
        "curve-form",
        "cumulative|marginal|conditional",
        "What the columns of --pd-curve hold; cumulative PDs unless set."
    );

    public static Setting Stage { get; } =
        new("lifetime", "stage", "COLUMN", "The IFRS 9 stage in --snapshots: did the defaults pass through stage 2?");

    /// <summary>Those that shape a counting query.</summary>
    public static Setting[] OfQueries { get; } = [Origination, ExitDate];

    /// <summary>Those that give the outcomes of one window.</summary>
    public static Setting[] OfOneWindow { get; } = [.. OfQueries, PeriodLength, ExitsAtRisk];

    public static Setting[] OfLifetime { get; } = [PdCurve, Form, Stage];

    public static ImportOptions Apply(Options options, ImportOptions import)
    {
        if (options.IsTyped(ExitDate) && !options.Has(Origination))
            throw options.Refusal(ExitDate, "goes with --origination. Give both.");
        if (options.IsTyped(Form) && !options.Has(PdCurve))
            throw options.Refusal(Form, "goes with --pd-curve. Give both.");
        return import with
        {
            Loans = options.Text(Origination) is { } column ? Read(options, column) : null,
            PeriodLength = options.Choice<PeriodUnit>(PeriodLength),
            PdCurve = options.List(PdCurve),
            CurveForm = options.Choice<CurveForm>(Form),
            ExitsAtRisk = options.Switch(ExitsAtRisk),
        };
    }

    private static LoanOptions Read(Options options, string origination) =>
        new(origination)
        {
            ExitDate = options.Text(ExitDate),
            ObservedUntil = options.Date(SnapshotSettings.ObservedUntil),
            ExcludeWithdrawn = options.Switch(SnapshotSettings.ExcludeWithdrawn),
            ListsMembers = options.Has(SnapshotSettings.CohortsPath),
        };
}
