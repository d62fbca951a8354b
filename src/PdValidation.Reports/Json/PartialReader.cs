using System.Buffers;
using System.Text;

namespace PdValidation.Reports.Json;

/// <summary>Reads the parts of a stored result that an overview needs, which are a small share of its bytes.</summary>
/// <remarks>
/// Every release writes the methods, results and curves last, and each result on a line that starts with its method.
/// A file that is laid out otherwise is read whole.
/// </remarks>
internal static class PartialReader
{
    private const int UsualHead = 1 << 15;

    private static ReadOnlySpan<byte> Opening => "{\n  \"schema_version\""u8;

    private static ReadOnlySpan<byte> MethodsKey => "\n  \"methods\": ["u8;

    private static ReadOnlySpan<byte> ResultsKey => "\n  \"results\": [\n"u8;

    private static ReadOnlySpan<byte> ResultOpening => "    {\"method\":\""u8;

    /// <summary>Without its methods, results and curves.</summary>
    public static ResultDocument Head(Stream stream, string name)
    {
        byte[] bytes = [];
        int filled = 0;
        while (filled == bytes.Length)
        {
            Array.Resize(ref bytes, Math.Max(UsualHead, 2 * bytes.Length));
            filled += stream.ReadAtLeast(bytes.AsSpan(filled), bytes.Length - filled, throwOnEndOfStream: false);
            if (bytes.AsSpan().StartsWith(Opening) && bytes.AsSpan(0, filled).IndexOf(MethodsKey) is >= 0 and var end)
                return ResultJson.Read((byte[])[.. bytes.AsSpan(0, end), .. "\"results\": []}"u8], name);
        }

        var whole = ResultJson.Read(bytes.AsMemory(0, filled), name);
        return whole with { Results = whole.Results with { Results = [], Curves = [], Methods = [], Skipped = [] } };
    }

    /// <summary>With at least the results of some methods.</summary>
    public static ResultDocument With(IReadOnlySet<string> methods, Stream stream, string name)
    {
        int length = (int)Math.Min(stream.Length, Array.MaxLength);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(length);
        try
        {
            var bytes = buffer.AsMemory(0, stream.ReadAtLeast(buffer, length, throwOnEndOfStream: false));
            return ResultJson.Read(Thinned(bytes.Span, methods) ?? bytes, name);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>Null where the layout is not ours, or the file is cut short.</summary>
    private static ReadOnlyMemory<byte>? Thinned(ReadOnlySpan<byte> bytes, IReadOnlySet<string> methods)
    {
        int start = bytes.IndexOf(ResultsKey);
        if (start < 0 || !bytes.StartsWith(Opening) || !bytes.EndsWith("\n}\n"u8))
            return null;

        var kept = new ArrayBufferWriter<byte>();
        kept.Write(bytes[..(start + ResultsKey.Length)]);
        var rest = bytes[(start + ResultsKey.Length)..];
        var separator = ""u8;
        while (rest.StartsWith(ResultOpening))
        {
            var line = rest[..rest.IndexOf((byte)'\n')];
            rest = rest[(line.Length + 1)..];
            var afterKey = line[ResultOpening.Length..];
            if (!methods.Contains(Encoding.UTF8.GetString(afterKey[..Math.Max(0, afterKey.IndexOf((byte)'"'))])))
                continue;
            kept.Write(separator);
            kept.Write(line.TrimEnd((byte)','));
            separator = ",\n"u8;
        }

        if (!rest.StartsWith("  ]"u8))
            return null;
        kept.Write("]}"u8);
        return kept.WrittenMemory;
    }
}
