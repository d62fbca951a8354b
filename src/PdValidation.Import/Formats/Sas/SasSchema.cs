using System.Text;
using PdValidation.Import.Cells;
using static PdValidation.Import.Formats.Sas.SasBytes;

namespace PdValidation.Import.Formats.Sas;

/// <summary>What the subheaders say of a table: its columns, the number of its rows and their compression.</summary>
internal sealed class SasSchema
{
    // Each subheader opens with one of these. The first two have four bytes even where a word has eight.
    private const int RowSize = unchecked((int)0xF7F7F7F7);
    private const int ColumnCount = unchecked((int)0xF6F6F6F6);
    private const long Names = -1;
    private const long Texts = -3;
    private const long Attributes = -4;
    private const long Counts = -1024;
    private const long Format = -1026;

    /// <summary>Several times what the names and labels of the widest table take.</summary>
    private const int MostTextBytes = 1 << 25;

    private readonly SasFile file;
    private readonly List<SasBytes> texts = [];
    private readonly List<TextReference> names = [];
    private readonly List<TextReference> formats = [];
    private readonly List<(int Offset, int Width, bool IsNumber)> attributes = [];
    private TextReference compression;
    private int columnCount = -1;
    private int textBytes;

    /// <summary>Of the subheader that completes the columns; null until it is read.</summary>
    private (long Page, int Pointer)? lastSubheader;

    public SasSchema(SasFile file, SasText text, CancellationToken cancellation)
    {
        this.file = file;

        // After a column is renamed, its name lies on a page at the end.
        byte[] buffer = new byte[file.PageSize];
        for (long index = 0; lastSubheader is null || LacksTexts; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Require(index < file.PageCount);
            SasPage page = file.Page(index, buffer);
            foreach (SasBlock block in page.Blocks().Where(block => !IsRow(block, page)))
                Read(block);
        }

        Compression = Encoding.ASCII.GetString(TextAt(compression)).Trim() switch
        {
            "" => SasCompression.None,
            "SASYZCRL" => SasCompression.RunLength,
            "SASYZCR2" => SasCompression.Ross,
            _ => throw new InvalidDataException(),
        };
        Require(attributes.Sum(column => (long)column.Width) <= RowLength);
        Columns = [.. Enumerable.Range(0, columnCount).Select(column => ColumnAt(column, text))];
    }

    public IReadOnlyList<SasColumn> Columns { get; }

    public SasCompression Compression { get; }

    public int RowLength { get; private set; }

    /// <summary>Without the deleted ones.</summary>
    public long Rows { get; private set; }

    public long DeletedRows { get; private set; }

    private bool LacksTexts => names.Concat(formats).Append(compression).Any(text => text.Index >= texts.Count);

    /// <summary>Those that are not deleted.</summary>
    public IEnumerable<SasBlock> RowsOn(SasPage page) =>
        page.Blocks().Where(block => IsRow(block, page)).Concat(page.PackedRows(RowLength));

    /// <summary>
    /// A row that compression would not shorten is stored as it is, with nothing to mark it as a row.
    /// </summary>
    private bool IsRow(SasBlock block, SasPage page)
    {
        if (lastSubheader is not { } last || block.Place.CompareTo(last) <= 0)
            return false;
        if (block.IsCompressed)
            return true;
        if (compression.Length == 0 || block.Bytes.Length != RowLength || page.IsAmendment)
            return false;

        // Half of a number may look like a signature of four bytes, but no number looks like one of eight.
        return file.WordSize == 4 || RowLength < 8 || block.Bytes.Word(0) is not (>= -7 and < 0 or Counts or Format);
    }

    private void Read(SasBlock block)
    {
        SasBytes bytes = block.Bytes;
        Require(!block.IsCompressed);
        if (bytes.Word(0) == Texts)
            AddText(bytes);
        if (lastSubheader is not null)
            return;

        int word = bytes.WordSize;
        if (bytes.Int32(0) == RowSize)
            ReadRowSize(bytes);
        else if (bytes.Int32(0) == ColumnCount)
            columnCount = bytes.Size(word, most: int.MaxValue);
        else if (bytes.Word(0) == Names)
            names.AddRange(EntriesOf(bytes, size: 8).Select(entry => TextReference.At(entry, 0)));
        else if (bytes.Word(0) == Attributes)
            attributes.AddRange(EntriesOf(bytes, size: word + 8).Select(AttributesIn));
        else if (bytes.Word(0) == Format)
            formats.Add(TextReference.At(bytes, 22 + (3 * word)));

        if (columnCount > Row.MostCells)
            throw new NotSupportedException();
        int[] described = [names.Count, attributes.Count, formats.Count];
        Require(described.Max() <= Math.Max(0, columnCount));
        if (described.Min() == columnCount)
            lastSubheader = block.Place;
    }

    private void ReadRowSize(SasBytes bytes)
    {
        int word = bytes.WordSize;
        RowLength = bytes.Size(5 * word, most: file.PageSize);
        long stored = bytes.Word(6 * word);
        DeletedRows = bytes.Word(7 * word);
        Require(DeletedRows >= 0 && DeletedRows <= stored);
        Rows = stored - DeletedRows;
        compression = TextReference.At(bytes, bytes.Length - 118);
    }

    private void AddText(SasBytes bytes)
    {
        textBytes += bytes.Length;
        Require(textBytes <= MostTextBytes && texts.Count <= ushort.MaxValue);
        texts.Add(bytes with { Bytes = bytes.Span[bytes.WordSize..].ToArray() });
    }

    /// <summary>A list stands between a word and 8 bytes at the start, and a word and 4 bytes at the end.</summary>
    private static IEnumerable<SasBytes> EntriesOf(SasBytes bytes, int size)
    {
        int start = bytes.WordSize + 8;
        for (; start + size <= bytes.Length - bytes.WordSize - 4; start += size)
            yield return bytes.Slice(start, size);
    }

    private (int Offset, int Width, bool IsNumber) AttributesIn(SasBytes entry)
    {
        int offset = entry.Size(0, most: RowLength);
        int width = entry.Int32(entry.WordSize);
        byte type = entry.Byte(entry.WordSize + 6);
        Require(width >= 0 && width <= RowLength - offset);
        Require(type == 2 || (type == 1 && width is >= 2 and <= 8));
        return (offset, width, IsNumber: type == 1);
    }

    private ReadOnlySpan<byte> TextAt(TextReference text) => texts[text.Index].Slice(text.Offset, text.Length).Span;

    private SasColumn ColumnAt(int column, SasText text)
    {
        var (offset, width, isNumber) = attributes[column];
        string format = Encoding.ASCII.GetString(TextAt(formats[column]));
        SasContent content = isNumber ? SasDates.ContentOf(format) : SasContent.Text;
        return new(text.Decode(TextAt(names[column])), offset, width, content, file.IsBigEndian, text);
    }

    /// <summary>A stretch of one of the subheaders that hold texts.</summary>
    private readonly record struct TextReference(int Index, int Offset, int Length)
    {
        public static TextReference At(SasBytes bytes, int offset) =>
            bytes.UInt16(offset + 4) is > 0 and var length
                ? new(bytes.UInt16(offset), bytes.UInt16(offset + 2), length)
                : default;
    }
}
