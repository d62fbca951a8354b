using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Values;

/// <summary>Tells which period a row is in, before all the labels have been met and put in order.</summary>
internal sealed class PeriodKeys(MappedTable mapped)
{
    // Loans are tested by the year in which they were granted, whatever their vintages.
    private readonly PeriodUnit? unit = mapped.Options.Loans is null ? mapped.Options.PeriodUnit : PeriodUnit.Year;
    private readonly DateOrder order = mapped.Options.DateOrder ?? OrderIn(mapped);

    /// <summary>The period of a label, with the first day of its unit where it is a date.</summary>
    public Period Of(string label)
    {
        DateOnly? day = DateText.Parse(label, order) ?? DateText.SplitYear(label);
        return new(label, day is { } date && unit is { } grouping ? PeriodAxis.StartOf(date, grouping) : day);
    }

    /// <summary>Equal for the labels that fall into one period, and for that period's own label.</summary>
    public string KeyOf(string label) => Of(label).Start is { } day ? Invariant($"{day:O}") : LabelText.Key(label);

    private static DateOrder OrderIn(MappedTable mapped)
    {
        static bool HasMonthFirst(string text) =>
            DateText.Parse(text, DateOrder.Dmy) is null && DateText.Parse(text, DateOrder.Mdy) is not null;
        return
            mapped[Role.Period] is { } column && mapped.Table.Guess(column, values => values.Texts.Any(HasMonthFirst))
            ? DateOrder.Mdy
            : DateOrder.Dmy;
    }
}
