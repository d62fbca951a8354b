using System.Globalization;
using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>A number as it is written, which may be rounded.</summary>
/// <param name="Value">A fraction if the cell has a unit, and otherwise as it stands.</param>
/// <param name="Step">What its last digit is worth.</param>
/// <param name="HasUnit">Whether it is written or shown with a percent sign, or in basis points.</param>
internal readonly record struct Figure(double Value, double Step, bool HasUnit)
{
    /// <summary>What a bare 1 stands for in percent.</summary>
    public const double Percent = 0.01;

    /// <summary>As a fraction, given what a bare 1 stands for.</summary>
    public Figure Scaled(double unit) => HasUnit ? this : new(Value * unit, Step * unit, HasUnit: true);
}

/// <summary>Reads the numbers that a reshaping must calculate with.</summary>
internal sealed class CellNumbers
{
    // Null where no cell settles it. Then a count has a thousands separator, and any other number a decimal mark.
    private readonly char? mark;

    /// <param name="draft">The table.</param>
    /// <param name="rows">Those that show its decimal mark.</param>
    public CellNumbers(Draft draft, IEnumerable<DraftRow> rows)
    {
        var cells = rows.SelectMany(row => row.Cells);
        string[] texts = [.. cells.Where(cell => cell.Kind == CellKind.Text).Select(cell => cell.Text)];
        int points = texts.Count(text => NumberText.Parse(text, '.', 0) is not null);
        int commas = texts.Count(text => NumberText.Parse(text, ',', 0) is not null);
        if (draft.Request.Options.DecimalMark is { } stated)
            mark = stated == DecimalMark.Comma ? ',' : '.';
        else if (points != commas)
            mark = points > commas ? '.' : ',';
    }

    /// <summary>Whether a cell is empty, or has a dash or a word in place of a number.</summary>
    public static bool IsNothing(Cell cell) => Words.IsMissing(cell.Text);

    public static bool IsNumberOrNothing(Cell cell) => IsNothing(cell) || NumberText.IsNumber(cell.Text);

    /// <summary>A whole number, with 0 for an empty cell or a dash; null for anything else.</summary>
    public long? Count(Cell cell)
    {
        if (cell.Text is "" or "." || Words.IsDash(cell.Text))
            return 0;
        var whole = Readings(cell).Where(figure => !figure.HasUnit && double.IsInteger(figure.Value));
        return whole.Where(figure => figure.Value is >= 0 and <= 1e12).Max(figure => (long?)figure.Value);
    }

    /// <summary>A share or a PD; null where the cell holds no number.</summary>
    public Figure? Share(Cell cell) => Readings(cell).OrderBy(figure => figure.Value).Cast<Figure?>().FirstOrDefault();

    /// <summary>Of counts or of shares. A cell with no number adds nothing.</summary>
    public double Sum(IEnumerable<Cell> cells) => cells.Sum(cell => Count(cell) ?? Share(cell)?.Value ?? 0);

    private static double StepOf(string text, char decimalMark)
    {
        string[] parts = text.ToLowerInvariant().TrimEnd('%', 'b', 'p', 's', ' ').Split('e');
        int decimals = parts[0].SkipWhile(character => character != decimalMark).Count(char.IsAsciiDigit);
        int exponent =
            parts is [_, var power] && int.TryParse(power, CultureInfo.InvariantCulture, out int read) ? read : 0;
        int unitPlaces = text.EndsWith('%') ? 2 : 0;
        if (text.Contains("bp", StringComparison.OrdinalIgnoreCase))
            unitPlaces = 4;
        return Math.Pow(10, exponent - decimals - unitPlaces);
    }

    private IEnumerable<Figure> Readings(Cell cell)
    {
        string marks = cell.Kind == CellKind.Text ? mark?.ToString() ?? ".," : ".";
        foreach (char tried in marks)
        {
            if (NumberText.Parse(cell.Text, tried, 0) is var (value, hasUnit))
                yield return new(value, StepOf(cell.Text, tried), hasUnit || cell.Kind == CellKind.Fraction);
        }
    }
}
