namespace PdValidation.Portfolios;

/// <summary>The agencies' long-term scales aligned notch by notch, from 0 for AAA and Aaa. BBB- is Baa3.</summary>
internal static class Notches
{
    public const string Scales = "the long-term scale of S&P, Fitch, Moody's or DBRS";

    private const int Bbb = 8;
    private const double PdOfBbb = 0.002;
    private const double PdStep = 1.65;

    /// <summary>CCC-: the notches below it are for a default that is expected, which no PD of a grade says.</summary>
    private const int LastByPd = 18;

    private static readonly string[] Letters =
        "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D".Split(' ');

    private static readonly string[] Moodys =
        "AAA AA1 AA2 AA3 A1 A2 A3 BAA1 BAA2 BAA3 BA1 BA2 BA3 B1 B2 B3 CAA1 CAA2 CAA3 CA C D".Split(' ');

    /// <summary>A whole letter grade stands at its middle notch.</summary>
    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["BAA"] = "BBB",
        ["BA"] = "BB",
        ["CAA"] = "CCC",
        ["CAA-C"] = "CCC",
        ["CCC-C"] = "CCC",
        ["CA-C"] = "CC",
        ["SD"] = "D",
        ["RD"] = "D",
    };

    /// <summary>The plain labels of each notch.</summary>
    public static IEnumerable<string[]> Spellings =>
        Letters.Zip(Moodys, (letters, moodys) => new[] { letters, moodys });

    /// <summary>In the letters of S&amp;P and Fitch; null for a figure that is no notch.</summary>
    public static string? NameOf(double? notch) => notch >= 0 && notch < Letters.Length ? Letters[(int)notch] : null;

    /// <summary>
    /// Null for a label on no agency's scale. A watch, an outlook or a mark such as "u" may follow it.
    /// </summary>
    public static int? Of(string label)
    {
        string text = LabelText
            .Clean(label)
            .Replace("(P)", "", StringComparison.Ordinal)
            .Replace("(high)", "+", StringComparison.OrdinalIgnoreCase)
            .Replace("(low)", "-", StringComparison.OrdinalIgnoreCase);
        for (int length = text.Length; length > 0; length--)
        {
            if (IsMark(text[length..]) && Exact(LabelText.Key(text[..length])) is { } notch)
                return notch;
        }

        return null;
    }

    /// <summary>
    /// The notch nearest to a PD, where BBB has 0.2% and each notch 1.65 times the PD of the one above.
    /// </summary>
    public static int OfPd(double pd)
    {
        double belowBbb = Math.Log(pd / PdOfBbb) / Math.Log(PdStep);
        return (int)Math.Clamp(Math.Round(Bbb + belowBbb), 0, LastByPd);
    }

    /// <summary>
    /// Whether labels that read as these notches are rather A, B, C or A1, B2 of some other scale: they reach from A
    /// to B or below, with no BBB or BB between.
    /// </summary>
    public static bool LeaveOutTheMiddle(IReadOnlyCollection<int> notches)
    {
        int first = Array.IndexOf(Letters, "BBB+");
        int last = Array.IndexOf(Letters, "BB-");
        return notches.Any(n => n < first) && notches.Any(n => n > last) && !notches.Any(n => n >= first && n <= last);
    }

    private static int? Exact(string key)
    {
        key = Aliases.GetValueOrDefault(key, key);
        int notch = Math.Max(Array.IndexOf(Letters, key), Array.IndexOf(Moodys, key));
        return notch < 0 ? null : notch;
    }

    /// <summary>A digit is no mark, since A-1 is a short-term rating and B4 none at all.</summary>
    private static bool IsMark(string rest) =>
        rest is "" or "u" or "e" or "pi" or "sf" || (rest[0] is ' ' or '*' or '/' or '(' && !rest.Any(char.IsDigit));
}
