using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Reshaping.Matrices;

/// <summary>What each column of a migration matrix stands for.</summary>
/// <param name="From">The column of the grades at the start.</param>
/// <param name="RowKeys">The keys of the labels in it.</param>
/// <param name="Labels">The columns that hold for a whole row: period, segment and PD.</param>
/// <param name="Counts">The columns that give a row's total or its number of obligors.</param>
/// <param name="Ends">The columns of the grades at the end, of default and of exit.</param>
internal sealed record MatrixColumns(int From, HashSet<string> RowKeys, int[] Labels, int[] Counts, int[] Ends)
{
    /// <summary>Null unless the labels down the side stand across the top too, each once, above numbers.</summary>
    public static MatrixColumns? Find(Draft draft)
    {
        if (draft.Has(Role.Id) || draft.Request.Options.NoHeader)
            return null;

        DraftRow[] rows = [.. draft.HeadOfBody];
        foreach (int from in draft.Columns.Take(4).Reverse())
        {
            HashSet<string> down = [.. rows.Select(row => LabelText.Key(row[from].Text)).Except([""])];
            var across = draft.Columns.Skip(from + 1).Where(column => draft.FitOf(column).Role != Role.Obligors);
            int[] shared = [.. across.Where(column => down.Contains(LabelText.Key(draft.Names[column])))];
            int grades = down.Count(key => !TotalsWords.MentionsTotal(key) && !Words.IsEntry(key));
            if (shared.Length < 2 || 3 * shared.Length < 2 * grades || CountsDefaultsBefore(draft, shared[0]))
                continue;

            MatrixColumns columns = Around(draft, from, down, rows);
            bool holdsLabels = from == 0 || draft.FitOf(from).Role == Role.Grade || !down.All(NumberText.IsNumber);
            if (holdsLabels && columns.Fit(rows))
                return columns;
        }

        return null;
    }

    public string StartOf(DraftRow row) => row[From].Text;

    /// <summary>A table by grade with further columns is complete without them.</summary>
    private static bool CountsDefaultsBefore(Draft draft, int firstGrade) =>
        draft.Has(Role.Obligors) && draft.ColumnsOf(Role.Defaults).Any(column => column < firstGrade);

    private static MatrixColumns Around(Draft draft, int from, HashSet<string> rowKeys, DraftRow[] rows)
    {
        int[] others = [.. draft.Columns.Where(column => column != from && draft.Names[column].Length > 0)];
        int[] labels = [.. others.Intersect(draft.ColumnsOf(Role.Period, Role.Segment, Role.Pd))];
        int[] counts = [.. others.Where(IsCount)];
        int[] unused = [.. draft.ColumnsOf(Role.Exposure, Role.Lgd, Role.DefaultRate), .. others.Where(HoldsRemarks)];
        int[] ends = [.. others.Where(column => column > from).Except([.. labels, .. counts, .. unused])];
        return new(from, rowKeys, labels, counts, ends);

        bool HoldsRemarks(int column)
        {
            Cell[] cells = [.. rows.Select(row => row[column]).Where(cell => !CellNumbers.IsNothing(cell))];
            bool isGrade = rowKeys.Contains(LabelText.Key(draft.Names[column]));
            return !isGrade && cells.Length > 0 && !cells.Any(CellNumbers.IsNumberOrNothing);
        }

        bool IsCount(int column)
        {
            string name = draft.Names[column];
            bool isGrade = rowKeys.Contains(LabelText.Key(name));
            return TotalsWords.MentionsTotal(name) || (!isGrade && draft.FitOf(column).Role == Role.Obligors);
        }
    }

    private bool Fit(DraftRow[] rows)
    {
        var cells = rows.SelectMany(row => row.At(Ends));
        bool eachOnce = rows.DistinctBy(row => row.KeyOf([From, .. Labels])).Count() == rows.Length;

        // Loans with a dummy variable for each grade have nothing but 0 and 1 there.
        bool areDummies = cells.All(cell => cell.Text is "0" or "1");

        // A bad cell must not hide the matrix: it is to be reported.
        bool areFigures = 5 * cells.Count(CellNumbers.IsNumberOrNothing) >= 4 * cells.Count();
        return eachOnce && !areDummies && areFigures;
    }
}
