using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Reshaping.Matrices;

/// <summary>
/// The grades at the start down the side, and those at the end across the top, with default and exit.
/// </summary>
internal sealed class MigrationMatrix : IReshape
{
    public void Apply(Draft draft)
    {
        TableRequest request = draft.Request;
        if (request.Options.Defaults is not (null or "none") || MatrixColumns.Find(draft) is not { } found)
            return;

        List<DraftRow> body = draft.Body();
        var numbers = new CellNumbers(draft, body);
        MatrixColumns columns = WithUnnamedTotal(found, draft, body, numbers);
        var states = new MatrixStates(draft, columns);
        var isRated = body.ToLookup(row => states.IsGrade(columns.StartOf(row)));
        var isTotal = isRated[true].ToLookup(IsTotal);
        DraftRow[] rows = [.. isTotal[false]];
        states.RequireDefaultColumn(isRated[false]);
        states.WarnOfUnknownEnds(rows);
        states.WarnIfTransposed(body, numbers);
        states.WarnIfDefaultIsLeft(body, numbers);

        long[][] counts = new MatrixCounts(draft, columns, numbers).Of(rows);
        string[] ends = draft.NamesOf(columns.Ends);
        Role[] roles = [Role.Grade, Role.EndGrade, Role.Obligors];
        draft.Replace(
            [.. draft.NamesOf(columns.Labels), .. roles.Select(request.NameFor)],
            rows.Zip(counts, MovesOf).SelectMany(moves => moves),
            $"Read as a migration matrix, from the grades down the side to {LabelText.Listed(ends, most: 30)}."
        );
        draft.NoteLeftOut("totals", isTotal[true]);
        draft.NoteLeftOut("defaulted or unrated at the start", isRated[false]);

        bool IsTotal(DraftRow row)
        {
            string start = columns.StartOf(row);
            if (TotalsWords.MentionsTotal(start))
                return true;
            if (draft.NamesOf(columns.Ends).Select(LabelText.Key).Contains(LabelText.Key(start)))
                return false;

            int[] part = [.. columns.Labels.Except(draft.ColumnsOf(Role.Pd))];
            List<DraftRow> others = body.FindAll(other => other != row && other.KeyOf(part) == row.KeyOf(part));
            return columns.Ends.All(end => numbers.Sum([row[end]]) == numbers.Sum(others.Select(other => other[end])));
        }

        IEnumerable<DraftRow> MovesOf(DraftRow row, long[] obligors)
        {
            Cell[] start = [.. row.At(columns.Labels), row[columns.From]];
            foreach (var (end, count) in ends.Zip(obligors))
                yield return new(row.Line, [.. start, new(states.EndLabel(end)), Cell.Of(count)]);
        }
    }

    /// <summary>The last column is the total where the sums show it to be one, whatever it is called.</summary>
    private static MatrixColumns WithUnnamedTotal(
        MatrixColumns columns,
        Draft draft,
        List<DraftRow> body,
        CellNumbers numbers
    )
    {
        if (columns.Ends is not [.. var others, var last])
            return columns;
        string name = draft.Names[last];
        bool mayBeState = name.Length <= 3 || !new MatrixStates(draft, columns).IsGrade(name);
        bool isSum = body.TrueForAll(row => Math.Abs(numbers.Sum(row.At([last])) - numbers.Sum(row.At(others))) < 1e-9);
        return isSum && !mayBeState ? columns with { Ends = others, Counts = [.. columns.Counts, last] } : columns;
    }
}
