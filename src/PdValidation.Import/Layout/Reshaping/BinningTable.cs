using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>
/// What a scorecard tool prints: a row for each bin, with its count, its events and its non-events, and rows for
/// special and missing values, which are mostly empty.
/// </summary>
internal sealed class BinningTable : IReshape
{
    public void Apply(Draft draft)
    {
        if (BinsOf(draft) is not { } bins || IsPlainTable(draft, bins))
            return;

        RequireOneVariable(draft);
        var isEmpty = draft.Body().ToLookup(bins.IsEmpty);
        var isUnranked = isEmpty[false].ToLookup(bins.IsUnranked);

        // The total would disagree with the rest once obligors are left out.
        var isStale = isUnranked[false].ToLookup(row => IsTotal(row) && isUnranked.Contains(true));
        string[] ranked = [.. isStale[false].Where(row => !IsTotal(row)).Select(row => row[bins.Label].Text)];
        int[] own = [bins.Label, bins.Count, bins.Events];
        Role[] others = [Role.Period, Role.Segment, Role.Pd, Role.Exposure, Role.Lgd];
        int[] kept = [.. draft.ColumnsOf(others).Except(own)];
        Role[] roles = [Role.Grade, Role.Obligors, Role.Defaults];
        draft.Replace(
            [.. roles.Select(draft.Request.NameFor), .. draft.NamesOf(kept)],
            isStale[false].Select(Tidied),
            $"Read as a binning table, with grade, obligors and defaults in {LabelText.Listed(draft.NamesOf(own))}."
        );
        var bands = BandLabels.Order(ranked.Distinct(), areScores: true, draft.Request.Options.ScoreDirection);
        if (!draft.Has(Role.Pd) && bands is var (order, note))
        {
            draft.GradeOrder = order;
            draft.Note(note);
        }

        draft.NoteLeftOut("empty bins", isEmpty[true]);
        draft.NoteLeftOut("special or missing values", isUnranked[true]);
        draft.NoteLeftOut("totals", isStale[true]);
        WarnOfUnranked(draft, bins, [.. isUnranked[true]]);

        DraftRow Tidied(DraftRow row)
        {
            Cell grade = IsTotal(row) ? new("Total") : row[bins.Label];
            return row with { Cells = [grade, .. row.At([bins.Count, bins.Events, .. kept])] };
        }
    }

    private static bool IsTotal(DraftRow row) => row.Filled.Take(2).Any(TotalsWords.IsTotal);

    private static Bins? BinsOf(Draft draft)
    {
        if (draft.IsLong || draft.Has(Role.Id) || draft.Request.Options is { Bins: not null } or { Grade: "none" })
            return null;

        int[] grades = draft.ColumnsOf(Role.Grade);
        var ranges = Called(draft, KnownNames.BinRanges).Concat(grades).Where(column => HoldsIntervals(draft, column));
        int label = Called(draft, KnownNames.Bins).Concat(ranges).FirstOrDefault(-1);
        int count = Either(draft, KnownNames.BinCounts, Role.Obligors);
        int events = Either(draft, KnownNames.BinEvents, Role.Defaults);
        if (label < 0 || count < 0 || events < 0 || grades.Any(column => column != label))
            return null;
        return new(label, count, events, new(draft, draft.Head));
    }

    /// <summary>A table that names its columns plainly, and has no odd bins, needs nothing.</summary>
    private static bool IsPlainTable(Draft draft, Bins bins)
    {
        bool ranksObligors = draft.FitOf(bins.Label).Role == Role.Grade || draft.FirmColumnsOf(Role.Score).Length > 0;
        bool countsPlainly =
            draft.FitOf(bins.Events).Role == Role.Defaults && draft.ColumnsOf(Role.Obligors).Length == 1;
        var empty = draft.Head.Where(row => bins.IsEmpty(row) && !row.IsRemark);
        bool hasOddBins = empty.Any(row => bins.IsUnranked(row) || CellNumbers.IsNothing(row[bins.Count]));
        return ranksObligors && countsPlainly && !hasOddBins;
    }

    private static IEnumerable<int> Called(Draft draft, HashSet<string> names) =>
        draft.Columns.Where(column => names.Contains(ColumnName.Of(draft.Names[column]).Whole));

    private static int Either(Draft draft, HashSet<string> names, Role role) =>
        draft.CountColumnOf(role) ?? Called(draft, names).FirstOrDefault(-1);

    private static bool HoldsIntervals(Draft draft, int column) =>
        draft.Head.Count(row => Interval.Of(row[column].Text) is not null) >= 2;

    private static void RequireOneVariable(Draft draft)
    {
        foreach (int variable in Called(draft, KnownNames.BinVariables))
        {
            var named = draft.Head.Where(row => !row[variable].IsEmpty && !IsTotal(row));
            if (named.FirstOrDefault(row => row[variable] != draft.Head[0][variable]) is not { } other)
                continue;
            string problem = "bins the same obligors again, which would count them twice.";
            throw draft.Refusal(other, variable, $"{problem} Keep the rows of one variable.");
        }
    }

    private static void WarnOfUnranked(Draft draft, Bins bins, DraftRow[] unranked)
    {
        if (unranked.Length == 0)
            return;
        double obligors = bins.Numbers.Sum(unranked.Select(row => row[bins.Count]));
        string who = Invariant($"the {obligors:N0} obligors with special or missing values");
        draft.Warn(new($"{draft.Table.PlaceOf(unranked[0].Line)}{who} have no rank, and were left out."));
    }

    /// <summary>The columns of a binning table.</summary>
    private sealed record Bins(int Label, int Count, int Events, CellNumbers Numbers)
    {
        public bool IsEmpty(DraftRow row) =>
            row.At([Count, Events]).All(cell => CellNumbers.IsNothing(cell) || Numbers.Count(cell) == 0);

        public bool IsUnranked(DraftRow row) =>
            !row[Label].IsEmpty && !IsTotal(row) && Words.IsUnranked(row[Label].Text);
    }
}
