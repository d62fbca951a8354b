using System.Text;
using System.Text.Unicode;
using PdValidation.Import.Cells;
using PdValidation.Import.Formats.Text;
using PdValidation.Portfolios;

namespace PdValidation.Import.Formats.Sas;

/// <summary>Decodes the texts of a SAS file, by the encoding that the user states or else by its header's.</summary>
internal sealed class SasText
{
    /// <summary>Each run of SAS's codes, with the Windows code page of each; 0 where there is none.</summary>
    private static readonly (int FirstCode, int[] Pages)[] CodePages =
    [
        (20, [65001]),
        (28, [1252, 1252, 28592, 28593, 28594, 28595, 28596, 28597, 28598, 28599, 0, 874, 28605]),
        (41, [437, 850, 852, 857, 858, 862, 864, 865, 866, 869, 874, 28603, 0, 0, 720, 737, 775, 860, 863]),
        (60, [1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258]),
        (69, [10000, 10004, 10005, 10006, 10021, 0, 10081, 10017]),
        (118, [950, 0, 0, 0, 0, 950, 0, 936, 936]),
        (134, [51932, 0, 932, 0, 932, 0, 51949, 949, 949]),
        (205, [54936]),
        (245, [10082, 10007, 10010]),
    ];

    /// <summary>Null where it is not known. The bytes are then judged as those of a text file are.</summary>
    private readonly Encoding? encoding;

    /// <summary>A Western session stores the UTF-8 that it imports unchanged, under its own code.</summary>
    private readonly bool mayBeUtf8;

    public SasText(int code, string? stated)
    {
        int page = CodePages.Sum(run => run.Pages.ElementAtOrDefault(code - run.FirstCode));
        encoding = (stated ?? (page == 0 ? null : Invariant($"{page}"))) is { } name ? TextEncodings.Named(name) : null;
        mayBeUtf8 = encoding?.CodePage == Encoding.UTF8.CodePage || (stated is null && page == 1252);
    }

    public string EncodingName => encoding?.WebName ?? "an unnamed encoding";

    public string Decode(ReadOnlySpan<byte> stored)
    {
        var writer = new RowWriter(1);
        writer.Start(line: 0);
        Write(stored, writer);
        return LabelText.Clean(writer.Row.Text(0));
    }

    public void Write(ReadOnlySpan<byte> stored, RowWriter writer)
    {
        ReadOnlySpan<byte> text = stored[..(stored.LastIndexOfAnyExcept((byte)' ', (byte)0) + 1)];
        if (encoding is null || Ascii.IsValid(text) || (mayBeUtf8 && Utf8.IsValid(text)))
        {
            writer.AddUtf8(text);
            return;
        }

        try
        {
            // SAS cuts a text at its column's width, even within a letter. Without a flush that half is dropped.
            char[] letters = new char[text.Length + 1];
            writer.AddText(letters.AsSpan(0, encoding.GetDecoder().GetChars(text, letters, flush: false)));
        }
        catch (DecoderFallbackException)
        {
            // As bytes, different labels stay different.
            writer.AddUtf8(text);
        }
    }
}
