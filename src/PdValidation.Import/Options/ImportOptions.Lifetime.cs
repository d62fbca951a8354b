using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import;

public sealed partial record ImportOptions
{
    /// <summary>Reads each row as a loan with a date of its own, and works out the outcomes.</summary>
    public LoanOptions? Loans { get; init; }

    /// <summary>
    /// The columns of the PDs for one, two and more years, in the data or else in the scale. It needs
    /// <see cref="Loans"/>, <see cref="Snapshots"/> or <see cref="History"/>, in files.
    /// </summary>
    public IReadOnlyList<string> PdCurve { get; init; } = [];

    /// <summary>What those columns hold; cumulative PDs unless set.</summary>
    public CurveForm? CurveForm { get; init; }

    /// <summary>Whether the PDs allow for repayment already, so that those who leave stay at risk.</summary>
    public bool ExitsAtRisk { get; init; }

    /// <summary>The length of periods that are numbered and not dated.</summary>
    public PeriodUnit? PeriodLength { get; init; }

    /// <summary>Whether pdval works out the outcomes from dates, of snapshots or of loans.</summary>
    internal bool HasWindows => Snapshots is not null || Loans is not null;

    internal bool ExcludesWithdrawn =>
        (Loans?.ExcludeWithdrawn ?? Snapshots?.ExcludeWithdrawn ?? History?.ExcludeWithdrawn) == true;

    /// <summary>Refuses statements about time that contradict each other.</summary>
    internal void RequireOneKindOfTime()
    {
        bool hasCurve = PdCurve.Count > 0;
        bool hasDates = NamesDefaultDate || Snapshots is { DefaultEvents: not null } or { ObservedUntil: not null };
        string? conflict = this switch
        {
            { Loans: not null } and ({ Snapshots: not null } or { History: not null }) =>
                "--origination does not go with --snapshots or --history, as its rows are whole loans. Give only one.",
            { Loans: { } loans, Period: { } period } when period != loans.Origination =>
                "--period does not go with --origination, whose dates give the periods. Group them with --period-unit.",
            { Loans: not null, PeriodFromName: true } =>
                "--period-from-name does not go with --origination, whose dates give the periods. Leave it out.",
            { PeriodLength: not null } when hasDates || (Loans, History, PeriodUnit) is not (null, null, null) =>
                "--period-length is for numbered periods with a status or an outcome, and does not "
                    + "go with dates. Leave it out.",
            { HasWindows: false, History: null } when hasCurve =>
                "--pd-curve needs obligors that are followed for years. Give --origination, --snapshots or --history.",
            { HorizonMonths: not (null or Portfolio.UsualHorizon) } or { ExcludesWithdrawn: true } when hasCurve =>
                "--horizon and --exclude-withdrawn do not go with --pd-curve, which tests each year "
                    + "on those who were there for it. Leave them out.",
            { PdCurve.Count: 1 or > YearsAhead.MostYears } => Invariant(
                $"--pd-curve takes from 2 to {YearsAhead.MostYears} columns, one for each year ahead."
            ),
            _ when PdCurve.DistinctBy(LabelText.Key).Count() < PdCurve.Count =>
                "--pd-curve names a column twice. Give one for each year ahead.",
            _ when hasCurve && Pd is not null && LabelText.Key(Pd) != LabelText.Key(PdCurve[0]) =>
                "--pd does not go with --pd-curve, whose first column is the one-year PD. Leave it out.",
            _ => null,
        };
        if (conflict is not null)
            throw new InvalidInputException(conflict);
    }
}
