using System.Globalization;
using System.Text.RegularExpressions;

namespace PdValidation.Import.Vocabulary;

/// <summary>
/// A range as a label gives it: "0.15 to &lt;0.25", "0,15 bis &lt; 0,25", "[500, 550)" or "(-inf, 500)".
/// </summary>
internal readonly partial record struct Interval(double Lower, double Upper)
{
    private const string Bound = @"-?(?:[0-9]+(?:[.,][0-9]+)?|inf)";
    private const string BracketedBound = @"[-+]?(?:[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?|inf)";

    public static Interval? Of(string label)
    {
        if (label.Length is < 3 or > 40)
            return null;
        Match match = label[0] is '[' or '(' or ']' ? Bracketed().Match(label) : Worded().Match(label);
        if (!match.Success)
            return null;
        var interval = new Interval(Number(match.Groups[1].Value), Number(match.Groups[2].Value));
        return interval.Lower < interval.Upper ? interval : null;
    }

    public bool Holds(Interval other) => this != other && Lower <= other.Lower && other.Upper <= Upper;

    private static double Number(string text)
    {
        if (text.EndsWith("inf", StringComparison.OrdinalIgnoreCase))
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        return double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(
        $@"^. ?({BracketedBound}) ?[,;] ?({BracketedBound}) ?[\])\[]$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        $@"^[^0-9]*?({Bound})(?![0-9.,])[^0-9]+?((?:[0-9]+(?:[.,][0-9]+)?|inf)) ?%?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Worded();
}
