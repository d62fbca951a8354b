using PdValidation.Counting.Joining;
using PdValidation.Counting.Sums;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting;

/// <summary>Joins the ids of all ledgers, and enters the moves between periods in the cohorts.</summary>
internal static class IdFollowing
{
    private const long FewestRowsWorthCollecting = 2_000_000;

    /// <exception cref="RepeatedIdException">An id stands twice in a period.</exception>
    public static FlagRuns Follow(IReadOnlyList<Ledger> ledgers, BookDraft book, int workers)
    {
        List<IdJoin> joins = Join(ledgers, book, workers);

        // The ids are the largest thing in memory. Collected now, they make room for the sorted PDs, which lowers the
        // peak by a third.
        foreach (var ledger in ledgers)
            ledger.Ids = null;
        if (ledgers.Sum(ledger => ledger.Rows) > FewestRowsWorthCollecting)
            GC.Collect();

        RequireNoRepeat(joins, book);
        var flags = new FlagRuns();
        foreach (var join in joins)
        {
            EnterMoves(join.Moves, book);
            flags.Add(join.Flags);
        }

        return flags;
    }

    private static List<IdJoin> Join(IReadOnlyList<Ledger> ledgers, BookDraft book, int workers)
    {
        int grades = book.Grades.Count;
        bool IsFollowed(CohortDraft draft) =>
            book.Shape is { HasEndGrades: false, IsOfVintages: false } && book.Periods.IsFollowed(draft.Period);
        bool[] followed = [.. book.WholeBook.Select(IsFollowed)];
        int matrixRows = followed.Contains(true) ? book.Parts.Count * grades : 0;

        IdJoin.Place PlaceOf(LedgerCell cell)
        {
            int part = book.PartOf(cell.Page);
            int period = book.Parts[part].Period;
            int grade = book.Grades.Positions[cell.Grade];
            return new(period, grade, followed[period] ? (part * grades) + grade : -1);
        }

        var withIds = ledgers.Where(ledger => ledger.Ids is not null);
        List<(IdLog, IdJoin.Place[])> logs = [.. withIds.Select(l => (l.Ids!, l.Cells.Select(PlaceOf).ToArray()))];
        var joins = Workers.Share(
            IdLog.BucketCount,
            workers,
            () => new IdJoin(logs, followed.Length, grades, matrixRows),
            (join, bucket) => join.Join(bucket)
        );

        // The joins share this list, and must not keep the ids alive.
        logs.Clear();
        return joins;
    }

    private static void RequireNoRepeat(List<IdJoin> joins, BookDraft book)
    {
        if (joins.Select(join => join.Repeat).Aggregate(IdJoin.Earlier) is not (int period, string id))
            return;
        var axis = book.Periods.Axis;
        string? label = book.Shape.HasPeriods ? axis.Labels[period] : null;
        throw new RepeatedIdException(id, label, code => axis.Positions[code] == period);
    }

    private static void EnterMoves(int[] moves, BookDraft book)
    {
        int grades = book.Grades.Count;
        for (int row = 0; row * grades < moves.Length; row++)
        {
            var (part, from) = Math.DivRem(row, grades);
            book.AddTo(part, draft =>
            {
                for (int to = 0; to < grades; to++)
                    draft.AddMove(from, to, moves[(row * grades) + to]);
            });
        }
    }
}
