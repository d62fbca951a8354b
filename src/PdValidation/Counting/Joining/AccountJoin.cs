using System.Runtime.CompilerServices;
using System.Text;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Joining;

/// <summary>
/// Follows each account through its snapshots and defaults, and decides its standing in every window.
/// </summary>
/// <remarks>One instance serves one thread, bucket after bucket, and reuses its arrays.</remarks>
/// <param name="sources">The rows.</param>
/// <param name="snapshotOfDate">The position in time of each date's code.</param>
/// <param name="days">The day of each snapshot.</param>
/// <param name="windows">One for each cohort.</param>
/// <param name="spells">By their codes.</param>
internal sealed class AccountJoin(
    AccountJoin.Sources sources,
    int[] snapshotOfDate,
    DateOnly[] days,
    CohortWindow[] windows,
    DefaultSpell[] spells
)
{
    private const int DateBits = 16;
    private const int InDefault = 1 << DateBits;
    private const int GradeShift = DateBits + 1;
    private const int GradeBits = 10;
    private const int StageShift = GradeShift + GradeBits;
    private const int NoRecord = -1;

    private readonly IdLog[] logs = [.. sources.Sightings, .. sources.Spells, .. sources.Events];
    private readonly IdBucket ids = new();

    // Of the account in hand: which account was last seen in each snapshot and with what tag, and its defaults.
    private readonly (int Account, int Tag)[] seen = new (int, int)[days.Length];
    private readonly List<DateOnly> defaultDays = [];
    private readonly List<DefaultSpell> ownSpells = [];
    private readonly int[] stages = new int[days.Length];

    // Each account's records are chained from its last to its first.
    private int[] lastRecord = [];
    private int[] earlierRecord = [];

    /// <inheritdoc cref="IdJoin.Repeat"/>
    public (int Period, string Id)? Repeat { get; private set; }

    /// <summary>Null where the rows have no stages.</summary>
    public StageTally? Stages { get; init; }

    public long UnmatchedEvents { get; private set; }

    public string? FirstUnmatchedId { get; private set; }

    /// <summary>What an <see cref="IdLog"/> must keep of a row. The grade is -1 where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Tag(int date, int grade, bool isInDefault, int stage) =>
        date | (isInDefault ? InDefault : 0) | ((grade + 1) << GradeShift) | (stage << StageShift);

    public AccountTable Join(int bucket)
    {
        ids.Load(logs, bucket);
        Chain();
        int firstSpell = ids.StartOf(sources.Sightings.Count);
        int firstEvent = ids.StartOf(sources.Sightings.Count + sources.Spells.Count);
        var table = new AccountTable(ids, windows.Length);
        Array.Fill(seen, (NoRecord, 0));
        for (int account = 0; account < ids.Count; account++)
        {
            Gather(account, firstSpell, firstEvent);
            for (int window = 0; window < windows.Length; window++)
            {
                Standing standing = StandingOf(account, windows[window]);
                table.Set(account, window, standing, EndGradeOf(account, windows[window]));
                if (standing != Standing.Absent && windows[window].Years is { } years)
                    table.Set(account, window, LifeOf(account, windows[window].Start, years));
            }

            if (Stages is not null)
                TallyStages(account, Stages);
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Chain()
    {
        ReadOnlySpan<IdBucket.Record> records = ids.Records;
        IdBucket.Reserve(ref lastRecord, ids.Count);
        IdBucket.Reserve(ref earlierRecord, records.Length);
        lastRecord.AsSpan(0, ids.Count).Fill(NoRecord);
        for (int record = 0; record < records.Length; record++)
        {
            earlierRecord[record] = lastRecord[records[record].Number];
            lastRecord[records[record].Number] = record;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int account, int firstSpell, int firstEvent)
    {
        defaultDays.Clear();
        ownSpells.Clear();
        ReadOnlySpan<IdBucket.Record> records = ids.Records;
        int events = 0;
        bool isKnown = false;
        for (int record = lastRecord[account]; record != NoRecord; record = earlierRecord[record])
        {
            int tag = records[record].Tag;
            if (record < firstSpell)
                Sight(account, tag);
            else if (tag >= 0)
                ownSpells.Add(spells[tag]);
            events += record >= firstEvent ? 1 : 0;
            isKnown |= record < firstEvent;
        }

        foreach (var spell in ownSpells)
        {
            bool isOutranked = spell.IsOfRemovedRow && IsSeen(account, Array.BinarySearch(days, spell.Start));
            if (!isOutranked)
                defaultDays.Add(spell.Start);
        }

        if (!isKnown)
            AddUnmatched(account, events);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sight(int account, int tag)
    {
        int snapshot = snapshotOfDate[tag & (InDefault - 1)];
        if (IsSeen(account, snapshot) && !(Repeat?.Period < snapshot))
            Repeat = IdJoin.Earlier(Repeat, (snapshot, Encoding.UTF8.GetString(ids.IdOf(account))));
        seen[snapshot] = (account, tag);
        if ((tag & InDefault) != 0)
            defaultDays.Add(days[snapshot]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSeen(int account, int snapshot) => snapshot >= 0 && seen[snapshot].Account == account;

    private Standing StandingOf(int account, CohortWindow window)
    {
        if (!IsSeen(account, window.FirstSnapshot))
            return Standing.Absent;
        if (IsInDefault(window.FirstSnapshot))
            return Standing.InDefaultAtStart;
        foreach (DateOnly day in defaultDays)
        {
            if (window.Holds(day))
                return Standing.Defaulted;
        }

        return IsSeen(account, window.LastSnapshot) ? Standing.Stayed : Standing.Gone;
    }

    /// <summary>For a snapshot that holds the account in hand.</summary>
    private bool IsInDefault(int snapshot)
    {
        foreach (var spell in ownSpells)
        {
            if (spell.Covers(days[snapshot]))
                return true;
        }

        return (seen[snapshot].Tag & InDefault) != 0;
    }

    /// <summary>An exit falls midway between the last row and the next date, unless a default comes by then.</summary>
    private Life LifeOf(int account, DateOnly start, YearsAhead years)
    {
        int defaultDay = YearsAhead.Never;
        foreach (DateOnly day in defaultDays)
            defaultDay = day > start ? Math.Min(defaultDay, day.DayNumber) : defaultDay;

        int missedFrom = days.Length;
        while (!IsSeen(account, missedFrom - 1))
            missedFrom--;
        bool leaves = missedFrom < days.Length && days[missedFrom].DayNumber < defaultDay;
        int exitDay = leaves ? (days[missedFrom - 1].DayNumber + days[missedFrom].DayNumber + 1) / 2 : YearsAhead.Never;
        return years.LifeOf(defaultDay, exitDay);
    }

    private void TallyStages(int account, StageTally tally)
    {
        for (int snapshot = 0; snapshot < days.Length; snapshot++)
        {
            bool isPerforming = IsSeen(account, snapshot) && !IsInDefault(snapshot);
            stages[snapshot] = isPerforming ? seen[snapshot].Tag >> StageShift : StageTally.None;
        }

        for (int position = 0; position < windows.Length; position++)
        {
            CohortWindow window = windows[position];
            tally.AddOutcome(
                position,
                StandingOf(account, window),
                stages[window.FirstSnapshot],
                stages[window.LastSnapshot]
            );
        }

        tally.AddDefaults(defaultDays, stages);
    }

    private int EndGradeOf(int account, CohortWindow window)
    {
        bool isThere = window.EndsOnSnapshot && IsSeen(account, window.LastSnapshot);
        return isThere ? ((seen[window.LastSnapshot].Tag >> GradeShift) & ((1 << GradeBits) - 1)) - 1 : -1;
    }

    private void AddUnmatched(int account, int events)
    {
        UnmatchedEvents += events;
        string id = Encoding.UTF8.GetString(ids.IdOf(account));
        if (FirstUnmatchedId is null || string.CompareOrdinal(id, FirstUnmatchedId) < 0)
            FirstUnmatchedId = id;
    }

    internal sealed record Sources(
        IReadOnlyList<IdLog> Sightings,
        IReadOnlyList<IdLog> Spells,
        IReadOnlyList<IdLog> Events
    );
}
