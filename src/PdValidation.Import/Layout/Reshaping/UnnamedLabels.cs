using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>
/// The corner of a table of counts is often blank, or says something like "Grade / Year". The labels below it show what
/// they are.
/// </summary>
internal sealed class UnnamedLabels : IReshape
{
    public void Apply(Draft draft)
    {
        if (!draft.Has(Role.Obligors, Role.Survivors) || draft.Has(Role.Id))
            return;
        if (!draft.IsReshaped && !draft.Has(Role.Defaults, Role.DefaultRate))
            return;

        var leading = draft.Columns.Take(3).Where(column => draft.FitOf(column).Role == Role.None);
        foreach (int column in leading.Where(column => draft.IsReshaped || draft.Names[column].Length == 0).ToArray())
        {
            if (RoleIn(draft, column) is not { } role || draft.Has(role))
                continue;
            string[] names = [.. draft.Names];
            string which = names[column].Length > 0 ? $"'{names[column]}'" : "without a name";
            names[column] = draft.Request.NameFor(role);
            draft.Replace(names, draft.Rows, $"Took the column {which} for the {names[column]}.");
        }
    }

    private static Role? RoleIn(Draft draft, int column)
    {
        var rows = draft.Head.Where(row => !row.IsRemark);
        string[] labels =
        [
            .. rows.Select(row => row[column].Text).Where(text => text.Length > 0 && !TotalsWords.MentionsTotal(text)),
        ];
        if (labels.Length == 0)
            return null;
        if (labels.All(PeriodNames.IsPeriod))
            return Role.Period;

        // In a table that was tidy as it stood, numbers without a name only count the rows.
        bool mayBeGrades =
            !labels.All(NumberText.IsNumber)
            || (draft.IsReshaped && column == 0 && labels.All(text => text.Length <= 2));
        return mayBeGrades && draft.Request.Options is { Grade: null, Bins: null } ? Role.Grade : null;
    }
}
