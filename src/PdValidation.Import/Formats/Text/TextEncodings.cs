using System.Globalization;
using System.Text;
using System.Text.Unicode;
using PdValidation.Import.Cells;
using PdValidation.Portfolios;

namespace PdValidation.Import.Formats.Text;

/// <summary>
/// Finds a text file's encoding. A file that shows none is read as bytes, and each label as UTF-8 or, failing that,
/// as Windows-1252.
/// </summary>
internal static class TextEncodings
{
    /// <summary>The encoding, null for UTF-8 and unmarked bytes, and the length of the byte-order mark.</summary>
    public static (Encoding? Encoding, int MarkLength) Detect(ReadOnlySpan<byte> head, string? stated) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(bigEndian: false, false, true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, false, true), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(bigEndian: false, false, true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(bigEndian: true, false, true), 2),
            _ when stated is not null => (Named(stated), 0),
            [not 0, 0, not 0, 0, ..] => (new UnicodeEncoding(bigEndian: false, false, true), 0),
            [0, not 0, 0, not 0, ..] => (new UnicodeEncoding(bigEndian: true, false, true), 0),
            _ => (CodePages.Of(head), 0),
        };

    /// <summary>
    /// Whether text that is not UTF-8 is unlike any Western language, where accented letters stand singly or in pairs
    /// among plain ones.
    /// </summary>
    public static bool IsInAnotherCodePage(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
            return false;

        // Other code pages keep letters where Windows-1252 has signs such as ¨ and ³, which no label uses.
        int run = 0,
            longest = 0,
            accented = 0,
            plain = 0;
        foreach (char c in CellText.Windows1252().GetString(text))
        {
            bool isAccented = c >= 128 && char.IsLetter(c);
            if (c >= 128 && !isAccented && !"\u00A0–—€£§°«»´·‘’“”…".Contains(c, StringComparison.Ordinal))
                return true;
            run = isAccented ? run + 1 : 0;
            longest = Math.Max(longest, run);
            accented += isAccented ? 1 : 0;
            plain += char.IsAsciiLetter(c) ? 1 : 0;
        }

        return longest >= 3 || accented > plain;
    }

    /// <summary>By name or by the number of its code page. It throws at bytes that it does not hold.</summary>
    public static Encoding Named(string name)
    {
        try
        {
            string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            var (write, read) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            var codePages = CodePagesEncodingProvider.Instance;
            if (int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int page) && page > 0)
                return codePages.GetEncoding(page, write, read) ?? Encoding.GetEncoding(page, write, read);

            string spelled = name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name;
            return codePages.GetEncoding(name, write, read) ?? Encoding.GetEncoding(spelled, write, read);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                $"--encoding '{LabelText.Shown(name)}' is not known. "
                    + "Give a name such as utf-8, windows-1250, windows-1251, gbk or shift_jis.",
                exception
            );
        }
    }
}
