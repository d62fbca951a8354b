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
        if (!draft.Has(Heading.Obligors, Heading.Survivors) || draft.Has(Heading.Id))
            return;
        if (!draft.IsReshaped && !draft.Has(Heading.Defaults, Heading.DefaultRate))
            return;

        var leading = draft.Columns.Take(3).Where(column => draft.FitOf(column).Heading == Heading.None);
        foreach (int column in leading.Where(column => draft.IsReshaped || draft.Names[column].Length == 0).ToArray())
        {
            if (HeadingIn(draft, column) is not { } heading || draft.Has(heading))
                continue;
            string[] names = [.. draft.Names];
            string which = names[column].Length > 0 ? $"'{names[column]}'" : "without a name";
            names[column] = draft.Request.NameFor(heading);
            draft.Replace(names, draft.Rows, $"Took the column {which} for the {names[column]}.");
        }
    }

    private static Heading? HeadingIn(Draft draft, int column)
    {
        var rows = draft.Head.Where(row => !row.IsRemark);
        string[] labels =
        [
            .. rows.Select(row => row[column].Text).Where(text => text.Length > 0 && !TotalsWords.MentionsTotal(text)),
        ];
        if (labels.Length == 0)
            return null;
        if (labels.All(PeriodNames.IsPeriod))
            return Heading.Period;

        // In a table that was tidy as it stood, numbers without a name only count the rows.
        bool mayBeGrades =
            !labels.All(NumberText.IsNumber)
            || (draft.IsReshaped && column == 0 && labels.All(text => text.Length <= 2));
        return mayBeGrades && draft.Request.Options is { Grade: null, Bins: null } ? Heading.Grade : null;
    }
}
