using System.Globalization;

namespace PdValidation.Portfolios.Dates;

/// <summary>Reads a year, half-year, quarter, month or date in the common spellings, giving its first day.</summary>
internal static class DateText
{
    private const int FirstYear = 1900;
    private const int LastYear = 2199;

    // Excel's serial numbers for 1980 to 2099. Smaller numbers are more likely SAS dates or plain codes.
    private const int FirstSerial = 29221;
    private const int LastSerial = 73050;

    // English, German, French, Spanish, Italian, Dutch and Portuguese. Three letters or more of a name will do.
    private static readonly string[][] MonthNames =
    [
        ["january", "januar", "janvier", "enero", "gennaio", "januari", "janeiro"],
        ["february", "februar", "fevrier", "febrero", "febbraio", "februari", "fevereiro"],
        ["march", "marz", "mrz", "mars", "marzo", "maart", "mrt", "marco"],
        ["april", "avril", "abril", "aprile"],
        ["may", "mai", "mayo", "maggio", "mei", "maio"],
        ["june", "juni", "juin", "junio", "giugno", "junho"],
        ["july", "juli", "juillet", "julio", "luglio", "julho"],
        ["august", "aout", "agosto", "augustus"],
        ["september", "septembre", "septiembre", "settembre", "setembro"],
        ["october", "oktober", "octobre", "octubre", "ottobre", "outubro"],
        ["november", "novembre", "noviembre", "novembro"],
        ["december", "dezember", "decembre", "diciembre", "dicembre", "dezembro"],
    ];

    /// <summary>
    /// The date, or null where the text is none. <paramref name="order"/> matters only where it is all numbers and does
    /// not start with a full year.
    /// </summary>
    public static DateOnly? Parse(string text, DateOrder order)
    {
        if (Year(text) is { } plain)
            return Date(plain, 1, 1);

        if (order == DateOrder.Sas && SasDay(text) is { } day)
            return day;
        var (shape, n, month) = Split(LabelText.WholeNumber(text) ?? WithoutTime(text));
        return shape switch
        {
            "4" => Date(n[0], 1, 1),
            "f4" or "fn" => Date(Full(n[0]), 1, 1),
            "5" when n[0] is >= FirstSerial and <= LastSerial => new DateOnly(1899, 12, 30).AddDays(n[0]),
            "6" => Date(n[0] / 100, n[0] % 100, 1) ?? MonthBeforeYear(text),
            "8" => Date(n[0] / 10000, n[0] / 100 % 100, n[0] % 100)
                ?? DayAndMonth(n[0] / 1000000, n[0] / 10000 % 100, n[0] % 10000, order),
            "4qn" or "nqn" when shape[0] == '4' || n[0] > 4 => Date(Full(n[0]), (3 * n[1]) - 2, 1),
            "4nq" => Date(n[0], (3 * n[1]) - 2, 1),
            "qn4" or "qnn" or "nq4" or "nqn" => Date(Full(n[1]), (3 * n[0]) - 2, 1),
            "4hn" => Date(n[0], (6 * n[1]) - 5, 1),
            "hn4" or "hnn" or "nh4" or "nhn" => Date(Full(n[1]), (6 * n[0]) - 5, 1),
            "4n" or "4mn" => Date(n[0], n[1], 1),
            "n4" or "mn4" => Date(n[1], n[0], 1),
            "M4" or "4M" or "Mn" => Date(Full(n[0]), month, 1),
            "4nn" => Date(n[0], n[1], n[2]),
            "4Mn" => Date(n[0], month, n[1]),
            "nM4" or "nMn" or "Mn4" or "Mnn" => Date(Full(n[1]), month, n[0]),
            "nnn" when order == DateOrder.Ymd => Date(Full(n[0]), n[1], n[2]),
            "nn4" or "nnn" => DayAndMonth(n[0], n[1], Full(n[2]), order),
            _ => null,
        };
    }

    /// <summary>Such as 062021, or 62021 once a spreadsheet has dropped the zero.</summary>
    public static DateOnly? MonthBeforeYear(string text)
    {
        if (LabelText.WholeNumber(text) is not { Length: 5 or 6 } digits)
            return null;
        var (month, year) = Math.DivRem(int.Parse(digits, CultureInfo.InvariantCulture), 10_000);
        return year is >= 1980 and < 2060 ? Date(year, month, 1) : null;
    }

    /// <summary>
    /// The day that SAS means by a number. Six and eight digits are months and dates as they are written.
    /// </summary>
    public static DateOnly? SasDay(string text)
    {
        const int SecondsInADay = 86_400;
        if (LabelText.WholeNumber(text) is not { Length: 4 or 5 or 9 or 10 } digits)
            return null;
        long number = long.Parse(digits, CultureInfo.InvariantCulture);
        DateOnly day = new DateOnly(1960, 1, 1).AddDays((int)(digits.Length > 5 ? number / SecondsInADay : number));
        return day.Year <= LastYear ? day : null;
    }

    /// <summary>Whether it is one in any order of day and month, or in the stated one.</summary>
    public static bool IsDate(string text, DateOrder? stated = null) =>
        (
            Parse(text, stated ?? DateOrder.Dmy)
            ?? (stated is null ? null : Parse(text, DateOrder.Dmy))
            ?? Parse(text, DateOrder.Mdy)
            ?? Parse(text, DateOrder.Ymd)
        )
            is not null;

    /// <summary>The first day of a period, by its label alone. The day comes first where both orders fit.</summary>
    public static DateOnly? FirstDayOf(string period) =>
        Parse(period, DateOrder.Dmy) ?? Parse(period, DateOrder.Mdy) ?? SplitYear(period);

    /// <summary>
    /// The last day of the year, half-year, quarter or month that a text names; for a date, that day.
    /// </summary>
    /// <param name="text">As written.</param>
    /// <param name="first">Its first day.</param>
    public static DateOnly LastDayOf(string text, DateOnly first)
    {
        string shape = Year(text) is null ? Split(LabelText.WholeNumber(text) ?? WithoutTime(text)).Shape : "4";
        int months = shape switch
        {
            _ when SplitYear(text) == first && Parse(text, DateOrder.Dmy) != first => 12,
            "4" or "f4" or "fn" => 12,
            _ when shape.Contains('h', StringComparison.Ordinal) => 6,
            _ when shape.Contains('q', StringComparison.Ordinal) => 3,
            "5" when MonthBeforeYear(text) == first => 1,
            "6" or "4n" or "4mn" or "n4" or "mn4" or "M4" or "4M" or "Mn" => 1,
            _ => 0,
        };
        return months == 0 ? first : first.AddMonths(months).AddDays(-1);
    }

    /// <summary>A year, also as a spreadsheet's number format spoils it: 2023.0, 2,023 or 2 023.</summary>
    public static int? Year(string text)
    {
        string digits = text.Length >= 5 && text[1] is ',' or '.' or ' ' or '\'' ? text.Remove(1, 1) : text;
        if (LabelText.WholeNumber(digits) is not { Length: 4 } whole)
            return null;
        int year = int.Parse(whole, CultureInfo.InvariantCulture);
        return year is >= FirstYear and <= LastYear ? year : null;
    }

    /// <summary>
    /// The first of the two years of a financial year such as 2011/12 or FY2011-2012. Only a whole column can tell it
    /// from a month.
    /// </summary>
    public static DateOnly? SplitYear(string text)
    {
        if (text.Length <= 6)
            return null;
        var (shape, numbers, _) = Split(text);
        if (shape is not ("4n" or "44" or "f4n" or "f44") || numbers is not [var first, var second])
            return null;
        bool consecutive = second == first + 1 || second == (first + 1) % 100;
        return consecutive ? Date(first, 1, 1) : null;
    }

    private static DateOnly? DayAndMonth(int first, int second, int year, DateOrder order) =>
        order == DateOrder.Mdy ? Date(year, first, second) : Date(year, second, first);

    private static DateOnly? Date(int year, int month, int day)
    {
        if (year is < FirstYear or > LastYear || month is < 1 or > 12)
            return null;
        return day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new(year, month, day) : null;
    }

    private static int Full(int year) =>
        year switch
        {
            >= 100 => year,
            < 70 => 2000 + year,
            _ => 1900 + year,
        };

    /// <summary>
    /// Cuts "2023-12-31T00:00:00Z", "12/31/2023 0:00" and SAS's "31DEC2023:00:00:00" before the time of day.
    /// </summary>
    public static string WithoutTime(string text)
    {
        int colon = text.IndexOf(':', StringComparison.Ordinal);
        if (colon < 6)
            return text;
        int start = colon;
        while (start > 0 && char.IsAsciiDigit(text[start - 1]))
            start--;
        return start > 0 && colon - start <= 2 && text[start - 1] is ' ' or 'T' ? text[..(start - 1)] : text[..colon];
    }

    /// <summary>
    /// The text's shape, one character to a token: n for a number of one or two digits, else its length; M for a
    /// month's name; q, h, m and f for the words that mark a quarter, half-year, month and year; ? for any other.
    /// </summary>
    private static (string Shape, List<int> Numbers, int Month) Split(string text)
    {
        string shape = "";
        List<int> numbers = [];
        int month = 0;
        for (int start = 0, end; start < text.Length && shape.Length < 5; start = end)
        {
            Func<char, bool> sameKind = char.IsAsciiDigit(text[start]) ? char.IsAsciiDigit : char.IsLetter;
            for (end = start; end < text.Length && sameKind(text[end]); )
                end++;
            string token = string.Concat(text[start..end].Select(LabelText.WithoutAccent)).ToLowerInvariant();
            if (token.Length == 0)
            {
                shape += text[end++] is '-' or '/' or '.' or ' ' or ',' or '_' or '\'' ? "" : "?";
            }
            else if (char.IsAsciiDigit(token[0]))
            {
                shape += token.Length <= 2 ? 'n' : (char)('0' + Math.Min(token.Length, 9));
                numbers.Add(token.Length < 9 ? int.Parse(token, CultureInfo.InvariantCulture) : 0);
            }
            else if (MonthOf(token) is > 0 and int named)
            {
                (shape, month) = (shape + 'M', named);
            }
            else
            {
                shape += token switch
                {
                    "q" or "t" or "qtr" or "quarter" => "q",
                    "h" or "s" => "h",
                    "m" => "m",
                    "fy" or "cy" or "ye" => "f",
                    "st" or "nd" or "rd" or "th" or "de" or "年" or "月" or "日" => "",
                    _ => "?",
                };
            }
        }

        return (shape, numbers, month);
    }

    private static int MonthOf(string word)
    {
        // In French, "jui" starts both June and July.
        if (word.Length < 3 || word == "jui")
            return 0;
        return 1 + Array.FindIndex(MonthNames, names => names.Any(IsMeant));

        bool IsMeant(string name) => name.StartsWith(word, StringComparison.Ordinal);
    }
}
