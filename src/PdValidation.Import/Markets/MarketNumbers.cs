using PdValidation.Calibration;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Markets;

/// <summary>Reads the numbers of a market's series.</summary>
/// <param name="table">The table that holds them.</param>
/// <param name="conventions">Its decimal marks.</param>
/// <param name="bookRate">The book's mean PD or default rate, which settles a unit that nothing states.</param>
internal sealed class MarketNumbers(SourceTable table, NumberConventions conventions, double? bookRate)
{
    /// <summary>
    /// Bare numbers with a mean up to this are fractions. As percentages they would be too low for any market.
    /// </summary>
    private const double SurelyFraction = 0.05;

    private readonly Dictionary<(SourceColumn, Quantity, PdUnit?), NumberColumn> readers = [];

    /// <summary>What was assumed, for the audit trail.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>A year whose cell is empty is left out.</summary>
    public MarketRates RatesOf(MarketSeries series)
    {
        if (series.Figures.GroupBy(cell => cell.Year).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InvalidInputException(
                Invariant($"{table.PlaceOf(repeated.Last().Row.Line)}the year {repeated.Key} stands more than once. ")
                    + "Give one row for each year, with the default rate of the whole year."
            );
        }

        var unit = series.Obligors is null ? UnitOf(series) : null;
        double RateOf(MarketCell cell, int i) =>
            series.Obligors is { } obligors ? Share(cell, obligors[i]) : Rate(cell, unit);
        var rates = series.Figures.Select((cell, i) => (cell.Year, Rate: RateOf(cell, i)));
        try
        {
            return new(rates.Where(year => !double.IsNaN(year.Rate)).ToDictionary());
        }
        catch (InvalidInputException refusal)
        {
            string name = series.Name.Length == 0 ? "" : $", '{LabelText.Shown(series.Name)}'";
            throw new InvalidInputException($"{table.Name}{name}: {refusal.Message}", refusal);
        }
    }

    /// <summary>
    /// The stated unit of bare numbers; else that which brings them nearest to the book. Null for fractions.
    /// </summary>
    private PdUnit? UnitOf(MarketSeries series)
    {
        var first = series.Figures[0];
        if ((table.Header.UnitOf(first.Column.Index) ?? ColumnName.Of(series.Name).Unit) is { } stated)
            return stated;

        double[] values = [.. series.Figures.Select(cell => Number(cell, Quantity.Amount)).Where(v => v > 0)];
        bool HasUnit(MarketCell cell) => NumberText.Parse(cell.Text.Replace(',', '.'), '.', 0)?.HasUnit == true;
        if (values.Length == 0 || values.Average() <= SurelyFraction || series.Figures.Any(HasUnit))
            return null;

        const double UsualRate = 0.02;
        (PdUnit? Unit, double Size)[] units = [(null, 1), (PdUnit.Percent, 1e-2), (PdUnit.Bps, 1e-4)];
        var unit = units
            .Where(u => values.Max() * u.Size < 1 || u.Unit == PdUnit.Bps)
            .MinBy(u => Math.Abs(Math.Log(values.Average() * u.Size / (bookRate > 0 ? bookRate.Value : UsualRate))))
            .Unit;
        string word = unit == PdUnit.Bps ? "basis points" : "percent";
        if (unit is not null)
            Notes.Add($"Its rates state no unit, and are taken as {word}.");

        return unit;
    }

    private double Rate(MarketCell cell, PdUnit? unit) =>
        ReaderOf(cell, Quantity.Pd, unit).Read(cell.Row, out double rate) is null
            ? rate
            : throw Refusal(cell, "is no default rate between 0% and 100% in the unit of the others. Correct it.");

    /// <summary>Half a default stands in for none, whose probit would be infinite.</summary>
    private double Share(MarketCell ofDefaults, MarketCell ofObligors)
    {
        var (defaults, obligors) = (Number(ofDefaults, Quantity.Count), Number(ofObligors, Quantity.Count));
        return defaults >= obligors
            ? throw Refusal(ofDefaults, "must be fewer than the year's obligors. Correct it.")
            : Math.Max(defaults, 0.5) / obligors;
    }

    private double Number(MarketCell cell, Quantity quantity) =>
        ReaderOf(cell, quantity, unit: null).Read(cell.Row, out double value) is { } fault
            ? throw Refusal(cell, fault.Problem)
            : value;

    private NumberColumn ReaderOf(MarketCell cell, Quantity quantity, PdUnit? unit)
    {
        var key = (cell.Column, quantity, unit);
        return readers.TryGetValue(key, out var known)
            ? known
            : readers[key] = conventions.For(cell.Column, quantity, unit);
    }

    private InvalidInputException Refusal(MarketCell cell, string problem) =>
        new(table.Ask(Question.BadInput, $"'{LabelText.Shown(cell.Text)}' {problem}", cell.Row.Line, cell.Column));
}
