using System.Text;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Values;

/// <summary>A filter on one table. Its column is compared as numbers, as dates or as labels.</summary>
internal sealed class RowFilter
{
    private const int Fails = 0;
    private const int Passes = 1;

    private readonly Comparison comparison;
    private readonly NumberColumn? numbers;
    private readonly double bound;
    private readonly DateOrder[] dateOrders = [];
    private readonly (DateOnly First, DateOnly Last)[]? spans;
    private readonly byte[][] itemKeys;
    private readonly bool[] isMet;

    /// <param name="filter">The condition.</param>
    /// <param name="column">Its column.</param>
    /// <param name="mapped">The table.</param>
    public RowFilter(Filter filter, SourceColumn column, MappedTable mapped)
    {
        (Filter, Column, comparison) = (filter, column, filter.Comparison);
        itemKeys = [.. comparison.Items.Select(item => Encoding.UTF8.GetBytes(LabelText.Key(item)))];
        isMet = new bool[itemKeys.Length];
        SourceTable table = mapped.Table;
        DateOrder? order = mapped.Options.DateOrder;
        bool holdsNumbers = table.Guess(column, values => values.Mostly(NumberText.IsNumber));
        bool mayHoldDates = !holdsNumbers || mapped.IsPeriod(column);
        if (
            mayHoldDates
            && table.Guess(column, values => values.Mostly(text => DateText.IsDate(text, order)))
            && DateSpans.Of(comparison) is { } stated
        )
        {
            spans = stated;
            dateOrders = order is null ? table.Guess(column, values => DateOrders(values.Texts)) : [order.Value];
        }
        else if (comparison.Orders)
        {
            if (comparison.Number is null)
                throw filter.HasNoOrder();
            numbers = new NumberConventions(mapped.Table, mapped.Options, [column]).For(column, Quantity.Score);

            bound = comparison.BoundIn(mapped.UnitOfBareNumbers(column));
        }
    }

    public Filter Filter { get; }

    public SourceColumn Column { get; }

    public bool HasList => !comparison.Orders && isMet.Length > 1;

    /// <summary>The items of a list that no row had.</summary>
    public IEnumerable<string> UnmetItems =>
        !HasList || isMet[^1] ? [] : comparison.Items.SkipLast(1).Where((_, item) => !isMet[item]);

    /// <summary>For <see cref="Test"/>; each thread needs its own.</summary>
    public LabelColumn NewReader() => new(Column, spans is null ? Listed : Dated);

    /// <summary>
    /// Says whether a row passes, or why that cannot be told. A missing value is neither more nor less.
    /// </summary>
    public RowFault? Test(Row row, LabelColumn reader, out bool passes)
    {
        if (numbers is not null)
        {
            RowFault? fault = numbers.Read(row, out double value);
            passes = !double.IsNaN(value) && comparison.HoldsAt(value.CompareTo(bound));
            return fault;
        }

        if (reader.IsFull && spans is null && IsPlainlyUnlisted(row[Column.Index]))
        {
            passes = comparison.Relation == Relation.Unequal;
            return null;
        }

        Label label = reader.Read(row);
        passes = label.Code == Passes;
        return reader.FaultOf(label);
    }

    /// <summary>The orders of day and month that the dates leave open.</summary>
    private static DateOrder[] DateOrders(IEnumerable<string> texts)
    {
        string[] dates = [.. texts.Where(text => DateText.IsDate(text))];
        if (dates.Any(date => date.Count(sign => sign == '.') == 2))
            return [DateOrder.Dmy];
        DateOrder[] both = [DateOrder.Dmy, DateOrder.Mdy];
        return [.. both.Where(tried => dates.All(date => DateText.Parse(date, tried) is not null))];
    }

    private Label Listed(string text)
    {
        int item = comparison.IndexOf(text);
        if (item >= 0)
            isMet[item] = true;
        return Judged(text, comparison.HoldsAt(item >= 0 ? 0 : 1));
    }

    private Label Dated(string text)
    {
        if (Words.IsMissing(text))
            return Judged(text, comparison.Relation == Relation.Unequal);
        var days = dateOrders.Select(order => DateText.Parse(text, order)).OfType<DateOnly>();
        return days.Select(Holds).Distinct().ToArray() switch
        {
            [bool passes] => Judged(text, passes),
            [] when !comparison.Orders => Listed(text),
            [] => new(text) { Problem = $"is no date, which {Filter.Place} needs. Correct it." },
            _ => new(text)
            {
                Problem = "could have the day or the month first. Give --date-order dmy or mdy.",
                Remedy = new("date-order", "dmy", "mdy"),
            },
        };
    }

    private bool Holds(DateOnly day)
    {
        int within = Array.FindIndex(spans!, span => span.First <= day && day <= span.Last);
        if (within >= 0)
            isMet[within] = true;
        return comparison.HoldsAt(within >= 0 ? 0 : day.CompareTo(spans![0].First));
    }

    private static Label Judged(string text, bool passes) => new(text) { Code = passes ? Passes : Fails };

    /// <summary>Spares a column of ids the making of a string for each.</summary>
    private bool IsPlainlyUnlisted(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> key = text.ContainsAnyExceptInRange((byte)'0', (byte)'9') ? text : text.TrimStart((byte)'0');
        foreach (byte character in key)
        {
            if (!char.IsAsciiLetterOrDigit((char)character) && character is not ((byte)'-' or (byte)'_'))
                return false;
        }

        foreach (byte[] item in itemKeys)
        {
            if (item.Length == 0 || Ascii.EqualsIgnoreCase(key, item))
                return false;
        }

        return !key.IsEmpty;
    }
}
