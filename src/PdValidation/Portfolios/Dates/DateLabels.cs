using PdValidation.Portfolios.Labels;

namespace PdValidation.Portfolios.Dates;

/// <summary>Reads all the labels of a column as dates, written one way.</summary>
internal static class DateLabels
{
    /// <summary>
    /// The date of each code, null where it is none. Day against month is settled from all of them together, or
    /// refused.
    /// </summary>
    public static DateOnly?[] Parse(LabelSet labels, DateOrder? order)
    {
        DateOnly?[] Read(DateOrder tried) => [.. labels.Spellings.Select(text => DateText.Parse(text, tried))];
        bool allSplitYears = labels.Spellings.All(text => DateText.SplitYear(text) is not null);
        if (allSplitYears && (labels.Spellings.Count > 1 || Read(DateOrder.Dmy) is [null]))
            return [.. labels.Spellings.Select(DateText.SplitYear)];

        if (order != DateOrder.Sas && AreMonthsBeforeYears(labels))
            return [.. labels.Spellings.Select(DateText.MonthBeforeYear)];
        if (order is { } stated)
            return Read(stated);

        DateOnly?[] dayFirst = Read(DateOrder.Dmy),
            monthFirst = Read(DateOrder.Mdy),
            yearFirst = Read(DateOrder.Ymd);
        int[] differing = [.. Enumerable.Range(0, dayFirst.Length).Where(code => dayFirst[code] != monthFirst[code])];
        int[] onlyDayFirst = [.. differing.Where(code => monthFirst[code] is null)],
            onlyMonthFirst = [.. differing.Where(code => dayFirst[code] is null)];
        if (onlyDayFirst.Length > 0 && onlyMonthFirst.Length > 0)
        {
            throw new InvalidInputException(
                $"{labels.PlaceOf(onlyMonthFirst[0])}'{labels.Spellings[onlyMonthFirst[0]]}' has the month "
                    + $"first, but '{labels.Spellings[onlyDayFirst[0]]}' has the day first. Write all dates one way."
            );
        }

        RequireClearYears(labels, dayFirst, yearFirst);
        if (onlyMonthFirst.Length > 0)
            return monthFirst;

        // No country puts the month first in a date with dots.
        if (onlyDayFirst.Length > 0 || differing.All(code => labels.Spellings[code].Count(c => c == '.') >= 2))
            return dayFirst;
        throw AskOrder(
            $"{labels.PlaceOf(differing[0])}'{labels.Spellings[differing[0]]}' could have the day or the month "
                + "first, and no other date settles it. Give --date-order dmy or --date-order mdy.",
            "dmy",
            "mdy"
        );
    }

    public static InvalidInputException NoDate(LabelSet labels, int code)
    {
        string text =
            $"{labels.PlaceOf(code)}'{LabelText.Shown(labels.Spellings[code])}' is not a year, quarter, "
            + "month or date. Write it as 2023, 2023-Q4, 2023-12 or 2023-12-31, or check --date-order.";
        return MayBeOfSas(labels)
            ? AskOrder($"{text} For SAS's day numbers, give --date-order sas.", "sas")
            : AskOrder(text);
    }

    /// <summary>Whether each label is a number by which SAS means a day of these decades.</summary>
    public static bool MayBeOfSas(LabelSet labels) =>
        labels.Spellings.All(text => DateText.SasDay(text) is { Year: >= 1990 and < 2040 });

    /// <summary>A question that the order of the dates settles.</summary>
    public static Question OfOrder(string text, params string[] orders) =>
        new Question("date-order", text).SettledBy("date-order", orders);

    private static InvalidInputException AskOrder(string text, params string[] orders) => new(OfOrder(text, orders));

    /// <summary>
    /// Numbers such as 42004 are a spreadsheet's days around the end of 2014 as well, so they alone do not do.
    /// </summary>
    private static bool AreMonthsBeforeYears(LabelSet labels) =>
        labels.Spellings.All(text => DateText.MonthBeforeYear(text) is not null)
        && labels.Spellings.Any(text => text[0] != '4');

    /// <summary>
    /// Dates with dashes and a two-digit year, such as 21-12-31, are as often written year first. Others are in doubt
    /// where day first crowds several years' worth of dates into one month.
    /// </summary>
    private static void RequireClearYears(LabelSet labels, DateOnly?[] dayFirst, DateOnly?[] yearFirst)
    {
        if (Array.IndexOf(yearFirst, null) >= 0)
            return;

        bool crowded = Span(dayFirst) < 31 && Span(yearFirst) > 360;
        foreach (var (code, text) in labels.Spellings.Index())
        {
            bool inDoubt = crowded || text.Contains('-', StringComparison.Ordinal);
            if (inDoubt && yearFirst[code] != dayFirst[code])
            {
                throw AskOrder(
                    $"{labels.PlaceOf(code)}'{text}' could have the year first or last. Give --date-order ymd, dmy or mdy.",
                    "ymd",
                    "dmy",
                    "mdy"
                );
            }
        }
    }

    private static int? Span(DateOnly?[] dates) =>
        dates.Length < 2 ? null : dates.Max(date => date?.DayNumber) - dates.Min(date => date?.DayNumber);
}
