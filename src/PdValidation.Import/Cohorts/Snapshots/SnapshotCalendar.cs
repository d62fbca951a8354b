using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts.Snapshots;

/// <summary>The dates of the snapshots, and which of them start a cohort.</summary>
internal sealed class SnapshotCalendar
{
    /// <summary>A month's first or last working day can lie this far from another's.</summary>
    private const int DaysOfGrace = 4;

    private readonly SnapshotOptions options;
    private readonly bool goesByStatus;
    private readonly int curveYears;
    private readonly bool keepsExits;

    /// <param name="dates">Their labels.</param>
    /// <param name="import">The user's statements.</param>
    /// <param name="goesByStatus">Whether a default is seen only on the days of the snapshots.</param>
    /// <param name="source">For messages.</param>
    public SnapshotCalendar(LabelSet dates, ImportOptions import, bool goesByStatus, string source)
    {
        (options, this.goesByStatus) = (import.Snapshots ?? new(), goesByStatus);
        HorizonMonths = import.HorizonMonths ?? Portfolio.UsualHorizon;
        (curveYears, keepsExits) = (import.PdCurve.Count, import.ExitsAtRisk);
        IsNumbered = import.PeriodLength is { } length && NumberedPeriods.Parse(dates, length) is not null;
        DateOrder = IsNumbered ? null : OrderOf(dates, import.DateOrder);
        var periods = PeriodAxis.Of(
            dates,
            new long[dates.Spellings.Count],
            DateOrder,
            import.PeriodUnit,
            warnings: [],
            import.PeriodLength
        );
        Axis = periods.Axis;

        // A snapshot that is named for a month, a year or a number shows the state at its end.
        DateOnly LastDayOf(Period period) =>
            period.Start is { } start
                ? DateText.LastDayOf(period.Label, start)
                : period.Time!.Value.AddMonths(import.PeriodLength!.Value.Months).AddDays(-1);
        Days = [.. periods.Periods.Select(LastDayOf)];
        UsualStep = Days.Length == 1 ? 0 : Steps().Order().ElementAt((Days.Length - 2) / 2);
        ObservedUntil = options.ObservedUntil ?? Days[^1];
        RequireObservable(source);
        Windows = [.. Choose().Reverse().Select(window => window with { Years = YearsAfter(window.Start) })];
        if (Windows.Length == 0)
            throw NoWindow(source);
    }

    public LabelAxis Axis { get; }

    /// <summary>Whether the periods are numbers, so that its days only give the distances between them.</summary>
    public bool IsNumbered { get; }

    /// <summary>The day of each snapshot, earliest first.</summary>
    public DateOnly[] Days { get; }

    /// <summary>One for each cohort, earliest first.</summary>
    public CohortWindow[] Windows { get; }

    public int HorizonMonths { get; }

    public DateOrder? DateOrder { get; }

    public DateOnly ObservedUntil { get; }

    /// <summary>The median of the days from one snapshot to the next; 0 where there is only one.</summary>
    public int UsualStep { get; }

    /// <summary>The snapshots after which one or more are missing.</summary>
    public IEnumerable<int> Gaps
    {
        get
        {
            double longestUsual = (1.5 * UsualStep) + DaysOfGrace;
            return Steps().Index().Where(step => step.Item > longestUsual).Select(step => step.Index);
        }
    }

    private static DateOrder? OrderOf(LabelSet dates, DateOrder? stated)
    {
        DateOnly?[] firstDays = DateLabels.Parse(dates, stated);
        if (
            firstDays.All(day => day is null)
            && dates.Spellings.All(text => LabelText.WholeNumber(text) is { Length: < 4 })
        )
        {
            string text =
                $"{dates.PlaceOf(0)}the periods are numbered and not dated. Give their length with --period-length.";
            throw new InvalidInputException(
                new Question(Codes.KindOfRows, text).SettledBy("period-length", "quarter", "month", "year")
            );
        }

        if (Array.IndexOf(firstDays, null) is >= 0 and int undated)
            throw DateLabels.NoDate(dates, undated);

        bool Reads(DateOrder order) =>
            dates.Spellings.Select(text => DateText.Parse(text, order)).SequenceEqual(firstDays);
        return stated ?? Enum.GetValues<DateOrder>().Where(Reads).Cast<DateOrder?>().FirstOrDefault();
    }

    /// <summary>Null without a PD curve. Each year ends as a window of that length would.</summary>
    private YearsAhead? YearsAfter(DateOnly start)
    {
        DateOnly EndOf(int years) =>
            CalendarMonths.Add(start, 12 * years) is var due && Nearest(due) is { } snapshot ? Days[snapshot] : due;
        var ends = Enumerable.Range(1, curveYears).Select(EndOf).TakeWhile(end => end <= ObservedUntil);
        return curveYears == 0 ? null : new(start, ends, keepsExits);
    }

    private IEnumerable<int> Steps() => Days.Zip(Days.Skip(1), (earlier, later) => later.DayNumber - earlier.DayNumber);

    /// <summary>The latest whose window is wholly observed, and back from it by whole steps.</summary>
    private IEnumerable<CohortWindow> Choose()
    {
        var latestFirst = Enumerable.Range(0, Days.Length).Reverse().Select(WindowOf);
        if (latestFirst.FirstOrDefault(IsObserved) is not { } latest)
            yield break;

        for (int months = 0; ; months += options.MonthsBetweenCohorts)
        {
            DateOnly due = CalendarMonths.Add(latest.Start, -months);
            if (due < Days[0].AddDays(-DaysOfGrace))
                yield break;
            if (Nearest(due) is { } snapshot && WindowOf(snapshot) is var window && IsObserved(window))
                yield return window;
        }
    }

    private CohortWindow WindowOf(int snapshot)
    {
        DateOnly due = CalendarMonths.Add(Days[snapshot], HorizonMonths);
        if (Nearest(due) is { } closing)
            return new(Days[snapshot], Days[closing], snapshot, closing, EndsOnSnapshot: true);
        int last = Array.FindLastIndex(Days, day => day <= due);
        return new(Days[snapshot], due, snapshot, last, EndsOnSnapshot: false);
    }

    /// <summary>A status tells nothing about a window that holds no snapshot.</summary>
    private bool IsObserved(CohortWindow window) =>
        window.End <= ObservedUntil && (!goesByStatus || window.LastSnapshot > window.FirstSnapshot);

    /// <summary>Where snapshots are days apart, only the very day will do.</summary>
    private int? Nearest(DateOnly due)
    {
        int after = Array.BinarySearch(Days, due) is var found && found >= 0 ? found : ~found;
        int Distance(int snapshot) => Math.Abs(Days[snapshot].DayNumber - due.DayNumber);
        int nearest = new[] { after - 1, after }
            .Where(snapshot => snapshot >= 0 && snapshot < Days.Length)
            .MinBy(Distance);
        return Distance(nearest) <= (UsualStep > 2 * DaysOfGrace ? DaysOfGrace : 0) ? nearest : null;
    }

    private void RequireObservable(string source)
    {
        if (goesByStatus && ObservedUntil > Days[^1].AddDays(DaysOfGrace))
        {
            throw new InvalidInputException(
                Invariant($"{source}: the last snapshot is of {Days[^1]:yyyy-MM-dd}, so a status shows no default ")
                    + Invariant(
                        $"up to {ObservedUntil:yyyy-MM-dd}. Leave out --observed-until, or give --default-events."
                    )
            );
        }
    }

    private InvalidInputException NoWindow(string source)
    {
        if (IsNumbered)
            return new(Invariant($"{source}: the periods do not span {HorizonMonths} months. Check --period-length."));
        DateOnly firstEnd = WindowOf(0).End;
        string remedy = goesByStatus
            ? "Add snapshots, or give a shorter --horizon; for dates of default, --observed-until can extend it."
            : Invariant($"If the defaults are known up to then, give --observed-until {firstEnd:yyyy-MM-dd}.");
        string text =
            Invariant($"{source}: no window of {HorizonMonths} months is wholly observed. The first, after ")
            + Invariant($"'{Axis.Labels[0]}', ends on {firstEnd:yyyy-MM-dd}, and observation ends on ")
            + Invariant($"{ObservedUntil:yyyy-MM-dd}. {remedy}");
        var question = new Question(Codes.ObservedUntil, text) { File = source };
        return new(
            goesByStatus
                ? question.SettledBy("horizon")
                : question.SettledBy("observed-until", Invariant($"{firstEnd:yyyy-MM-dd}"))
        );
    }
}
