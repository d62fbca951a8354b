using System.Globalization;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Portfolios.Dates;

/// <summary>Places periods such as 25, 26, … or Q25, Q26, … in time, once their length is stated.</summary>
internal static class NumberedPeriods
{
    private const int MostMonths = 12 * 5000;

    /// <summary>Only the distances from it have a meaning.</summary>
    private static readonly DateOnly Origin = new(1001, 1, 1);

    /// <summary>
    /// The first day of each code on a calendar of their own; null where the labels are dates after all.
    /// </summary>
    public static DateOnly[]? Parse(LabelSet labels, PeriodUnit length)
    {
        // The quarters 1998 and 1999 are numbers, but the months 199811 and 199812 are dates.
        bool IsDate(string text) => DateText.IsDate(text) && (length == PeriodUnit.Year || DateText.Year(text) is null);
        if (labels.Spellings.All(IsDate))
            return null;

        long?[] numbers = [.. labels.Spellings.Select(NumberIn)];
        long? first = numbers.Min();
        int odd = Array.FindIndex(numbers, number => !((number - first) * length.Months <= MostMonths));
        if (odd < 0)
            return [.. numbers.Select(number => Origin.AddMonths((int)(number - first)!.Value * length.Months))];

        string text =
            $"{labels.PlaceOf(odd)}'{LabelText.Shown(labels.Spellings[odd])}' is not the number of a period. "
            + "Number the periods 1, 2, 3 and so on, or leave out --period-length.";
        throw new InvalidInputException(new Question("bad-setting", text) { Setting = "period-length" });
    }

    private static long? NumberIn(string label)
    {
        string digits = LabelText.WholeNumber(
            string.Concat(label.SkipWhile(sign => char.IsLetter(sign) || sign is ' ' or '_'))
        ) ?? "";
        return int.TryParse(digits, CultureInfo.InvariantCulture, out int number) ? number : null;
    }
}
