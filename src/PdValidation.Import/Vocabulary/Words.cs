using System.Text.RegularExpressions;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Vocabulary;

/// <summary>
/// The words that tables use for no value, for yes and no, and for remarks. Each is matched whatever its case and
/// spacing.
/// </summary>
internal static partial class Words
{
    private const string EdgeOfAYear = @"3[01]\W?(?:12|DEC)|12\W3[01]|0?[01]\W0?[01]|01\W?JAN";
    private const string FarYear = "(?:[3-9][0-9]{3}|2[2-9][0-9]{2}|1900|1[0-8][0-9]{2}|000[01])";

    /// <summary>In lower case, which a firm's name seldom has.</summary>
    private const int FewestWordsOfASentence = 6;
    private const int FewestWordsBeforeAStop = 3;

    // A query looks only for these, which every engine can spell.
    private const string CommonMissing = ". NA N/A NAN NULL";
    private const string CommonExits = "NR WR";

    private static readonly HashSet<string> Missing = Set(
        $@"{CommonMissing} - -- — ? N.A (NULL) <NULL> <NA> \N NONE MISSING "
            + "#N/A #NA #NV #NULL! #DIV/0! #VALUE! #REF! #NUM! #NAME?"
    );
    private static readonly HashSet<string> Yes = Set("1 Y YES T TRUE J JA WAHR OUI VRAI S SI SÍ SIM VERDADERO TAK");
    private static readonly HashSet<string> No = Set("0 N NO F FALSE NEIN NEE FALSCH NON FAUX NÃO FALSO NIE");
    private static readonly HashSet<string> Defaulted = Set("D DEFAULT DEFAULTED BAD");
    private static readonly HashSet<string> Survived = Set(
        "ND NON-DEFAULT NONDEFAULT NODEFAULT NON-DEFAULTED NOTDEFAULTED PERFORMING GOOD"
    );

    // The ratings that are no grades, wherever they stand: in a column of grades, a history or a matrix.
    private static readonly HashSet<string> DefaultRatings = Set(
        "D SD RD DEF DEFAULT DEFAULTS DEFAULTED INDEFAULT AUSFALL AUSGEFALLEN DÉFAUT DEFAUT"
    );

    private static readonly HashSet<string> ExitRatings = Set(
        $"{CommonExits} N.R N/R WD WITHDRAWN WITHDRAWALS NOTRATED UNRATED NORATING EXIT EXITS EXITED CLOSED REPAID "
            + "TERMINATED MATURED LEFT ABGANG ABGÄNGE SORTIE SORTIES RETIRÉ NONNOTÉ SALIDA SALIDAS BAJAS USCITA USCITE"
    );

    private static readonly HashSet<string> EntryRatings = Set(
        "NEW NEWBUSINESS ENTRY ENTRIES NEU ZUGANG ZUGÄNGE NOUVEAUX NUEVOS"
    );

    private static readonly HashSet<string> FootnoteOpenings = Set(
        "SOURCE SOURCES NOTE NOTES QUELLE GENERATED EXPORTED COMPLETION"
    );

    private static readonly HashSet<string> UnrankedBins = Set("SPECIAL SPECIALS SC OTHER OTHERS");

    public static IEnumerable<string> MissingInSql => ["", .. CommonMissing.Split(' ')];

    public static IEnumerable<string> ExitsInSql => CommonExits.Split(' ');

    /// <summary>A list from a text with spaces between its words. Only this folder makes such lists.</summary>
    public static HashSet<string> Set(string keys) => [.. keys.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>
    /// Keys of <see cref="LabelText.Key"/> for what a user listed with commas between, and for the text as a whole.
    /// </summary>
    public static HashSet<string> Listed(string values) =>
        [LabelText.Key(values), .. values.Split(',').Select(LabelText.Key)];

    public static bool IsMissing(string text) =>
        text.Length == 0 || (!char.IsAsciiDigit(text[0]) && Missing.Contains(LabelText.Key(text)));

    /// <summary>Whether a text is what systems store for "never", such as 9999-12-31, 1900-01-01 or NaT.</summary>
    public static bool IsNoDate(string text) => text is "0" or "NaT" || Never().IsMatch(text);

    /// <summary>Among names, NA is North America as often as it is no value, so it stays as written.</summary>
    public static bool IsMissingName(string text) => IsMissing(text) && text != "NA";

    /// <summary>Spreadsheets show a zero as a dash.</summary>
    public static bool IsDash(string text) => text is "-" or "–" or "—";

    /// <summary>Whether a label is that of a bin for special or missing values.</summary>
    public static bool IsUnranked(string bin) => IsMissing(bin) || UnrankedBins.Contains(LabelText.Key(bin));

    /// <summary>
    /// An IFRS 9 stage such as 2, S2 or Stage 2; 0 for none or for a loan bought in default; null for any other text.
    /// </summary>
    public static int? Stage(string text)
    {
        string number = string.Concat(text.SkipWhile(sign => !char.IsAsciiDigit(sign)));
        if (LabelText.WholeNumber(number) is [>= '1' and <= '3' and var digit] && !text.StartsWith('-'))
            return digit - '0';
        return IsMissing(text) || LabelText.Key(text) == "POCI" ? 0 : null;
    }

    /// <summary>For a box that is ticked with a cross or a yes, and may be left empty.</summary>
    public static bool? IsTicked(string text) =>
        IsMissing(text) ? false
        : text is "x" or "X" ? true
        : Either(text, Yes, No);

    /// <summary>The keys of the flags that mean default, or survival.</summary>
    public static IEnumerable<string> Outcomes(bool defaulted) =>
        defaulted ? Yes.Concat(Defaulted) : No.Concat(Survived);

    public static bool? Outcome(string text) => Either(text, Yes, No) ?? Either(text, Defaulted, Survived);

    /// <summary>The <see cref="Destination"/> that custom gives a rating; null for a grade.</summary>
    public static int? DestinationOf(string rating) =>
        LabelText.Key(rating) switch
        {
            var key when DefaultRatings.Contains(key) => Destination.Default,
            var key when ExitRatings.Contains(key) => Destination.Exit,
            "OTHERMODEL" or "OTHER_MODEL" or "OTHER-MODEL" => Destination.OtherModel,
            _ => null,
        };

    /// <summary>Whether a label in the place of a rating stands for new business.</summary>
    public static bool IsEntry(string rating) => EntryRatings.Contains(LabelText.Key(rating));

    /// <summary>Whether a flag says what happened, and is no bare yes or no.</summary>
    public static bool NamesOutcome(string text) => Either(text, Defaulted, Survived) is not null;

    /// <summary>Whether the last word of a status takes back the others, as in "Default: no" and "default free".</summary>
    public static bool IsDenial(string word) => Either(word, Yes, No) == false || word is "free" or "frei" or "not";

    public static bool IsFlag(string text) => Outcome(text) is not null;

    /// <summary>
    /// Whether a lone text below a table is a remark, or the end of what a database client printed, and not a row cut
    /// short.
    /// </summary>
    public static bool IsFootnote(string text)
    {
        string firstWord = text.Split(' ', ':')[0].ToUpperInvariant();
        return text is ['#' or '*' or '`' or '©', ..] or ['(', .., ')'] || FootnoteOpenings.Contains(firstWord);
    }

    /// <summary>Whether the filled cells of a row are a footnote, or a line drawn across the table.</summary>
    public static bool IsRemark(string[] filled) => filled.All(IsRule) || (filled is [var lone] && IsFootnote(lone));

    /// <summary>Whether a text is a sentence, or a word with a colon and more, in any language.</summary>
    public static bool IsProse(string text)
    {
        string[] words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool isCaptioned = words is [[_, .., ':'] caption, _, ..] && caption.SkipLast(1).All(char.IsLetter);
        int lowerCase = words.Count(word => char.IsLower(word[0]));
        return isCaptioned || lowerCase >= (text.EndsWith('.') ? FewestWordsBeforeAStop : FewestWordsOfASentence);
    }

    /// <summary>Whether a text is part of a line drawn across a table.</summary>
    public static bool IsRule(string text) => text.Length > 1 && text.All(c => c is '-' or '=' or '+' or '_' or ':');

    [GeneratedRegex(
        $@"^(?:{FarYear}\W?(?:12\W?3[01]|0[01]\W?0[01])|(?:{EdgeOfAYear})\W?{FarYear})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Never();

    private static bool? Either(string text, HashSet<string> trueWords, HashSet<string> falseWords)
    {
        string key = LabelText.Key(text);
        if (trueWords.Contains(key))
            return true;
        return falseWords.Contains(key) ? false : null;
    }
}
