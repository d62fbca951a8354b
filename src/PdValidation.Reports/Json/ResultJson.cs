using System.Text;
using System.Text.Json;

namespace PdValidation.Reports.Json;

/// <summary>The JSON form of a result document.</summary>
public static class ResultJson
{
    /// <summary>The version of the format that is written, and the newest that can be read.</summary>
    public const int SchemaVersion = 1;

    /// <summary>The code of the refusal of an overview, where a result belongs.</summary>
    internal const string NoResult = "not-a-result";

    /// <summary>Writes a document as UTF-8.</summary>
    /// <param name="document">What to write.</param>
    /// <param name="stream">Where to; it is left open.</param>
    public static void Write(ResultDocument document, Stream stream)
    {
        using (var writer = new DocumentWriter(stream))
            writer.Write(document);
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Reads a document. Fields that this version does not know are passed over.</summary>
    /// <param name="stream">
    /// UTF-8, or UTF-16 with a byte-order mark, as Windows PowerShell saves redirected output.
    /// </param>
    /// <param name="name">What to call the source in a message.</param>
    /// <exception cref="InvalidInputException">
    /// It is damaged, is no result of pdval, or is of a newer format.
    /// </exception>
    public static ResultDocument Read(Stream stream, string name)
    {
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return Read(bytes.GetBuffer().AsMemory(0, (int)bytes.Length), name);
    }

    internal static ResultDocument Read(ReadOnlyMemory<byte> bytes, string name)
    {
        const string Remedy = "Give a file that pdval wrote with --json.";
        var text = AsUtf8(bytes);
        if (text.Span.TrimStart(" \t\r\n"u8) is not [(byte)'{', ..])
        {
            throw new InvalidInputException(
                $"{name} is {(text.IsEmpty ? "empty" : "not a result of pdval")}. {Remedy}"
            );
        }

        try
        {
            using var json = JsonDocument.Parse(text);
            var root = new Node(json.RootElement, name);
            if (!root.Has("schema_version"))
                throw new InvalidInputException($"{name} is not a result of pdval: it has no schema_version. {Remedy}");
            if (root.Child("refusal") is { } refusal)
            {
                throw new InvalidInputException(
                    $"{name} holds no results, because that run was refused: {refusal.Text("text")}"
                );
            }
            if (root.OptionalText("command") == OverviewJson.Command)
            {
                throw new InvalidInputException(
                    new Question(NoResult, $"{name} is an overview. Give the result of one model.")
                );
            }
            long version = root.Whole("schema_version");
            return version == SchemaVersion ? DocumentReader.Read(root)
                : version < SchemaVersion ? throw root.Damaged("schema_version", "must be 1 or more")
                : throw new InvalidInputException(
                    Invariant(
                        $"{name} has schema version {version}, and this pdval reads up to version {SchemaVersion}. Install a newer pdval."
                    )
                );
        }
        catch (JsonException failure)
        {
            throw new InvalidInputException(
                Invariant(
                    $"{name}, line {failure.LineNumber + 1}: the JSON is damaged or cut short. Copy the file again, or write it anew with --json."
                ),
                failure
            );
        }
    }

    private static ReadOnlyMemory<byte> AsUtf8(ReadOnlyMemory<byte> bytes) =>
        bytes.Span switch
        {
            [0xEF, 0xBB, 0xBF, ..] => bytes[3..],
            [0xFF, 0xFE, ..] => Encoding.UTF8.GetBytes(Encoding.Unicode.GetString(bytes.Span[2..])),
            [0xFE, 0xFF, ..] => Encoding.UTF8.GetBytes(Encoding.BigEndianUnicode.GetString(bytes.Span[2..])),
            _ => bytes,
        };
}
