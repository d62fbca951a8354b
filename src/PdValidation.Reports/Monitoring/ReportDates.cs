using System.Globalization;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Reports.Monitoring;

/// <summary>Reads the dates in a validator's notes, which are free text.</summary>
internal static class ReportDates
{
    private static readonly string[] Formats =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "d.M.yyyy",
        "d/M/yyyy",
        "M/d/yyyy",
        "d-M-yyyy",
        "M-d-yyyy",
        "d MMMM yyyy",
        "d MMM yyyy",
        "MMMM d, yyyy",
        "MMM d, yyyy",
    ];

    /// <summary>Null unless the text names one day beyond doubt, which neither "Q3" nor "03/04/2025" does.</summary>
    public static DateOnly? Parse(string? text)
    {
        DateOnly? In(string format) =>
            DateOnly.TryParseExact(
                text,
                format,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AllowWhiteSpaces,
                out var day
            )
                ? day
                : null;
        return Formats.Select(In).OfType<DateOnly>().Distinct().ToArray() is [var only] ? only : null;
    }

    public static DateOnly? Of(ResultDocument document) => Parse(document.Notes?.Date);

    /// <summary>The first day of a period, where its label tells.</summary>
    public static DateOnly? StartOf(string? period) => period is null ? null : DateText.FirstDayOf(period);

    public static string Text(DateOnly day) => Invariant($"{day:yyyy-MM-dd}");
}
