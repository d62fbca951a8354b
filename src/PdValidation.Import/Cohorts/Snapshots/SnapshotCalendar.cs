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

    /// <param name="dates">Their labels.</param>
    /// <param name="import">The user's statements.</param>
    /// <param name="goesByStatus">Whether a default is seen only on the days of the snapshots.</param>
    /// <param name="source">For messages.</param>
    public SnapshotCalendar(LabelSet dates, ImportOptions import, bool goesByStatus, string source)
    {
        (options, this.goesByStatus) = (import.Snapshots ?? new(), goesByStatus);
        HorizonMonths = import.HorizonMonths ?? Portfolio.UsualHorizon;
        DateOnly?[] firstDays = DateLabels.Parse(dates, import.DateOrder);
        if (Array.IndexOf(firstDays, null) is >= 0 and int undated)
            throw DateLabels.NoDate(dates, undated);

        bool Reads(DateOrder order) =>
            dates.Spellings.Select(text => DateText.Parse(text, order)).SequenceEqual(firstDays);
        DateOrder = import.DateOrder ?? Enum.GetValues<DateOrder>().Where(Reads).Cast<DateOrder?>().FirstOrDefault();
        var periods = PeriodAxis.Of(dates, new long[firstDays.Length], DateOrder, import.PeriodUnit, warnings: []);
        Axis = periods.Axis;

        // A snapshot that is named for a month or a year shows the state at its end.
        Days = [.. periods.Periods.Select(period => DateText.LastDayOf(period.Label, period.Start!.Value))];
        UsualStep = Days.Length == 1 ? 0 : Steps().Order().ElementAt((Days.Length - 2) / 2);
        ObservedUntil = options.ObservedUntil ?? Days[^1];
        RequireObservable(source);
        Windows = [.. Choose().Reverse()];
        if (Windows.Length == 0)
            throw NoWindow(source);
    }

    public LabelAxis Axis { get; }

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

    /// <summary>Month-ends stay month-ends.</summary>
    public static DateOnly AddMonths(DateOnly day, int months) =>
        day.AddDays(1).Day == 1 ? day.AddDays(1).AddMonths(months).AddDays(-1) : day.AddMonths(months);

    private IEnumerable<int> Steps() => Days.Zip(Days.Skip(1), (earlier, later) => later.DayNumber - earlier.DayNumber);

    /// <summary>The latest whose window is wholly observed, and back from it by whole steps.</summary>
    private IEnumerable<CohortWindow> Choose()
    {
        var latestFirst = Enumerable.Range(0, Days.Length).Reverse().Select(WindowOf);
        if (latestFirst.FirstOrDefault(IsObserved) is not { } latest)
            yield break;

        for (int months = 0; ; months += options.MonthsBetweenCohorts)
        {
            DateOnly due = AddMonths(latest.Start, -months);
            if (due < Days[0].AddDays(-DaysOfGrace))
                yield break;
            if (Nearest(due) is { } snapshot && WindowOf(snapshot) is var window && IsObserved(window))
                yield return window;
        }
    }

    private CohortWindow WindowOf(int snapshot)
    {
        DateOnly due = AddMonths(Days[snapshot], HorizonMonths);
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
