using PdValidation.Import.Cells;
using PdValidation.Import.Layout.Parts;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>The new columns that take the labels which stood across the top of a table.</summary>
/// <param name="Names">Of the columns: the grade, or the period, the segment or both.</param>
/// <param name="Cells">Their values for each label.</param>
internal sealed record KeyColumns(string[] Names, Cell[][] Cells)
{
    /// <summary>Null where the table has a column for what the labels stand for already.</summary>
    /// <param name="keys">The labels.</param>
    /// <param name="draft">The table.</param>
    /// <param name="present">What the other columns hold.</param>
    /// <param name="rowsAreGrades">Whether the grades run down the side, and so not across.</param>
    public static KeyColumns? For(string[] keys, Draft draft, Role[] present, bool rowsAreGrades)
    {
        TableRequest request = draft.Request;
        bool areDated = keys.All(key => PeriodNames.Only(key) is not null);
        if (!areDated && !rowsAreGrades && request.Options.Parts is null)
            return new([request.NameFor(Role.Grade)], [.. keys.Select(key => new[] { new Cell(key) })]);

        if (PartLabel.Of([.. keys.Select(key => new[] { key })], request.Options.Parts) is not { } labels)
            return null;
        Role[] roles = labels[0].Roles;
        if (roles.Intersect(present).Any())
            return null;

        draft.Warn(PartLabel.DoubtAbout(labels, draft.Table.Name, "columns of", request.Options));
        Cell[] CellsOf(PartLabel label) => [.. roles.Select(role => new Cell(label[role]!))];
        return new([.. roles.Select(request.NameFor)], [.. labels.Select(CellsOf)]);
    }
}
