using System.Runtime.CompilerServices;
using PdValidation.Counting.Joining;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;
using PdValidation.Storage;

namespace PdValidation.Counting;

/// <summary>What became of every account in the window of every cohort. Threads can share it.</summary>
internal sealed class FollowedAccounts
{
    private readonly AccountTable[] buckets = new AccountTable[IdLog.BucketCount];

    /// <param name="logs">The rows.</param>
    /// <param name="snapshots">The dates, in time order.</param>
    /// <param name="days">The day of each.</param>
    /// <param name="windows">One for each cohort.</param>
    /// <param name="spells">By the codes in the logs.</param>
    /// <param name="hasStages">Whether the rows have IFRS 9 stages.</param>
    /// <exception cref="RepeatedIdException">An id stands twice on a date.</exception>
    public FollowedAccounts(
        IReadOnlyList<SightingLog> logs,
        LabelAxis snapshots,
        DateOnly[] days,
        CohortWindow[] windows,
        DefaultSpell[] spells,
        bool hasStages
    )
    {
        var sources = new AccountJoin.Sources(
            [.. logs.Select(log => log.Sightings)],
            [.. logs.Select(log => log.Spells)],
            [.. logs.Select(log => log.Events)]
        );
        long rows = sources.Sightings.Sum(log => log.Rows);
        var joins = Workers.Share(
            IdLog.BucketCount,
            Workers.Worth(rows),
            () =>
                new AccountJoin(sources, snapshots.Positions, days, windows, spells)
                {
                    Stages = hasStages ? new(days, windows.Length) : null,
                },
            (join, bucket) => buckets[bucket] = join.Join(bucket)
        );

        if (joins.Select(join => join.Repeat).Aggregate(IdJoin.Earlier) is (int snapshot, string id))
        {
            throw new RepeatedIdException(id, snapshots.Labels[snapshot], code =>
                snapshots.Positions[code] == snapshot
            );
        }

        UnmatchedEvents = joins.Sum(join => join.UnmatchedEvents);
        FirstUnmatchedId = joins.Select(join => join.FirstUnmatchedId).Min(StringComparer.Ordinal);
        var cohorts = windows.Select(window => snapshots.Labels[window.FirstSnapshot]);
        Staging = hasStages ? StageTally.Merged([.. joins.Select(join => join.Stages!)], cohorts) : null;
    }

    /// <summary>Null where the rows have no stages.</summary>
    public Staging? Staging { get; }

    /// <summary>The events whose ids are in no snapshot.</summary>
    public long UnmatchedEvents { get; }

    /// <summary>The first of those ids in ordinal order.</summary>
    public string? FirstUnmatchedId { get; }

    /// <summary>
    /// The account's standing, the code of its grade at the end or else <see cref="SightingLog.None"/>, and its years
    /// ahead.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Standing Standing, int EndGrade, Life Life) Of(ReadOnlySpan<byte> id, int window)
    {
        ulong hash = ByteHash.Of(id);
        return buckets[IdLog.BucketOf(hash)].Of(id, hash, window);
    }
}
