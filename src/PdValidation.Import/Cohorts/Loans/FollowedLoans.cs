using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts.Loans;

/// <summary>The outcomes of loans in files, each from its own dates.</summary>
internal sealed class FollowedLoans : LoanWindows
{
    private const int DaysInAYear = 366;

    private readonly ImportOptions options;
    private readonly SourceTable table;
    private readonly LoanCalendar calendar;

    public FollowedLoans(PortfolioScan scan)
        : base(scan.Options.PeriodUnit)
    {
        (options, table) = (scan.Options, scan.Tables[0].Table);
        calendar = new(scan);
        ObservedUntil = options.Loans!.ObservedUntil ?? calendar.Observed.LastOrDefault();
        if (calendar.Earliest is { } earliest && CalendarMonths.Add(earliest, HorizonMonths) > ObservedUntil)
            throw NoMatureLoan(earliest);
    }

    public override int HorizonMonths => options.HorizonMonths ?? Portfolio.UsualHorizon;

    public override bool ExcludesExits => options.ExcludesWithdrawn;

    public override DataReview Review => base.Review with { Concerns = [.. LoneLatestDate()] };

    protected override DateOnly ObservedUntil { get; }

    protected override bool IsEndStated => options.Loans!.ObservedUntil is not null;

    public override IWindowReader ReaderOf(MappedTable mapped, RowRules rules) => new Reader(this, mapped, rules);

    private InvalidInputException NoMatureLoan(DateOnly earliest)
    {
        DateOnly firstEnd = CalendarMonths.Add(earliest, HorizonMonths);
        string text =
            Invariant($"no loan is mature. The {HorizonMonths} months of the earliest, of {earliest:yyyy-MM-dd}, ")
            + Invariant($"end on {firstEnd:yyyy-MM-dd}, and observation ends on {ObservedUntil:yyyy-MM-dd}. ")
            + "If the defaults are known for longer, give that day with --observed-until; "
            + "or give a shorter --horizon, with PDs for it.";
        return new(table.Ask(Codes.ObservedUntil, text).SettledBy("observed-until"));
    }

    /// <summary>One mistyped year would make every loan look mature.</summary>
    private IEnumerable<Concern> LoneLatestDate()
    {
        if (IsEndStated || calendar.Observed is not [.., var before, var latest])
            yield break;
        if (latest.DayNumber - before.DayNumber <= DaysInAYear)
            yield break;
        string text =
            Invariant($"observation is taken to end on {latest:yyyy-MM-dd}, the latest date, but the one before is ")
            + Invariant($"{before:yyyy-MM-dd}. Give the day up to which all defaults are known with --observed-until.");
        var days = new[] { before, latest }.Select(day => Invariant($"{day:yyyy-MM-dd}"));
        yield return new(table.Ask(Codes.ObservedUntil, text).SettledBy("observed-until", days), Doubts.Outcomes);
    }

    /// <summary>What all loans of one date share. Days are day numbers.</summary>
    private sealed record Start(int Day, int End, Label Vintage, YearsAhead? Years);

    private sealed class Reader : ILoanReader
    {
        private static readonly Label Never = new("") { Code = YearsAhead.Never };

        private readonly FollowedLoans loans;
        private readonly int until;
        private readonly LabelColumn defaults;
        private readonly LabelColumn? exits;
        private readonly LabelRun defaultRun;
        private readonly LabelRun? exitRun;
        private readonly List<Start> starts = [];
        private readonly Dictionary<DateOnly, Label> vintages = [];

        public Reader(FollowedLoans loans, MappedTable mapped, RowRules rules)
        {
            (this.loans, until) = (loans, loans.ObservedUntil.DayNumber);
            Label DayOf(string text)
            {
                Label date = rules.Date(text);
                if (date.Problem is null)
                    date.Code = date.IsMissing ? YearsAhead.Never : loans.calendar.DayOf(date.Text).DayNumber;
                return date;
            }

            defaults = new(mapped[Role.DefaultDate]!, DayOf);
            exits = mapped[Role.ExitDate] is { } column ? new(column, DayOf) : null;
            (defaultRun, exitRun) = (new(defaults), LabelRun.Of(exits));
        }

        public bool StartsCohort(Label period) => true;

        public WindowOutcome Read(Row row, Label period, ReadOnlySpan<byte> id)
        {
            if (period.Cohort == Label.NoCode)
                Meet(period);
            Start start = starts[period.Cohort];
            Label defaulted = defaults.Read(row);
            Label exit = exits?.Read(row) ?? Never;
            RowFault? fault = defaults.FaultOf(defaulted) ?? exits?.FaultOf(exit);
            if (fault is null && exit.Code < start.Day)
            {
                const string Remedy = "Correct it, or check --exit-date and --origination.";
                fault = new(exits!.Column, $"lies before the loan's own date, '{period.Text}'. {Remedy}");
            }
            return fault is null
                ? OutcomeOf(start, defaulted.Code, exit.Code)
                : new() { Fault = fault, Vintage = start.Vintage };
        }

        public void Prepare(RowBatch batch)
        {
            defaultRun.Read(batch);
            exitRun?.Read(batch);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public WindowOutcome Read(int row, Label period)
        {
            int defaultDay = defaultRun[row].Code;
            int exitDay = exitRun is null ? YearsAhead.Never : exitRun[row].Code;
            bool isKnown = period.Cohort != Label.NoCode && defaultDay != Label.NoCode;
            return isKnown && starts[period.Cohort] is var start && exitDay >= start.Day
                ? OutcomeOf(start, defaultDay, exitDay)
                : default;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private WindowOutcome OutcomeOf(Start start, int defaultDay, int exitDay)
        {
            Standing standing =
                defaultDay <= start.Day ? Standing.InDefaultAtStart
                : start.End > until ? Standing.Immature
                : defaultDay <= start.End ? Standing.Defaulted
                : exitDay <= start.End ? Standing.Gone
                : Standing.Stayed;

            // A default within the window counts even after an exit, and so the curve must count it too.
            bool endsInDefault = defaultDay <= until && defaultDay <= Math.Max(exitDay, start.End);
            int lastDay = endsInDefault ? defaultDay : Math.Min(exitDay, until);
            return new(standing, End: null)
            {
                Vintage = start.Vintage,
                Time = lastDay < start.Day ? null : new(lastDay - start.Day, endsInDefault),
                Life = start.Years?.LifeOf(defaultDay, exitDay) ?? default,
            };
        }

        private void Meet(Label period)
        {
            DateOnly day = loans.calendar.DayOf(period.Text);
            ImportOptions options = loans.options;
            var ends = Enumerable.Range(1, options.PdCurve.Count).Select(years => CalendarMonths.Add(day, 12 * years));
            YearsAhead? years =
                options.PdCurve.Count == 0
                    ? null
                    : new(day, ends.TakeWhile(end => end <= loans.ObservedUntil), options.ExitsAtRisk);
            period.Cohort = starts.Count;
            int end = CalendarMonths.Add(day, loans.HorizonMonths).DayNumber;
            starts.Add(new(day.DayNumber, end, loans.VintageOf(day, vintages), years));
        }
    }
}
