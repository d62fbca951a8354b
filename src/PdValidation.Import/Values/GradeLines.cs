using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Layout.Totals;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Values;

/// <summary>Reads a table by grade for the search for its subtotals.</summary>
internal static class GradeLines
{
    /// <summary>Null where the table is not searched: it is no table by grade, or too long to hold.</summary>
    public static Subtotals? SubtotalsOf(MappedTable mapped)
    {
        Role[] splitting = [Role.Default, Role.EndGrade, Role.Weight, .. Role.Process];
        bool isByGrade = mapped.IsCounted && mapped.Has(Role.Grade) && !splitting.Any(mapped.Has);
        if (!isByGrade || WindowColumns.AreIn(mapped.Table) || IsFromTo(mapped))
            return null;

        return mapped.Table.Passes.RowsOf(mapped.Table) is { } rows ? new(Of(mapped, rows)) : null;
    }

    /// <summary>Whether another column holds the same grades, as that of the grades at the end does.</summary>
    /// <remarks>The many small counts of such a table often add up by chance.</remarks>
    private static bool IsFromTo(MappedTable mapped)
    {
        bool HoldsGrades(BookProfile book, SourceColumn column)
        {
            string[] grades = [.. book.Of(mapped[Role.Grade]!).Texts];
            bool areRepeated = book.Of(column) is var values && values.Rows >= 2 * values.Values.Count;
            return areRepeated
                && 2 * values.Texts.Intersect(grades).Count() > Math.Max(grades.Length, values.Values.Count);
        }

        return mapped.UnusedColumns.Any(column => mapped.Table.Passes.Guess(book => HoldsGrades(book, column)));
    }

    private static GradeLine[] Of(MappedTable mapped, IReadOnlyList<Row> rows)
    {
        string Text(Row row, Role role) => mapped[role] is { } column ? row.Text(column.Index) : "";

        GradeLine LineOf(Row row)
        {
            var (obligors, defaults) = mapped.CountsIn(row);
            string part = Text(row, Role.Period) + "\n" + Text(row, Role.Segment);
            return new(row, part, Text(row, Role.Grade), obligors, defaults, mapped.NumberIn(row, Role.Pd));
        }

        var counts = rows.Select(LineOf).Where(line => line.Obligors >= 0);
        return [.. counts.Where(line => !mapped.Totals.IsMarked(line.Row!))];
    }
}
