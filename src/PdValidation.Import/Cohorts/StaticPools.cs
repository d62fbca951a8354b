using System.Globalization;
using PdValidation.Counting;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts;

/// <summary>A rating, or in <see cref="Observation.Grade"/> a <see cref="Destination"/>, from a date on.</summary>
internal readonly record struct RatingAction(DateOnly Date, Observation Observation);

/// <summary>Counts obligors into yearly static pools.</summary>
/// <remarks>
/// A pool holds those with a live rating at the close of the day before its year. Any default in the year counts, even
/// after a withdrawal or before a new rating; one who is rated again joins later pools. A year that the history does
/// not cover to its last day makes no pool.
/// </remarks>
/// <param name="options">When a year starts, and what becomes of withdrawals.</param>
/// <param name="read">The labels whose codes the actions use.</param>
/// <param name="end">The last day covered.</param>
internal sealed class StaticPools(HistoryOptions options, PortfolioLabels read, DateOnly end)
{
    /// <summary>As far as the agencies' tables of cumulative default rates commonly go.</summary>
    private const int UsualYearsFollowed = 10;

    private readonly Dictionary<int, YearsAhead> yearsAhead = [];
    private readonly int?[] gradeCodes = new int?[read.Grades.Spellings.Count];
    private readonly int?[] segmentCodes = new int?[read.Segments.Spellings.Count];
    private readonly Dictionary<int, int> periodCodes = [];
    private long withdrawn;
    private long ratedAgain;

    /// <summary>Only the labels that are in some pool.</summary>
    public PortfolioLabels Labels { get; } = new();

    public Ledger Ledger { get; } = new();

    /// <summary>Those of the PD curve; null without one.</summary>
    public int? YearsFollowed { get; init; }

    /// <summary>Whether those who are withdrawn stay at risk in the years after.</summary>
    public bool KeepsExits { get; init; }

    /// <summary>Adds one obligor, from its actions in time order.</summary>
    public void Add(List<RatingAction> history)
    {
        var fromDefault = history.SkipWhile(action => action.Observation.Grade != Destination.Default);
        if (fromDefault.Any(action => action.Observation.Grade >= 0))
            ratedAgain++;

        int next = 0;
        for (int year = YearOf(history[0].Date) + 1; year < YearOf(end.AddDays(1)); year++)
        {
            while (next < history.Count && YearOf(history[next].Date) < year)
                next++;
            Observation member = history[next - 1].Observation;
            if (member.Grade < 0)
                continue;

            // Without the withdrawals of its first year, a pool would overstate every cumulative rate.
            member.Life = options.ExcludeWithdrawn ? default : LifeOf(history, next, year);
            member.End = member.Grade;
            for (; next < history.Count && YearOf(history[next].Date) == year; next++)
            {
                member.End = history[next].Observation.Grade;
                member.Defaults = member.End == Destination.Default ? 1 : member.Defaults;
            }

            bool left = member is { Defaults: 0, End: Destination.Exit };
            withdrawn += left ? 1 : 0;
            if (!left || !options.ExcludeWithdrawn)
                Enter(member, year);
        }
    }

    public IEnumerable<string> Notes()
    {
        string month = CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(options.StartMonth);
        yield return $"Built yearly static pools from the ratings in force before 1 {month}.";
        if (YearOf(end.AddDays(1)) == YearOf(end))
        {
            DateOnly lastDay = LastDayOf(YearOf(end));
            yield return Invariant(
                $"Left out the pool of {LabelOf(YearOf(end))}, as the history ends on {end:yyyy-MM-dd}. "
            ) + Invariant($"If it is complete, give --history-end {lastDay:yyyy-MM-dd}.");
        }

        if (withdrawn > 0)
        {
            yield return Invariant($"{withdrawn:N0} pool members were withdrawn during their year; ")
                + Invariant($"they {(options.ExcludeWithdrawn ? "are left out" : "count as survivors")}.");
        }

        if (ratedAgain > 0)
        {
            yield return Invariant(
                $"{ratedAgain:N0} obligors were rated again after a default; they count as defaults, "
            ) + "and join later pools anew.";
        }
    }

    /// <summary>
    /// As in a pool's own year, a withdrawal is an exit only if it still stands at the end of a year.
    /// </summary>
    private Life LifeOf(List<RatingAction> history, int next, int year)
    {
        int defaultDay = YearsAhead.Never;
        int exitDay = YearsAhead.Never;
        for (; next < history.Count && defaultDay == YearsAhead.Never; next++)
        {
            var (date, action) = history[next];
            bool endsYear = next + 1 == history.Count || YearOf(history[next + 1].Date) > YearOf(date);
            if (action.Grade == Destination.Default)
                defaultDay = date.DayNumber;
            else if (action.Grade < 0 && endsYear)
                exitDay = Math.Min(exitDay, date.DayNumber);
        }

        if (!yearsAhead.TryGetValue(year, out YearsAhead? years))
        {
            var ends = Enumerable.Range(year, YearsFollowed ?? UsualYearsFollowed).Select(LastDayOf);
            years = yearsAhead[year] = new(LastDayOf(year - 1), ends.TakeWhile(day => day <= end), KeepsExits);
        }

        return years.LifeOf(defaultDay, exitDay);
    }

    private DateOnly LastDayOf(int year) => new DateOnly(year + 1, options.StartMonth, 1).AddDays(-1);

    private void Enter(Observation member, int year)
    {
        if (!periodCodes.TryGetValue(year, out member.Period))
            member.Period = periodCodes[year] = Labels.Periods.CodeOf(LabelOf(year));
        member.Segment = segmentCodes[member.Segment] ??= Labels.Segments.CodeOf(
            read.Segments.Spellings[member.Segment]
        );
        member.Grade = GradeCode(member.Grade);
        if (member.Defaults > 0)
            member.End = Destination.Default;
        else if (member.End >= 0)
            member.End = GradeCode(member.End);
        Ledger.Add(member, []);
    }

    private int GradeCode(int code) => gradeCodes[code] ??= Labels.Grades.CodeOf(read.Grades.Spellings[code]);

    private int YearOf(DateOnly date) => date.Month < options.StartMonth ? date.Year - 1 : date.Year;

    private string LabelOf(int year) =>
        options.StartMonth == 1 ? Invariant($"{year}") : Invariant($"{year}-{options.StartMonth:00}");
}
