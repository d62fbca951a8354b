using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Values;

/// <summary>What a column's numbers measure, which sets their range.</summary>
internal enum Quantity
{
    Count,
    Amount,
    Score,
    Pd,
    Lgd,
}

/// <summary>Reads the numbers of one column by its decimal mark and unit. Threads can share it.</summary>
/// <param name="column">The column.</param>
/// <param name="quantity">What it holds.</param>
/// <param name="mark">Null where nothing has settled it: then a number that could be read both ways is refused.</param>
/// <param name="unit">Of bare numbers.</param>
/// <param name="needsUnit">Whether other cells carry a unit, so that a bare number is in doubt.</param>
internal sealed class NumberColumn(
    SourceColumn column,
    Quantity quantity,
    char? mark,
    PdUnit? unit = null,
    bool needsUnit = false
)
{
    private const double LargestCount = 1e12;

    private readonly int index = column.Index;
    private readonly int places = NumberText.PlacesOf(unit);
    private readonly char plainMark = mark ?? '\uFFFF';
    private readonly double largest = quantity switch
    {
        Quantity.Count => LargestCount,
        Quantity.Pd or Quantity.Lgd => needsUnit ? 0 : 1,
        _ => Observation.LargestAmount,
    };

    public SourceColumn Column => column;

    public char? Mark => mark;

    public PdUnit? Unit => unit;

    /// <summary>Reads a row's cell, giving NaN where it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowFault? Read(Row row, out double value)
    {
        CellKind kind = row.KindOf(index);
        var (start, length) = row.Locate(index);
        bool plain = NumberText.TryParsePlain(
            row.Bytes.AsSpan(start, Row.Padding),
            length,
            kind == CellKind.Text ? plainMark : '.',
            kind == CellKind.Fraction ? 0 : places,
            out value
        );
        return plain && value <= largest && (quantity != Quantity.Count || double.IsInteger(value))
            ? null
            : ReadWithCare(row, kind, out value);
    }

    /// <summary>Reads a text from a profile, giving NaN where it is missing or bad.</summary>
    public double ValueOf(string text, CellKind kind) =>
        NumberText.Parse(text, kind == CellKind.Text ? mark ?? '.' : '.', kind == CellKind.Fraction ? 0 : places)?.Value
        ?? double.NaN;

    /// <summary>
    /// Reads a batch's cells, giving <see cref="double.NaN"/> for each that is missing, bad or in need of care.
    /// </summary>
    /// <remarks>A PD of 1 needs care, since it marks an obligor in default.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadPlain(RowBatch batch, Span<double> numbers)
    {
        if (!batch.TryNumbers(index, places, numbers))
            Parse(batch.Text(index), numbers);
        double least = quantity == Quantity.Score ? -largest : 0;
        double most = quantity == Quantity.Pd ? Math.Min(largest, double.BitDecrement(1)) : largest;
        foreach (ref double number in numbers)
            number = number >= least && number <= most ? number + 0.0 : double.NaN;
    }

    /// <summary>
    /// Spaces, a sign, an exponent or seventeen digits are common enough not to send the whole row the slow way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Parse(TextRun cells, Span<double> numbers)
    {
        char decimalMark = cells.Kind == CellKind.Text ? plainMark : '.';
        for (int row = ParseBare(cells, decimalMark, numbers); row < numbers.Length; row++)
        {
            var (start, length) = cells.Locate(row);
            ReadOnlySpan<byte> padded = cells.Bytes.AsSpan(start, Row.Padding);
            if (!NumberText.TryParsePlain(padded, length, decimalMark, places, out numbers[row]))
                numbers[row] = ParseLong(cells[row], decimalMark);
        }
    }

    /// <summary>Stops at the first cell that is not plain as it stands, and gives its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ParseBare(TextRun cells, char decimalMark, Span<double> numbers)
    {
        ReadOnlySpan<byte> bytes = cells.Bytes;
        int shift = places;
        for (int row = 0; row < numbers.Length; row++)
        {
            var (start, length) = cells.LocateUntrimmed(row);
            ReadOnlySpan<byte> padded = bytes.Slice(start, Row.Padding);
            if (!NumberText.TryParsePlain(padded, length, decimalMark, shift, out double number))
                return row;
            numbers[row] = number;
        }

        return numbers.Length;
    }

    private double ParseLong(ReadOnlySpan<byte> text, char decimalMark) =>
        decimalMark is '.' or ',' && !text.IsEmpty
            ? NumberText.Parse(text, decimalMark, places)?.Value ?? double.NaN
            : double.NaN;

    private RowFault? ReadWithCare(Row row, CellKind kind, out double value)
    {
        value = double.NaN;
        ReadOnlySpan<byte> text = row[index];
        if (text.IsEmpty)
            return null;

        int shift = kind == CellKind.Fraction ? 0 : places;
        char? known = kind == CellKind.Text ? mark : '.';
        var number = NumberText.Parse(text, known ?? '.', shift);
        if (known is null && NumberText.Parse(text, ',', shift) is { } withComma)
        {
            if (number is { } withPoint && withPoint.Value != withComma.Value)
            {
                return new(
                    column,
                    "could have a decimal mark or a thousands separator. Give --decimal point or --decimal comma.",
                    new("decimal", "point", "comma")
                );
            }

            number = withComma;
        }

        if (number is not var (read, hasUnit))
        {
            if (Words.IsMissing(row.Text(index)))
                return null;
            if (!NumberText.IsNumber(row.Text(index)))
                return new(column, "is not a number. Correct it.");
            string markName = known == ',' ? "comma" : "point";
            return new(column, $"does not fit the decimal {markName} of this column. Correct it, or give --decimal.");
        }

        value = read;
        return Check(value, hasUnit || kind == CellKind.Fraction) is { } problem
            ? new(column, problem, UnitFor(value))
            : null;
    }

    private Remedy? UnitFor(double value) =>
        quantity == Quantity.Pd && unit is null && value > 0
            ? new(
                "pd-unit",
                value > 100 ? ["bps"]
                    : value > 1 ? ["percent", "bps"]
                    : ["fraction", "percent"]
            )
            : null;

    private string? Check(double value, bool hasUnit) =>
        quantity switch
        {
            Quantity.Count when hasUnit || value < 0 || !double.IsInteger(value) =>
                "is not a count. It must be a whole number, zero or more.",
            Quantity.Count or Quantity.Amount when value > largest => "is too large to be right. Correct it.",
            Quantity.Pd when value < 0 => "is not a PD, which lies between 0 and 1. Correct it.",
            Quantity.Pd when value > 1 && !hasUnit && unit is null =>
                "is above 1, so it is no PD as it stands. Give --pd-unit percent or --pd-unit bps if that is its unit.",
            Quantity.Pd when value > 1 => "makes a PD above 100%. Correct it, or check --pd-unit.",
            Quantity.Pd when value > 0 && needsUnit && !hasUnit =>
                "has no unit, while other PDs of this column have one. Add it, or give --pd-unit.",
            Quantity.Lgd when value is < 0 or > 1 || (value > 0 && needsUnit && !hasUnit) =>
                "is not an LGD between 0 and 1. "
                    + "Put (%) in the column's name if it holds percentages, or give --lgd none.",
            _ => null,
        };
}
