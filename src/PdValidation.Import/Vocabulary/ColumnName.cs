using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PdValidation.Portfolios;

namespace PdValidation.Import.Vocabulary;

/// <summary>
/// A header as lower-case words without accents, apart from its unit: "No. of Obligors" and "noOfObligors" are alike.
/// </summary>
/// <param name="Words">Without the unit, and without any remark in brackets.</param>
/// <param name="Whole">Every word joined, by which a user's name for the column is matched.</param>
/// <param name="Unit">The unit that the header states.</param>
internal sealed partial record ColumnName(string[] Words, string Whole, PdUnit? Unit)
{
    private static readonly HashSet<string> Measures =
    [
        .. "eur usd gbp chf jpy sek nok dkk pln cad aud keur teur meur mn mio mln tchf mnok msek zar lcy".Split(' '),
    ];
    private static readonly HashSet<string> UnitWords =
    [
        .. "count number units unit text flag fraction decimal date years".Split(' '),
    ];

    /// <summary>The words joined, by which known names are matched.</summary>
    public string Key { get; } = string.Concat(Words);

    /// <summary>The words without the numbers that end them, as in "score2" and "DEF90".</summary>
    public string[] Unnumbered => Array.ConvertAll(Words, word => word.TrimEnd("0123456789".ToCharArray()));

    /// <summary>The meaning of each word.</summary>
    public Term[] Terms => field ??= Lexicon.Read(Words);

    /// <summary>Whether it is the name of an observed default rate over one year.</summary>
    public bool IsObservedRate
    {
        get
        {
            const Term OtherRates = Term.Pd | Term.Forecast | Term.Past | Term.Years | Term.Exposure | Term.Other;
            bool isOfOther = Says(OtherRates | Term.Lower | Term.Upper) || Words.Contains("model");
            bool isRate =
                (Says(Term.Rate) && Says(Term.Default))
                || Key is "observedrate" or "realisedrate" or "realizedrate" or "eventrate" or "posprob";
            return isRate && !isOfOther;
        }
    }

    /// <summary>Whether some word has one of these meanings.</summary>
    public bool Says(Term any) => Terms.Any(term => (term & any) != Term.None);

    /// <summary>
    /// The same, also by a known word within an unknown one, or by the start of one, as in "AUSF_KZ".
    /// </summary>
    public bool Suggests(Term any) => Says(any) || Words.Any(word => Lexicon.Resembles(word, any));

    /// <summary>Whether every word has one of these meanings.</summary>
    public bool SaysOnly(Term any) => Terms.All(term => (term & any) != Term.None);

    public static ColumnName Of(string header)
    {
        string text = LabelText
            .Clean(header)
            .Replace("%", " percent ", StringComparison.Ordinal)
            .Replace("#", " no ", StringComparison.Ordinal);
        string whole = string.Concat(Split(text));
        text = YearBefore().Replace(text, " previous ");
        string[] all = Split(text);

        int bracket = text.AsSpan().IndexOfAny('(', '[');
        string[] outsideBrackets = bracket > 0 ? Split(text[..bracket]) : all;
        string[] words = [.. outsideBrackets.Where(IsPartOfName)];
        return new(words is [.. var before, "basis", "points"] ? before : words, whole, UnitIn(all, whole));
    }

    /// <summary>Whether a cell holds nothing but a unit, such as "%", "in EUR" or "(count)".</summary>
    public static bool IsUnit(string text)
    {
        if (text is ['(' or '[', .., ')' or ']'])
            return !text.Any(char.IsAsciiDigit) || text.Any(char.IsLetter);
        if (text is "€" or "$" or "£")
            return true;
        ColumnName name = Of(text);
        return name.Whole.Length > 0 && name.Words.All(UnitWords.Contains);
    }

    private static PdUnit? UnitIn(string[] words, string whole)
    {
        if (words.Any(IsPercent))
            return PdUnit.Percent;
        return words.Any(IsBps) || whole.Contains("basispoint", StringComparison.Ordinal) ? PdUnit.Bps : null;
    }

    /// <summary>As in "Cotation N-1" and "grade_t-1".</summary>
    [GeneratedRegex(@"(?<=[ _])[NnTtYy] ?- ?1(?![0-9])")]
    private static partial Regex YearBefore();

    private static bool IsPartOfName(string word) =>
        !IsPercent(word) && !IsBps(word) && !Measures.Contains(word) && word is not ("in" or "en" or "of");

    private static bool IsPercent(string word) => word is "percent" or "pct" or "perc" or "percentage" or "prozent";

    private static bool IsBps(string word) => word is "bp" or "bps";

    /// <summary>As in "defaultFlag", or where a script without case meets another, as in "推計PD".</summary>
    private static bool StartsWord(char before, char next)
    {
        static bool HasNoCase(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.OtherLetter;
        return (char.IsUpper(next) && (char.IsLower(before) || char.IsDigit(before)))
            || (HasNoCase(before) && char.IsAsciiLetter(next))
            || (char.IsAsciiLetter(before) && HasNoCase(next));
    }

    private static string[] Split(string text)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (i > 0 && StartsWord(text[i - 1], text[i]))
                spaced.Append(' ');
            char plain = char.ToLowerInvariant(LabelText.WithoutAccent(text[i]));
            spaced.Append(char.IsLetterOrDigit(text[i]) ? plain : ' ');
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
