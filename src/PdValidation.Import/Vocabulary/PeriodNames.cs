using System.Text.RegularExpressions;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Vocabulary;

/// <summary>A period within a longer text.</summary>
/// <param name="Label">The period, spelled so that a column of periods can hold it.</param>
/// <param name="Rest">The text without it.</param>
internal sealed record NamedPeriod(string Label, string Rest);

/// <summary>Finds periods in titles and in the names of columns, sheets and files.</summary>
internal static partial class PeriodNames
{
    private const string Year = "(?:19|20)[0-9]{2}";

    // The longer spellings come first, since each holds a year.
    private static readonly Lazy<Regex[]> Spellings = new(() =>
        [
            .. new[]
            {
                $"{Year}[-_./]?[0-9]{{2}}[-_./]?[0-9]{{2}}",
                $"[0-9]{{1,2}}[-_./]?[0-9]{{1,2}}[-_./]?{Year}",
                $"{Year}[-_ ]?[QH][1-4]|(?<!\\p{{L}})[QH][1-4][-_ /]?{Year}",
                $"(?:FY ?)?{Year} ?(?:[-_/–→]|->|to) ?(?:{Year}|[0-9]{{2}})",
                $"{Year}[0-9]{{2}}|[0-9]{{2}}[-_./]{Year}",
                $"(?:[0-9]{{1,2}}[-_. ]*)?(?<!\\p{{L}})\\p{{L}}{{3,}}[-_ ]?{Year}",
                $"(?<!\\p{{L}})FY ?(?:{Year}|[0-9]{{2}})",
                Year,
            }.Select(spelling => new Regex(
                $"(?<![0-9])(?:{spelling})(?![0-9])",
                RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
            )),
        ]
    );

    /// <summary>Whether a text is a period and nothing else.</summary>
    public static bool IsPeriod(string text)
    {
        // Five digits may be a spreadsheet's date, but are far more often a count.
        bool mayBeCount = text.Length < 4 || (text.Length == 5 && text.All(char.IsAsciiDigit));
        return !mayBeCount && DateText.FirstDayOf(text) is not null;
    }

    /// <summary>Whether a text is a year beside a word that means nothing else, as in "GJ 2021" or "2021年度".</summary>
    public static bool IsWordedYear(string text) =>
        WordedYear().Match(text) is { Success: true } year
        && ColumnName.Of(year.Groups["word"].Value).SaysOnly(Term.Period | Term.Reference | Term.Unknown);

    /// <summary>The one period in a text; null where it has none, or several.</summary>
    public static NamedPeriod? Only(string text) => All(text) is [var only] ? only : null;

    public static List<NamedPeriod> All(string text)
    {
        if (IsPeriod(text))
            return [new(text, "")];
        if (text.Count(char.IsAsciiDigit) < 2 || text.Length > 300)
            return [];

        List<NamedPeriod> found = [];
        char[] unread = text.ToCharArray();
        foreach (Regex spelling in Spellings.Value)
        {
            foreach (Match match in spelling.Matches(new string(unread)))
            {
                string label = Respelled(match.Value);
                if (!IsPeriod(label))
                    continue;
                found.Add(new(label, Tidy(text.Remove(match.Index, match.Length))));
                Array.Fill(unread, '\n', match.Index, match.Length);
            }
        }

        return [.. found.DistinctBy(period => period.Label)];
    }

    [GeneratedRegex($@"^(?:(?<word>\p{{L}}{{2,}}) {Year}|{Year} ?(?<word>\p{{Lo}}+|\p{{L}}{{2,}}))$")]
    private static partial Regex WordedYear();

    private static string Respelled(string period)
    {
        string[] joints = ["->", " to ", "→", "–", "_", " - "];
        return joints.Aggregate(period, (text, joint) => text.Replace(joint, "-", StringComparison.Ordinal));
    }

    private static string Tidy(string rest)
    {
        string unbracketed = rest.Replace("()", "", StringComparison.Ordinal)
            .Replace("[]", "", StringComparison.Ordinal);
        return LabelText.Clean(unbracketed).Trim(' ', '_', '-', '–', '.', ',', ':', '/');
    }
}
