using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace PdValidation.Import.Formats.Text;

/// <summary>Tells the code page of an unmarked file from its first line, which no order of the rows changes.</summary>
/// <remarks>A wrong code page garbles the labels unnoticed, so each sign is one that the others do not show.</remarks>
internal static partial class CodePages
{
    private const int FewestLetters = 8;

    /// <summary>A national standard puts its everyday characters first, and a header uses hardly any others.</summary>
    private const double LeastEverydayShare = 0.9;

    /// <summary>The vowels а, е, и and о make a third of Russian. Greek or Hebrew read as Russian has far fewer.</summary>
    private const double LeastVowelShare = 0.28;

    /// <summary>Null for UTF-8 and Western text, and where the line does not tell.</summary>
    public static Encoding? Of(ReadOnlySpan<byte> head)
    {
        ReadOnlySpan<byte> line = head.IndexOfAny("\r\n"u8) is >= 0 and int end ? head[..end] : [];
        if (Utf8.IsValid(line))
            return null;

        // Latin-1 gives one character for each byte, so that patterns can be matched.
        string bytes = Encoding.Latin1.GetString(line);
        string[] pairs = [.. Pair().Matches(bytes).Select(pair => pair.Value)];
        bool AreMostly(Func<string, bool> isEveryday) =>
            pairs.Length >= FewestLetters && pairs.Count(isEveryday) >= LeastEverydayShare * pairs.Length;

        // A short Chinese header may keep to the codes of hangul, so those tell nothing.
        string? name =
            AreMostly(IsJapanese) ? "shift_jis"
            : AreMostly(MayBeHangul) ? null
            : AreMostly(IsChinese) && !AreCapitals(bytes) ? "gbk"
            : IsRussian(bytes) ? "windows-1251"
            : PolishLetter().IsMatch(bytes) && !ForeignWord().IsMatch(bytes) ? "windows-1250"
            : null;
        return name is null ? null : TextEncodings.Named(name);
    }

    /// <summary>Signs, kana and the first level of kanji.</summary>
    private static bool IsJapanese(string pair) => pair is [>= '\x81' and <= '\x98', >= '\x40'];

    private static bool MayBeHangul(string pair) => pair is [>= '\xA1' and <= '\xC8', >= '\xA1'];

    /// <summary>Signs, and the first level of GB 2312.</summary>
    private static bool IsChinese(string pair) =>
        pair is [(>= '\xA1' and <= '\xA3') or (>= '\xB0' and <= '\xD7'), >= '\xA1'];

    /// <summary>Cyrillic and Greek capitals can pair up as Chinese.</summary>
    private static bool AreCapitals(string bytes) => bytes.All(code => code is < '\x80' or (>= '\xC0' and < '\xE0'));

    private static bool IsRussian(string bytes)
    {
        string letters = string.Concat(ForeignWord().Matches(bytes).Select(word => word.Value));
        int vowels = letters.Count(letter => letter is '\xE0' or '\xE5' or '\xE8' or '\xEE');
        return letters.Length >= 2 * FewestLetters && vowels >= LeastVowelShare * letters.Length;
    }

    [GeneratedRegex(@"[\x81-\xFE].?")]
    private static partial Regex Pair();

    /// <summary>No word in Latin letters is made of accented ones alone.</summary>
    [GeneratedRegex(@"(?<![A-Za-z\xC0-\xFF])[\xC0-\xFF]{3,}(?![A-Za-z])")]
    private static partial Regex ForeignWord();

    /// <summary>Where Windows-1250 has ą, ł and ż, Windows-1252 has ¹, ³ and ¿, which stand within no word.</summary>
    [GeneratedRegex(@"[A-Za-z][\xB9\xB3\xBF][a-z]")]
    private static partial Regex PolishLetter();
}
