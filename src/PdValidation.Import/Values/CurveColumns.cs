using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Portfolios;

namespace PdValidation.Import.Values;

/// <summary>Reads a PD curve into the PD of each year for one who reaches it. Threads can share it.</summary>
/// <param name="later">The columns from year 2.</param>
/// <param name="form">What they hold.</param>
internal sealed class CurveColumns(NumberColumn[] later, CurveForm form)
{
    public IReadOnlyList<NumberColumn> Later => later;

    public int Years => later.Length + 1;

    /// <summary>Null where there are no such columns.</summary>
    public static CurveColumns? Of(SourceColumn[] later, NumberConventions conventions, ImportOptions options)
    {
        NumberColumn[] readers = [.. later.Select(column => conventions.For(column, Quantity.Pd, options.PdUnit))];
        return later.Length == 0 ? null : new(readers, options.CurveForm ?? CurveForm.Cumulative);
    }

    /// <summary>The curve of each row of a scale, by the key of its grade.</summary>
    public Dictionary<string, double[]> OfGrades(
        SourceTable table,
        IEnumerable<(Row Row, string Grade, double Pd)> grades
    )
    {
        double[] HazardsOf(Row row, double firstYear)
        {
            double[] hazards = new double[Years];
            return Read(row, firstYear, hazards) is { } fault
                ? throw new InvalidInputException(table.Ask(row, fault))
                : hazards;
        }

        return grades.ToDictionary(grade => LabelText.Key(grade.Grade), grade => HazardsOf(grade.Row, grade.Pd));
    }

    /// <param name="row">The row.</param>
    /// <param name="firstYear">Its one-year PD.</param>
    /// <param name="hazards">Receives one for each year, and NaN from where the curve has ended.</param>
    public RowFault? Read(Row row, double firstYear, Span<double> hazards)
    {
        hazards[0] = firstYear;
        for (int year = 1; year < Years; year++)
        {
            if (later[year - 1].Read(row, out hazards[year]) is { } fault)
                return fault;
        }

        int bad = ToHazards(hazards);
        if (bad == 0)
            return null;
        SourceColumn column = later[bad - 1].Column;
        if (double.IsNaN(hazards[bad - 1]))
            return new(column, "follows a year without a PD. Fill in that year, or end the curve there.");
        return form == CurveForm.Marginal
            ? new(column, "takes the sum of the marginal PDs above 1. Correct it, or check --curve-form.")
            : new(
                column,
                "is below the PD of the year before, but a cumulative PD cannot fall. Correct it or the order in "
                    + "--pd-curve, or if the columns hold each year's own PD, give --curve-form.",
                new("curve-form")
            );
    }

    /// <summary>
    /// Converts the columns' values in place. It stops at a value that cannot be, and gives its position.
    /// </summary>
    /// <returns>0 where all are good.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ToHazards(Span<double> values)
    {
        const double Rounding = 1e-9;
        double before = values[0];
        for (int year = 1; year < values.Length; year++)
        {
            if (double.IsNaN(values[year]))
                continue;
            double cumulative = form switch
            {
                CurveForm.Marginal => before + values[year],
                CurveForm.Conditional => before + ((1 - before) * values[year]),
                _ => values[year],
            };
            if (double.IsNaN(values[year - 1]) || cumulative < before || cumulative > 1 + Rounding)
                return year;
            values[year] = before < 1 ? Math.Min(1, (cumulative - before) / (1 - before)) : 1;
            before = cumulative;
        }

        return 0;
    }
}
