using System.Security.Cryptography;
using System.Text;
using PdValidation.Import.Cells;
using PdValidation.Portfolios;

namespace PdValidation.Import.Formats.Text;

/// <summary>A file as plain UTF-8 text: unpacked, decoded and without its byte-order mark.</summary>
internal sealed class TextSource
{
    private const int LongestFirstLine = 1 << 15;

    private readonly SourceFile file;
    private readonly Encoding? encoding;
    private readonly int markLength;

    public TextSource(SourceFile file, string? statedEncoding)
    {
        this.file = file;
        IsPacked = file.Head(2) is [0x1F, 0x8B];
        (encoding, markLength) = TextEncodings.Detect(Head(LongestFirstLine), statedEncoding);
    }

    public bool IsPacked { get; }

    /// <summary>Whether a quote inside a quoted field follows a backslash.</summary>
    public bool HasBackslashQuotes { get; set; }

    /// <summary>Null where the file shows none and none was stated.</summary>
    public string? EncodingName => encoding?.WebName.ToUpperInvariant() ?? (markLength > 0 ? "UTF-8" : null);

    public Stream Open(IncrementalHash? hash = null, Action<double>? progress = null)
    {
        Stream bytes = new WatchedStream(file.Rewind(), hash, progress);
        if (IsPacked)
            bytes = new WholeGzipStream(bytes);
        bytes.ReadExactly(new byte[markLength]);
        Stream text = encoding is null ? bytes : Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8);
        return HasBackslashQuotes ? new BackslashQuotes(text) : text;
    }

    public byte[] Head(int bytes)
    {
        try
        {
            using Stream text = Open();
            byte[] head = new byte[bytes];
            return head[..text.ReadAtLeast(head, bytes, throwOnEndOfStream: false)];
        }
        catch (Exception exception) when (Explain(exception) is { } explained)
        {
            throw explained;
        }
    }

    /// <summary>A failure to read the stream, put for the user; null for any other failure.</summary>
    public InvalidInputException? Explain(Exception exception) =>
        exception switch
        {
            InvalidDataException => new(
                $"{file.Name}: the gzip file is damaged or cut short. Copy or export it again.",
                exception
            ),
            DecoderFallbackException => new(
                $"{file.Name}: the file is not valid {EncodingName} text, or is cut short. "
                    + "Give its encoding with --encoding, or export it again.",
                exception
            ),
            IOException => new(
                $"{file.Name}: the file cannot be read. {LabelText.Clean(exception.Message)}",
                exception
            ),
            _ => null,
        };
}
