using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping.Disclosures;

/// <summary>Where the figures of the template CR9 stand.</summary>
/// <remarks>
/// Its long headers are never read. It is known by the template's PD ranges, and by the three columns to their right:
/// obligors, defaults, and the quotient of the two. The average PD is the last column but one.
/// </remarks>
internal sealed record TemplateColumns(int Range, int Obligors, int Defaults, int Pd)
{
    private const int FewestRanges = 4;
    private static readonly double[] Cuts = [0, 0.1, 0.15, 0.25, 0.5, 0.75, 1.75, 2.5, 5, 10, 20, 30, 100];

    /// <summary>What a bare 1 in the column of PDs stands for.</summary>
    public double PdUnit { get; private init; }

    /// <summary>Null where the table is not that template.</summary>
    public static TemplateColumns? Find(Draft draft)
    {
        DraftRow[] lines = [.. draft.Above, .. draft.Head];
        foreach (int range in Enumerable.Range(0, 5))
        {
            DraftRow[] rows = [.. lines.Where(row => IsOfTemplate(row[range].Text))];
            if (rows.DistinctBy(row => row[range].Text).Count() >= FewestRanges)
                return RightOf(range, rows, draft);
        }

        return null;
    }

    /// <summary>In percent; null where the row is for no range.</summary>
    public Interval? RangeOf(DraftRow row) => Interval.Of(row[Range].Text) is { Upper: <= 100 } range ? range : null;

    private static bool IsOfTemplate(string label) =>
        label.Length > 5 && Interval.Of(label) is var (lower, upper) && Cuts.Contains(lower) && Cuts.Contains(upper);

    private static TemplateColumns? RightOf(int range, DraftRow[] rows, Draft draft)
    {
        var right = Enumerable.Range(0, rows.Max(row => row.Cells.Length)).Skip(range + 1);
        int[] figures = [.. right.Where(HoldsFigures)];
        if (figures.Length is not (5 or 6))
            return null;

        var columns = new TemplateColumns(range, figures[0], figures[1], PdColumn(draft, figures));
        var numbers = new CellNumbers(draft, rows);
        DraftRow[] filled = [.. rows.Where(row => numbers.Count(row[columns.Obligors]) > 0)];
        if (filled.Length == 0 || !columns.ShowsQuotient(filled, figures[2], numbers))
            return null;
        return columns.UnitOfPds(filled, numbers) is { } unit ? columns with { PdUnit = unit } : null;

        bool HoldsFigures(int column) =>
            rows.Any(row => !row[column].IsEmpty) && rows.All(row => CellNumbers.IsNumberOrNothing(row[column]));
    }

    /// <summary>The tests count obligors, so they need the plain average and not that by exposure.</summary>
    private static int PdColumn(Draft draft, int[] figures)
    {
        int[] called = [.. figures.Intersect(draft.FirmColumnsOf(Role.Pd)).Where(column => !IsWeighted(column))];
        if (called is [var only])
            return only;
        return figures.Length == 6 && IsWeighted(figures[4]) && !IsWeighted(figures[3]) ? figures[3] : figures[^2];

        bool IsWeighted(int column) => draft.Above.Any(row => ColumnName.Of(row[column].Text).IsOfWeightedMean);
    }

    private bool ShowsQuotient(DraftRow[] rows, int rate, CellNumbers numbers)
    {
        DraftRow[] telling = [.. rows.Where(row => numbers.Count(row[Defaults]) is not 0)];
        return 2 * telling.Count(Agrees) >= telling.Length;

        bool Agrees(DraftRow row)
        {
            double? quotient = (double?)numbers.Count(row[Defaults]) / numbers.Count(row[Obligors]);
            return numbers.Share(row[rate]) is { } shown && (IsNear(shown.Scaled(Figure.Percent)) || IsNear(shown));

            // Banks may average the rate over overlapping windows, so it need only be near.
            bool IsNear(Figure share) =>
                quotient is { } exact && Math.Abs(share.Value - exact) <= (0.25 * exact) + Math.Min(share.Step, 1e-3);
        }
    }

    /// <summary>The unit in which most average PDs lie in or near their ranges; null where there is none.</summary>
    private double? UnitOfPds(DraftRow[] rows, CellNumbers numbers)
    {
        double best = CountNear(Figure.Percent) >= CountNear(1) ? Figure.Percent : 1;
        return 2 * CountNear(best) > rows.Length ? best : null;

        int CountNear(double unit) => rows.Count(row => IsNear(row, unit));

        // The average is that of the date of disclosure, and the range that of a year before.
        bool IsNear(DraftRow row, double unit)
        {
            var (lower, upper) = RangeOf(row)!.Value;
            double? percent = numbers.Share(row[Pd])?.Scaled(unit).Value / Figure.Percent;
            return percent >= Math.Max(lower / 3, upper / 20) && percent <= 3 * upper;
        }
    }
}
