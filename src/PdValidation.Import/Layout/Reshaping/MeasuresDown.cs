using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>
/// A column for each period or grade, while the rows or the title say what the figures are: obligors, defaults, PDs.
/// </summary>
internal sealed class MeasuresDown : IReshape
{
    public void Apply(Draft draft)
    {
        // "Total", "N" and "D" may head a column of any table, but a sure name for a count shows a tidy one.
        int[] roles = draft.ColumnsOf(Role.Id, Role.Obligors, Role.Defaults, Role.Default, Role.Survivors);
        if (draft.IsLong || roles.Any(column => draft.FitOf(column).Certainty <= Certainty.Sure))
            return;

        var counts = draft.ColumnsOf(Role.Obligors).Where(column => !TotalsWords.IsTotal(draft.Names[column]));
        if (counts.Any() && draft.Has(Role.Defaults, Role.Default))
            return;

        int[] periods = [.. draft.Columns.Where(column => PeriodNames.IsPeriod(draft.Names[column]))];
        if (periods.Any(column => draft.FitOf(column).Certainty == Certainty.Stated))
            return;

        int measure = draft.Columns.FirstOrDefault(column => NamesMeasures(draft, column), -1);
        if (measure >= 0)
            Pivot(draft, measure, periods.Length > 0 ? periods : NamedRightOf(draft, measure));
        else if (periods.Length >= 2 && roles.All(column => TotalsWords.IsTotal(draft.Names[column])))
            ReadUnderTitle(draft, periods);
    }

    private static int[] NamedRightOf(Draft draft, int measure) =>
        [
            .. draft
                .Columns.Skip(measure + 1)
                .Where(column => draft.Names[column].Length > 0 && !TotalsWords.LabelsSum(draft.Names[column])),
        ];

    private static bool NamesMeasures(Draft draft, int column)
    {
        string[] labels = [.. draft.Head.Where(row => !row.IsRemark).Select(row => row[column].Text).Except([""])];
        if (labels.Length is < 2 or > 12 || labels.All(label => label.Length == 1 && draft.Head.Count > 60))
            return false;
        string[] measures =
        [
            .. labels.Where(label => Measures.Is(label, draft.Request) && !TotalsWords.IsTotal(label)),
        ];
        return measures.Length >= 2
            && 2 * measures.Length >= labels.Length
            && measures.Any(label => Measures.CountsObligors(label, draft.Request));
    }

    /// <summary>Bare years over numbers would otherwise pass for a loan file with one obligor in each grade.</summary>
    private static void ReadUnderTitle(Draft draft, int[] periods)
    {
        var rows = draft.Head.Where(row => !row.IsRemark);
        bool areFigures = rows.All(row => row.At(periods).All(CellNumbers.IsNumberOrNothing));
        int[] labels = draft.ColumnsOf(Role.Grade, Role.Segment);
        bool ranksRows = draft.Has(Role.Grade, Role.Pd, Role.Score);
        bool areLoans = ranksRows && rows.DistinctBy(row => row.KeyOf(labels)).Count() < rows.Count();
        if (!areFigures || areLoans || draft.Request.Options.Obligors is not null)
            return;

        if (draft.Titles.LastOrDefault(title => Measures.CountsObligors(title, draft.Request)) is not { } title)
        {
            string text =
                $"the columns {LabelText.Listed(draft.NamesOf(periods))} are periods, but nothing says what their "
                + "numbers are. Call them 'Obligors 2023', 'Defaults 2023' and so on, or name one with --obligors. "
                + "If each row is one obligor, give --obligors none.";
            throw new InvalidInputException(draft.Table.Ask(Codes.Layout, text).SettledBy("obligors", "none"));
        }

        var titled = draft.Body().Select(row => row with { Cells = [.. row.At(draft.Columns), new(title)] });
        draft.Replace([.. draft.Names, "measure"], titled, $"Took the figures for '{title}', as the title says.");
        Pivot(draft, draft.Names.Count - 1, periods);
    }

    private static void Pivot(Draft draft, int measure, int[] keyColumns)
    {
        if (keyColumns.Length < 2)
            return;
        int[] others = [.. draft.Columns.Except([measure, .. keyColumns])];
        int[] ofLabels = draft.ColumnsOf(Role.Period, Role.Segment, Role.Grade, Role.Pd);
        int[] labels = [.. others.Where(column => column < keyColumns[0] || ofLabels.Contains(column))];
        if (!CanPivot(draft, measure, keyColumns, labels))
            return;

        string[] keys = draft.NamesOf(keyColumns);
        Role[] present = [.. labels.Select(column => draft.FitOf(column).Role)];
        if (KeyColumns.For(keys, draft, present, rowsAreGrades: present.Contains(Role.Grade)) is not { } newColumns)
            return;

        DraftRow[] body = [.. FillDown(draft.Body(), labels)];
        string[] measures = [.. body.Select(row => row[measure].Text).Distinct()];
        var groups = body.GroupBy(row => row.KeyOf(labels)).ToList();
        string[] unused = [.. draft.NamesOf(others.Except(labels)).Except([""])];
        draft.Replace(
            [.. draft.NamesOf(labels), .. newColumns.Names, .. measures],
            keyColumns.SelectMany(RowsOfColumn),
            $"Turned the columns {LabelText.Listed(keys)} into rows, and the rows {LabelText.Listed(measures)} "
                + "into columns."
        );
        if (unused.Length > 0)
            draft.Note($"Left out the columns {LabelText.Listed(unused)}.");

        IEnumerable<DraftRow> RowsOfColumn(int column, int key)
        {
            foreach (var group in groups)
            {
                Cell[] figures = [.. measures.Select(name => RowOf(group, name)?[column] ?? Cell.Empty)];
                DraftRow first = group.First();
                if (!figures.All(CellNumbers.IsNothing))
                    yield return new(first.Line, [.. first.At(labels), .. newColumns.Cells[key], .. figures]);
            }
        }

        DraftRow? RowOf(IEnumerable<DraftRow> group, string name)
        {
            DraftRow[] rows = [.. group.Where(row => row[measure].Text == name)];
            if (rows is [_, var second, ..])
                throw draft.Refusal(second, measure, "stands twice under the same labels. Remove one of the rows.");
            return rows.FirstOrDefault();
        }
    }

    private static bool CanPivot(Draft draft, int measure, int[] keyColumns, int[] labels)
    {
        DraftRow[] head = [.. FillDown(draft.HeadOfBody, labels)];
        bool areFigures = head.All(row => row.At(keyColumns).All(CellNumbers.IsNumberOrNothing));
        bool eachOnce = head.DistinctBy(row => row.KeyOf([measure, .. labels])).Count() == head.Length;
        bool areKeys = draft
            .NamesOf(keyColumns)
            .All(key => key.Length <= 3 || draft.Request.FirmRoleOf(key) == Role.None);
        return areFigures && eachOnce && areKeys;
    }

    /// <summary>A grade is often written only on the first of its rows. A new grade inherits no PD.</summary>
    private static IEnumerable<DraftRow> FillDown(IEnumerable<DraftRow> rows, int[] columns)
    {
        DraftRow? above = null;
        foreach (DraftRow row in rows)
        {
            Cell[] cells = [.. row.Cells];
            foreach (int column in columns.Where(column => column < cells.Length))
            {
                if (above is null || (!cells[column].IsEmpty && cells[column] != above[column]))
                    break;
                cells[column] = above[column];
            }

            above = row with { Cells = cells };
            yield return above;
        }
    }
}
