using PdValidation.Counting;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Cohorts.Snapshots;

/// <summary>Says how cohorts were built from snapshots in files, and what was amiss.</summary>
/// <param name="calendar">Their dates.</param>
/// <param name="accounts">What following them showed.</param>
/// <param name="mapped">The first table of snapshots.</param>
/// <param name="events">The scan of the table of events, if there is one.</param>
/// <param name="goesByGrade">Whether a default grade is all that shows a default.</param>
internal sealed class SnapshotReview(
    SnapshotCalendar calendar,
    FollowedAccounts accounts,
    MappedTable mapped,
    PortfolioScan? events,
    bool goesByGrade
)
{
    private const int DaysInAQuarter = 92;

    /// <summary>The latest date of a default; null where there are no such dates.</summary>
    public DateOnly? LastDefault { get; init; }

    private bool GoesByStatus => events is null && !mapped.Has(Role.DefaultDate);

    public IEnumerable<InputRecord> Inputs() =>
        events?.Records([]).Select(record => record with { Role = "events" }) ?? [];

    public IEnumerable<string> Notes()
    {
        var (first, last) = (calendar.Axis.Labels[0], calendar.Axis.Labels[^1]);
        yield return Invariant($"Built cohorts from {calendar.Days.Length:N0} snapshots, '{first}' to '{last}', ")
            + (
                calendar.IsNumbered
                    ? "each of the stated length."
                    : Invariant($"with defaults observed until {calendar.ObservedUntil:yyyy-MM-dd}.")
            );
        yield return SnapshotWording.Windows(calendar.HorizonMonths, mapped.Options.Snapshots!.ExcludeWithdrawn);
        if (goesByGrade)
            yield return "An obligor is in default where its grade says so.";
        if (GoesByStatus && mapped.Has(Role.Stage) && !mapped.Has(Role.Default))
            yield return "An obligor is in default where it is in stage 3.";
        if (mapped.Filters.Count > 0)
            yield return SnapshotWording.Filters;
    }

    public DataReview Review() =>
        new()
        {
            Concerns = [.. OfDates(), .. OfEvents()],
            ChecksMade = ["repeated ids", "gaps in the dates", .. events is null ? [] : (string[])["unmatched events"]],
        };

    private IEnumerable<Concern> OfDates()
    {
        string[] beforeGaps = [.. calendar.Gaps.Select(snapshot => calendar.Axis.Labels[snapshot])];
        if (beforeGaps.Length > 0)
            yield return SnapshotWording.Gaps(beforeGaps.Length, $"after {LabelText.Listed(beforeGaps)}", GoesByStatus);
        if (GoesByStatus && calendar.UsualStep > DaysInAQuarter)
            yield return SnapshotWording.FarApart;
        if (mapped.Options.Snapshots!.ObservedUntil is null && LaterEnd() is { } end)
        {
            string text =
                Invariant($"The defaults run to {LastDefault:yyyy-MM-dd}, but observation ends with the last ")
                + Invariant($"snapshot, so a later cohort is left out. Give --observed-until {end:yyyy-MM-dd} if they ")
                + Invariant($"are complete up to then, or else --observed-until {calendar.ObservedUntil:yyyy-MM-dd}.");
            var days = new[] { end, calendar.ObservedUntil }.Select(day => Invariant($"{day:yyyy-MM-dd}"));
            yield return new Question(Codes.ObservedUntil, text).SettledBy("observed-until", days);
        }
    }

    /// <summary>
    /// The end of the latest window that the dates of default seem to cover, if it is not yet a cohort's.
    /// </summary>
    private DateOnly? LaterEnd()
    {
        var ends = calendar.Days.Select(day => CalendarMonths.Add(day, calendar.HorizonMonths));
        var beyond = ends.Where(end => end > calendar.ObservedUntil && LastDefault > calendar.ObservedUntil);
        return beyond
            .Where(end => end <= LastDefault?.AddDays(DaysInAQuarter))
            .Select(end => (DateOnly?)end)
            .LastOrDefault();
    }

    private IEnumerable<Concern> OfEvents()
    {
        if (events?.Logs is not [var log])
            yield break;

        string name = log.Mapped.Table.Name;
        if (log.Skipped.Count > 0)
        {
            string skipped = Invariant($"Skipped {log.Skipped.Count:N0} bad default events.");
            yield return new($"{skipped} The first is {log.FirstSkipped!.Text}", Doubts.Outcomes);
        }
        else if (log.Rows == 0)
        {
            yield return new($"{name} holds no default event, so nobody defaulted. Check the export.", Doubts.Outcomes);
        }

        if (accounts.UnmatchedEvents > 0)
            yield return SnapshotWording.Unmatched(name, accounts.UnmatchedEvents, log.Rows, accounts.FirstUnmatchedId);
    }
}
