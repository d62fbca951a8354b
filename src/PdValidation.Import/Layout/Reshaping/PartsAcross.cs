using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>
/// A group of columns for each period, grade or segment, such as "Obligors 2023" and "Defaults 2023".
/// </summary>
internal sealed class PartsAcross : IReshape
{
    public void Apply(Draft draft)
    {
        TableRequest request = draft.Request;
        List<KeyedColumn> keyed = KeyedColumn.AllOf(draft);
        var groups = keyed.GroupBy(column => column.Key).ToList();
        var totals = groups.FindAll(group => TotalsWords.LabelsSum(group.Key) && PeriodNames.Only(group.Key) is null);
        var parts = groups.Except(totals).ToList();
        if (parts.Count(part => IsDated(part.Key)) >= 2)
            parts.RemoveAll(part => !IsDated(part.Key));

        int[] fixedColumns = [.. draft.Columns.Except(keyed.Select(column => column.Index))];
        if (parts.Count < 2 || !IsWide(draft, keyed, fixedColumns))
            return;

        // "Obligors at start" and "Obligors at end" are no groups, but two counts of the same obligors.
        var byMeasure = parts
            .SelectMany(part => part)
            .CountBy(column => column.Measure, StringComparer.OrdinalIgnoreCase);
        bool areGroups =
            byMeasure.Count(measure => measure.Value > 1) >= 2 || parts.TrueForAll(part => IsDated(part.Key));
        if (!areGroups && request.Options.Parts is null)
            return;
        string[] measures = SharedMeasures(draft, parts);

        Role[] present = [.. draft.NamesOf(fixedColumns).Concat(measures).Select(request.RoleOf)];
        bool rowsAreGrades =
            present.Contains(Role.Grade) || fixedColumns.Any(column => draft.FitOf(column).Role == Role.Pd);
        if (KeyColumns.For([.. parts.Select(part => part.Key)], draft, present, rowsAreGrades) is not { } keys)
            return;

        List<DraftRow> body = draft.Body();
        int[] ColumnsOf(IEnumerable<KeyedColumn> part) =>
            [.. measures.Select(name => part.First(c => c.Is(name)).Index)];
        int[][] columnsOfPart = [.. parts.Select(ColumnsOf)];
        NoteOthers(draft, [.. groups.Except(parts)], columnsOfPart, measures, body);
        draft.Replace(
            [.. draft.NamesOf(fixedColumns), .. keys.Names, .. measures],
            columnsOfPart.SelectMany(RowsOfPart),
            $"Turned the columns of {LabelText.Listed(parts.Select(part => part.Key))} into rows, "
                + $"one for each {keys.Names[0]}."
        );

        // A grade that is not there in some year leaves its cells empty.
        IEnumerable<DraftRow> RowsOfPart(int[] columns, int part) =>
            body.Where(row => !row.At(columns).All(CellNumbers.IsNothing))
                .Select(row => row with { Cells = [.. row.At(fixedColumns), .. keys.Cells[part], .. row.At(columns)] });
    }

    private static bool IsDated(string key) => PeriodNames.Only(key) is not null;

    /// <summary>
    /// A loan file may well have "balance 2022" and "balance 2023", and the user may have picked one year.
    /// </summary>
    private static bool IsWide(Draft draft, List<KeyedColumn> keyed, int[] fixedColumns)
    {
        TableRequest request = draft.Request;
        bool picksOne = keyed.Exists(column => IsStated(draft.Names[column.Index]) && !IsStated(column.Measure));
        bool countsOnce = fixedColumns
            .Intersect(draft.ColumnsOf(Role.Obligors, Role.Defaults, Role.Default, Role.Survivors))
            .Any();
        bool countsInEach = keyed.Count(IsCount) >= 2;
        var inTiers = keyed.Where(column => draft.Tiers?.ElementAtOrDefault(column.Index) is not null);
        bool isUnderYears = inTiers.Count(column => IsDated(column.Key)) >= 4;
        return !picksOne && !countsOnce && (isUnderYears || (countsInEach && !draft.Has(Role.Id)));

        // A year cuts a name cleanly, so there one word for a count is enough. The values then tell the counts apart.
        bool IsCount(KeyedColumn column) =>
            Measures.CountsObligors(column.Measure, request)
            || (IsDated(column.Key) && ColumnName.Of(column.Measure).Says(Term.Count | Term.Obligors));

        bool IsStated(string name) => request.FitOf(name).Certainty == Certainty.Stated;
    }

    /// <summary>The figures that every part has. One that is needed, and that some part lacks, is refused.</summary>
    private static string[] SharedMeasures(Draft draft, List<IGrouping<string, KeyedColumn>> parts)
    {
        List<string> shared = [];
        var measures = parts
            .SelectMany(part => part)
            .Select(column => column.Measure)
            .Distinct(StringComparer.OrdinalIgnoreCase);
        foreach (string measure in measures)
        {
            var odd = parts.Find(part => part.Count(column => column.Is(measure)) != 1);
            if (odd is null)
            {
                shared.Add(measure);
            }
            else if (Measures.Is(measure, draft.Request))
            {
                string text =
                    $"the columns come in groups, but '{LabelText.Shown(odd.Key)}' does not have exactly one column "
                    + $"'{LabelText.Shown(measure)}'. Give each group the same columns, or pick one group with "
                    + "--obligors and --defaults.";
                throw new InvalidInputException(draft.Table.Ask(Codes.Layout, text).SettledBy("obligors"));
            }
        }

        return [.. shared];
    }

    /// <summary>Beside years, a group with another label is left out: quietly only if it is their total.</summary>
    private static void NoteOthers(
        Draft draft,
        List<IGrouping<string, KeyedColumn>> others,
        int[][] columnsOfPart,
        string[] measures,
        List<DraftRow> body
    )
    {
        var numbers = new CellNumbers(draft, body);
        int obligors = Array.FindIndex(measures, measure => Measures.CountsObligors(measure, draft.Request));
        foreach (var group in others)
        {
            string label = LabelText.Shown(group.Key);
            KeyedColumn? counts = obligors < 0 ? null : group.FirstOrDefault(column => column.Is(measures[obligors]));
            bool isSum = counts is not null && body.TrueForAll(row => numbers.Count(row[counts.Index]) == SumIn(row));
            draft.Note($"Left out the columns of '{label}'{(isSum ? " as totals" : "")}.");
            string text =
                $"{draft.Table.Name}: the columns of '{label}' were left out, but their obligors are not the sum of "
                + "the others. Check that no group of columns is missing or mislabelled.";
            if (counts is not null && !isSum)
                draft.Warn(new(text));
        }

        long? SumIn(DraftRow row) => columnsOfPart.Sum(columns => numbers.Count(row[columns[obligors]]));
    }
}
