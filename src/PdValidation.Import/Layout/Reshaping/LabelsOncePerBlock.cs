using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>A period or segment that is written only on the first row of its block, as a pivot table does.</summary>
internal sealed class LabelsOncePerBlock : IReshape
{
    public void Apply(Draft draft)
    {
        bool isTableOfCounts = !draft.IsLong && draft.Has(Role.Obligors, Role.Survivors);
        if (!isTableOfCounts || draft.ColumnsOf(Role.Grade) is not [var grade])
            return;

        int[] columns = draft.ColumnsOf(Role.Period, Role.Segment);
        int[] sparse = [.. columns.Where(column => IsSparse(draft.Head, column, grade))];
        if (sparse.Length == 0)
            return;

        // Rows with no label that repeat a grade of the block above are something else, such as totals by grade.
        List<DraftRow> filled = Filled(draft.Rows, sparse, grade);
        var graded = filled.Where(row => IsGraded(row, grade) && !draft.RepeatsHeader(row));
        if (graded.CountBy(row => row.KeyOf([.. columns, grade])).All(same => same.Value == 1))
        {
            string names = string.Join("' and '", draft.NamesOf(sparse));
            draft.Replace(draft.Names, filled, $"Carried the labels of '{names}' down to the rows without one.");
        }
    }

    private static bool IsGraded(DraftRow row, int grade) =>
        !row[grade].IsEmpty && !TotalsWords.MentionsTotal(row[grade].Text);

    private static bool IsSparse(IReadOnlyList<DraftRow> head, int column, int grade)
    {
        DraftRow[] graded = [.. head.Where(row => IsGraded(row, grade))];
        bool isEverRepeated = graded
            .Zip(graded.Skip(1))
            .Any(pair => !pair.First[column].IsEmpty && pair.First[column].Text == pair.Second[column].Text);
        return graded is [var first, var second, ..]
            && !first[column].IsEmpty
            && second[column].IsEmpty
            && !isEverRepeated;
    }

    private static List<DraftRow> Filled(IReadOnlyList<DraftRow> rows, int[] sparse, int grade)
    {
        List<DraftRow> filled = [];
        DraftRow? above = null;
        foreach (DraftRow row in rows)
        {
            Cell At(Cell cell, int column) =>
                cell.IsEmpty && sparse.Contains(column) && above is not null ? above[column] : cell;
            filled.Add(IsGraded(row, grade) ? above = row with { Cells = [.. row.Cells.Select(At)] } : row);
        }

        return filled;
    }
}
