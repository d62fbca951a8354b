using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using PdValidation.Import.Cells;
using PdValidation.Portfolios;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace PdValidation.Runs.Settings;

/// <summary>A TOML file as a flat list of keys. It works on the syntax tree, which knows the line of each.</summary>
internal sealed record TomlFile(IReadOnlyList<TomlEntry> Entries, InputRecord Record)
{
    private const int LargestSize = 1 << 20;

    private static readonly string[] SecretWords = ["connection", "pass", "pwd", "token", "secret", "://"];

    /// <summary>Reads a file.</summary>
    /// <param name="path">As the user gave it.</param>
    /// <param name="role">What it is, such as "configuration".</param>
    /// <param name="writer">The command that writes such a file, if any.</param>
    public static TomlFile Read(string path, string role, string? writer)
    {
        string remedy = writer is null ? "Name a TOML file." : $"'{writer}' writes one.";
        if (!File.Exists(path))
            throw Refusal(path, null, $"{path}: there is no such {role} file. {remedy}");
        using var file = SourceFile.Open(path);
        if (file.Length > LargestSize)
            throw Refusal(path, null, $"{path} is too large for a {role} file. {remedy}");

        byte[] bytes = file.Head((int)file.Length);
        var document = Parse(path, Decode(path, bytes));
        var inTables = document.Tables.SelectMany(table =>
            table.Items.SelectMany(entry => Flattened(path, Parts(table.Name), entry))
        );
        TomlEntry[] entries = [.. document.KeyValues.SelectMany(entry => Flattened(path, [], entry)), .. inTables];

        string hash = Convert.ToHexStringLower(SHA256.HashData(bytes));
        return new(entries, new(path, hash, 0, 0, new Dictionary<string, string>(), []) { Role = role });
    }

    public static string Place(string path, int line) => Invariant($"{path}, line {line}:");

    public static InvalidInputException RefusalAt(string path, int line, string problem) =>
        Refusal(path, line, $"{Place(path, line)} {problem}");

    private static InvalidInputException Refusal(string path, int? line, string message) =>
        new(new Question(Codes.BadToml, message) { File = path, Line = line });

    private static string Decode(string path, byte[] bytes)
    {
        try
        {
            var strict = new UTF8Encoding(false, throwOnInvalidBytes: true);
            using var reader = new StreamReader(
                new MemoryStream(bytes),
                strict,
                detectEncodingFromByteOrderMarks: true
            );
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            throw Refusal(path, null, $"{path} is not in UTF-8, which TOML requires. Save it as UTF-8.");
        }
    }

    private static DocumentSyntax Parse(string path, string text)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, path, validate: true);
        }
        catch (TomlException)
        {
            // The parser throws, and does not report, where it reaches its limit of depth.
            throw Refusal(
                path,
                null,
                $"{path}: its lists or tables are nested too deeply. No key of pdval needs more than one level."
            );
        }

        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is not { } error)
            return document;

        // The parser's message quotes the text, which may be a password.
        string line = text.Split('\n').ElementAtOrDefault(error.Span.Start.Line) ?? "";
        bool isSecret = SecretWords.Any(word => line.Contains(word, StringComparison.OrdinalIgnoreCase));
        string cause = isSecret ? "" : $" ({error.Message.TrimEnd('.')})";
        throw RefusalAt(
            path,
            error.Span.Start.Line + 1,
            $"this is not valid TOML{cause}. Put text in quotes, and Windows paths " + $"in single quotes."
        );
    }

    private static IEnumerable<TomlEntry> Flattened(string path, string[] table, KeyValueSyntax entry)
    {
        string[] parts = [.. table, .. Parts(entry.Key)];
        if (entry.Value is not InlineTableSyntax inline)
            return [new(parts, entry.Value, path, entry.Span.Start.Line + 1)];
        return inline
            .Items.Select(item => item.KeyValue)
            .OfType<KeyValueSyntax>()
            .SelectMany(item => Flattened(path, parts, item));
    }

    private static string[] Parts(KeySyntax? key) =>
        key is null ? [] : [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))];

    private static string Name(BareKeyOrStringValueSyntax? part) =>
        (part is StringValueSyntax quoted ? quoted.Value : (part as BareKeySyntax)?.Key?.Text) ?? "";
}

/// <summary>One key with its value.</summary>
/// <param name="Parts">The names of its tables, then its own.</param>
/// <param name="Value">As it was parsed.</param>
/// <param name="File">The path of its file.</param>
/// <param name="Line">From 1.</param>
internal sealed record TomlEntry(string[] Parts, ValueSyntax? Value, string File, int Line)
{
    public string Key => string.Join('.', Parts);

    public string Place => $"{TomlFile.Place(File, Line)} {Key}";

    public bool IsBoolean => Value is BooleanValueSyntax;

    public string Text => AsText(Value);

    /// <summary>The items of a list, or the one value.</summary>
    public string[] Items => Value is ArraySyntax array ? [.. array.Items.Select(item => AsText(item.Value))] : [Text];

    public InvalidInputException Refusal(string problem) => TomlFile.RefusalAt(File, Line, problem);

    private string AsText(ValueSyntax? value) =>
        value switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax whole => whole.Value.ToString(CultureInfo.InvariantCulture),
            FloatValueSyntax number => number.Value.ToString(CultureInfo.InvariantCulture),
            BooleanValueSyntax flag => flag.Value ? "true" : "false",
            DateTimeValueSyntax date => date.Token?.Text ?? "",
            _ => throw Refusal($"{Key} takes a plain value here, not a list or a table."),
        };
}
