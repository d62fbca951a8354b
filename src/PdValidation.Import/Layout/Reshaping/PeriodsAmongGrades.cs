using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>
/// A pivot table in compact form: one column holds each period, with its totals, and below it its grades.
/// </summary>
internal sealed class PeriodsAmongGrades : IReshape
{
    public void Apply(Draft draft)
    {
        if (draft.IsLong || draft.Has(Role.Period) || draft.CountColumnOf(Role.Obligors) is null or 0)
            return;
        bool IsGrade(DraftRow row) => !IsHeading(row) && !row[0].IsEmpty;
        if (draft.Head is not [var first, var second, ..] || !IsHeading(first) || !IsGrade(second))
            return;

        List<DraftRow> rows = [];
        List<DraftRow> headings = [];
        foreach (DraftRow row in draft.Body())
        {
            if (IsHeading(row))
            {
                headings.Add(row);
                continue;
            }

            Cell period = TotalsWords.MentionsTotal(row[0].Text) ? row[0] : new(headings[^1][0].Text);
            rows.Add(row with { Cells = [period, .. row.Cells] });
        }

        TableRequest request = draft.Request;
        string grade = draft.FitOf(0).Role == Role.Grade ? draft.Names[0] : request.NameFor(Role.Grade);
        draft.Replace(
            [request.NameFor(Role.Period), grade, .. draft.Names.Skip(1)],
            rows,
            "Took the periods from the rows that head their grades."
        );
        draft.NoteLeftOut("the totals of periods", headings);
    }

    private static bool IsHeading(DraftRow row) => PeriodNames.IsPeriod(row[0].Text);
}
