using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Vocabulary;

/// <summary>
/// Reads the values of a comparison as dates. A year stands for all its days, so that "up to 2023" keeps December.
/// </summary>
internal static class DateSpans
{
    /// <summary>Null unless each is a date that reads only one way.</summary>
    public static (DateOnly First, DateOnly Last)[]? Of(Comparison comparison)
    {
        string[] items = [.. comparison.Operand.Split(',').Select(Comparison.Unquoted).Distinct()];
        if (!items.All(item => FirstDayOf(item) is not null) || (comparison.Orders && items.Length > 1))
            return null;
        return [.. items.Select(item => (FirstDayOf(item)!.Value, DateText.LastDayOf(item, FirstDayOf(item)!.Value)))];
    }

    private static DateOnly? FirstDayOf(string item)
    {
        DateOnly? dayFirst = DateText.Parse(item, DateOrder.Dmy);
        DateOnly? monthFirst = item.Contains('.', StringComparison.Ordinal)
            ? null
            : DateText.Parse(item, DateOrder.Mdy);
        return dayFirst is not null && monthFirst is not null && dayFirst != monthFirst ? null : dayFirst ?? monthFirst;
    }
}
