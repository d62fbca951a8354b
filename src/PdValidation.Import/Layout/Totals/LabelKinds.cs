using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Totals;

/// <summary>Tells by its form whether a label belongs among some grades, or may name their sum.</summary>
internal static class LabelKinds
{
    /// <summary>The kind of a label, such as "R#" for R7; null for a free name.</summary>
    public static string? KindOf(string label)
    {
        string key = LabelText.Key(label).TrimEnd('+', '-');
        int letters = key.TakeWhile(char.IsLetter).Count();
        if (AgencyScales.Has(label) || (letters == 1 && key.Skip(1).All(char.IsAsciiDigit)))
            return "A";
        if (!key.Any(char.IsAsciiDigit))
            return null;

        // 3, 3a and 3.5 are of one kind.
        string bare = key is [.., >= '0' and <= '9', >= 'A' and <= 'Z'] ? key[..^1] : key;
        string marked = string.Concat(bare.Select(c => char.IsAsciiDigit(c) || c is '.' or ',' ? '#' : c));
        return string.Concat(marked.Where((c, i) => c != '#' || i == 0 || marked[i - 1] != '#'));
    }

    /// <summary>Whether a label is no grade beside these, or is their stem, as BB is of BB+ and BB-.</summary>
    public static bool StandsApart(string label, List<GradeLine> run)
    {
        bool Extends(GradeLine line) =>
            line.Grade.StartsWith(label, StringComparison.OrdinalIgnoreCase)
            && (line.Grade.Length == label.Length || !IsOfAPiece(label[^1], line.Grade[label.Length]));

        bool IsWithin(GradeLine line) => Interval.Of(line.Grade) is { } part && Interval.Of(label)?.Holds(part) == true;

        if (label.Length == 0 || (run.Count > 1 && (run.All(Extends) || run.All(IsWithin))))
            return true;
        // An open band such as "<500" is written unlike the others, but is one of them.
        if (label.Any(char.IsAsciiDigit) && run.Any(line => Interval.Of(line.Grade) is not null))
            return false;

        string? kind = KindOf(run[0].Grade);
        return kind is not null && run.All(line => KindOf(line.Grade) == kind) && KindOf(label) != kind;

        static bool IsOfAPiece(char last, char next) =>
            char.IsLetter(last) ? char.IsLetter(next) : char.IsAsciiDigit(next);
    }
}
