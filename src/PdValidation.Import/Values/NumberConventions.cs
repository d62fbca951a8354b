using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Values;

/// <summary>Settles the decimal mark and unit of a table's numeric columns from their values.</summary>
/// <remarks>
/// 1.250 reads two ways. It is settled by the other values of its column, in this file and then in all; else by the
/// range of its quantity; else by the other columns; else not at all.
/// </remarks>
internal sealed class NumberConventions(SourceTable table, ImportOptions options, IReadOnlyList<SourceColumn> numeric)
{
    /// <param name="column">One of the numeric columns.</param>
    /// <param name="quantity">What it holds.</param>
    /// <param name="stated">The unit that the user gave, which comes before the header's.</param>
    public NumberColumn For(SourceColumn column, Quantity quantity, PdUnit? stated = null)
    {
        bool isShare = quantity is Quantity.Pd or Quantity.Lgd;
        PdUnit? unit = isShare ? stated ?? table.Header.UnitOf(column.Index) : null;
        bool needsUnit = isShare && unit is null && table.Passes.Guess(book => HasUnits(book.In(table, column)));
        char? mark = options.DecimalMark switch
        {
            DecimalMark.Comma => ',',
            DecimalMark.Point => '.',
            _ => table.Passes.Guess(book => MarkOf(book, column, quantity, unit)),
        };
        return new(column, quantity, mark, unit, needsUnit);
    }

    private static bool HasUnits(ColumnProfile values) =>
        ReadingsOf(values).Any(value => (value.WithPoint ?? value.WithComma)?.HasUnit == true);

    /// <summary>A number that is stored as one shows no mark.</summary>
    private static IEnumerable<Readings> ReadingsOf(ColumnProfile values) =>
        values
            .Values.Where(value => value.Kind == CellKind.Text)
            .Select(value => new Readings(NumberText.Parse(value.Text, '.', 0), NumberText.Parse(value.Text, ',', 0)));

    /// <summary>The mark that most of the values have which read only one way; null where none does.</summary>
    private static char? MarkShownBy(ColumnProfile values)
    {
        var oneWay = ReadingsOf(values).Where(value => value.WithPoint is null != value.WithComma is null).ToArray();
        int points = oneWay.Count(value => value.WithPoint is not null);
        return oneWay.Length == 0 ? null
            : 2 * points >= oneWay.Length ? '.'
            : ',';
    }

    /// <summary>A count is whole, and a share is small.</summary>
    private static char? MarkByRange(ColumnProfile values, Quantity quantity, PdUnit? unit)
    {
        var twoWay = ReadingsOf(values).Select(value => value.AsDecimal).OfType<(double Value, char Mark)>().ToArray();
        if (twoWay is not [var (_, mark), ..] || twoWay.Any(value => value.Mark != mark))
            return null;
        if (quantity == Quantity.Count && twoWay.Any(value => !double.IsInteger(value.Value)))
            return mark == '.' ? ',' : '.';
        return quantity is Quantity.Pd or Quantity.Lgd && unit != PdUnit.Bps ? mark : null;
    }

    private char? MarkOf(BookProfile book, SourceColumn column, Quantity quantity, PdUnit? unit)
    {
        char? ByOthers(Func<SourceColumn, ColumnProfile> valuesOf) =>
            numeric.Select(other => MarkShownBy(valuesOf(other))).OfType<char>().Distinct().ToArray() is [var only]
                ? only
                : null;

        // Files that differ in their delimiter may well differ in their decimal mark.
        bool isAlike = table.Passes.Tables.All(other => other.Delimiter == table.Delimiter);
        ColumnProfile Widest(SourceColumn wanted) => isAlike ? book.Of(wanted) : book.In(table, wanted);
        return MarkShownBy(book.In(table, column))
            ?? MarkShownBy(Widest(column))
            ?? MarkByRange(Widest(column), quantity, unit)
            ?? ByOthers(other => book.In(table, other))
            ?? ByOthers(Widest)
            ?? (table.Delimiter == ',' ? '.' : null);
    }

    private sealed record Readings((double Value, bool HasUnit)? WithPoint, (double Value, bool HasUnit)? WithComma)
    {
        /// <summary>For a value that reads both ways: the smaller reading, and its mark.</summary>
        public (double Value, char Mark)? AsDecimal =>
            (WithPoint?.Value, WithComma?.Value) switch
            {
                ({ } point, { } comma) when Math.Abs(point) < Math.Abs(comma) => (point, '.'),
                ({ } point, { } comma) when point != comma => (comma, ','),
                _ => null,
            };
    }
}
