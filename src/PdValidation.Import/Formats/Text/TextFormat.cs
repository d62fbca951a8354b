using System.Text.Unicode;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Text;

/// <summary>Delimited text in any encoding, gzipped or not.</summary>
internal sealed class TextFormat : IFileFormat
{
    private const int HeadSize = 1 << 17;
    private const int LargestHead = 1 << 25;
    private const int RowsOfHead = CellGrid.TopRows + RowSource.SampleRows;
    private const int SearchedForEscapes = 1 << 22;

    public bool Recognises(SourceFile file) => true;

    public IReadOnlyList<CellGrid> Open(SourceFile file, FormatRequest request, CancellationToken cancellation)
    {
        var source = new TextSource(file, request.Options.Encoding);
        int size = source.IsPacked || file.Length > HeadSize / 4 ? HeadSize : (4 * (int)file.Length) + 1;
        byte[] head = source.Head(size);
        while (head.Length == size && size < LargestHead && RowSplitter.CountLines(head) <= RowsOfHead)
            head = source.Head(size *= 4);
        RequireText(file.Name, head);
        if (request.Options.BackslashQuotes || HasBackslashQuotes(source, head, isWholeFile: head.Length < size))
        {
            source.HasBackslashQuotes = true;
            head = source.Head(size);
        }

        var (delimiter, rows, problem) = DelimiterFinder.Find(head, isWholeFile: head.Length < size, request);
        string kind = source.IsPacked ? "Gzipped text" : "Text";
        string encoding = source.EncodingName ?? UnmarkedEncoding(head);
        string quotes = source.HasBackslashQuotes ? ", quotes escaped by backslashes" : "";
        var grid = new TextGrid(file, source, problem, isTopWhole: head.Length < size && rows.Count < RowsOfHead - 1)
        {
            Name = file.Name,
            Description = $"{kind} in {encoding}, separated by {DelimiterFinder.NameOf(delimiter)}{quotes}",
            Top = rows,
            Delimiter = delimiter,
        };
        return [grid];
    }

    /// <summary>A name with a quote in it is rare, so a file that quotes its fields is searched further.</summary>
    private static bool HasBackslashQuotes(TextSource source, byte[] head, bool isWholeFile) =>
        head.AsSpan().Contains((byte)'"')
        && BackslashQuotes.AreUsedIn(isWholeFile ? head : source.Head(SearchedForEscapes));

    private static string UnmarkedEncoding(ReadOnlySpan<byte> head)
    {
        // The head may end in the middle of a letter.
        int lastAscii = head.LastIndexOfAnyInRange((byte)0, (byte)127);
        return Utf8.IsValid(head[..(lastAscii + 1)]) ? "UTF-8" : "Windows-1252";
    }

    private static void RequireText(string name, byte[] head)
    {
        ReadOnlySpan<byte> start = head.AsSpan(0, Math.Min(head.Length, 512));
        int controls = 0;
        foreach (byte b in start)
            controls += b is > 0 and < 9 or > 13 and < 26 ? 1 : 0;
        if (controls > 4 || start is [0, 0, ..] || start.StartsWith("%PDF"u8))
        {
            throw new InvalidInputException(
                $"{name}: this is not a text, gzip, Excel, Parquet or SAS file. Export the data as CSV."
            );
        }

        bool isMarkup = start.StartsWith("<?xml"u8) || start.StartsWith("<html"u8) || start.StartsWith("<!DOCTYPE"u8);
        bool isJson = start.StartsWith("{\""u8) || start.StartsWith("[{"u8);
        if (isMarkup || isJson)
        {
            throw new InvalidInputException(
                $"{name}: this is XML, HTML or JSON, not a table. Save the data as CSV or .xlsx."
            );
        }
    }

    private sealed class TextGrid(SourceFile file, TextSource source, string? problem, bool isTopWhole) : CellGrid
    {
        public override string WhyBlank => problem is null ? base.WhyBlank : $"{Name}, {problem}";

        public override RowSource RowsBelow(long line, Func<int, bool> fillsDown) =>
            new TextRows(file, source, Delimiter!.Value, line, Top) { IsTopWhole = isTopWhole };
    }
}
