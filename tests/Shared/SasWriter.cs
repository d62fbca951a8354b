using System.Text;

namespace PdValidation.Testing;

/// <param name="Name">Of the column.</param>
/// <param name="Width">In bytes.</param>
/// <param name="Format">Such as DATE. That of a text is $.</param>
internal sealed record SasField(string Name, int Width = 8, string Format = "")
{
    public bool IsText => Format == "$";
}

/// <summary>
/// Writes .sas7bdat files, with only the fields that a reader needs. It shares no code with the reader, and pandas
/// reads its files alike.
/// </summary>
internal sealed record SasWriter(params SasField[] Fields)
{
    private const int HeaderSize = 1024;
    private const int Stamp = 0x1234_5678;

    public int Word { get; init; } = 8;

    public bool IsBigEndian { get; init; }

    /// <summary>SASYZCRL for run lengths, SASYZCR2 for Ross's method, or empty.</summary>
    public string Compression { get; init; } = "";

    public int PageSize { get; init; } = 4096;

    /// <summary>SAS's code for the encoding, and the encoding in which the texts are in fact written.</summary>
    public (byte Code, Encoding Actual) Text { get; init; } = (20, Encoding.UTF8);

    public Func<long, bool> IsDeleted { get; init; } = _ => false;

    /// <summary>Whether the names lie on a last page, as they do after a column is renamed.</summary>
    public bool IsRenamed { get; init; }

    private int RowLength => Fields.Sum(column => column.Width);

    public byte[] Bytes(IEnumerable<object[]> rows)
    {
        using var stream = new MemoryStream();
        Write(stream, rows);
        return stream.ToArray();
    }

    /// <param name="stream">It must be able to seek.</param>
    /// <param name="rows">Of strings and doubles.</param>
    public void Write(Stream stream, IEnumerable<object[]> rows)
    {
        stream.Position = HeaderSize;
        var page = new Page(this, stream);
        foreach (byte[] subheader in Subheaders())
            page.AddBlock(subheader, flags: 0);

        var (count, deleted) = (0L, 0L);
        foreach (object[] cells in rows)
        {
            byte[] row = Fields.Zip(cells, Stored).Aggregate((before, cell) => [.. before, .. cell]);
            bool isDeleted = IsDeleted(count++);
            deleted += isDeleted ? 1 : 0;
            if (Compression == "")
                page.AddRow(row, isDeleted);
            else if (Packed(row) is var packed && packed.Length < row.Length)
                page.AddBlock(packed, flags: isDeleted ? 5 : 4);
            else
                page.AddBlock(row, flags: isDeleted ? 1 : 0);
        }

        page.Flush();
        if (IsRenamed)
        {
            page.AddBlock(Texts(), flags: 0);
            page.Flush(type: 0x400);
        }

        // The first subheader ends the first page.
        stream.Position = HeaderSize + PageSize - RowSize().Length + (6 * Word);
        stream.Write([
            .. Number(count, Word),
            .. Number(deleted, Word),
            .. new byte[7 * Word],
            .. Number(page.MixedRows, Word),
        ]);
        stream.Position = 0;
        stream.Write(Header(page.Written));
    }

    private byte[] Packed(byte[] row) => Compression == "SASYZCR2" ? SasPacking.Ross(row) : SasPacking.RunLength(row);

    private byte[] Number(long value, int size)
    {
        byte[] bytes = [.. Enumerable.Range(0, size).Select(place => (byte)((value >> (8 * place)) & 0xFF))];
        return IsBigEndian ? [.. Enumerable.Reverse(bytes)] : bytes;
    }

    private byte[] Stored(SasField column, object cell)
    {
        if (cell is string text)
            return Text.Actual.GetBytes(text.PadRight(column.Width))[..column.Width];
        return Number(BitConverter.DoubleToInt64Bits((double)cell) >> (64 - (8 * column.Width)), column.Width);
    }

    private static byte[] Filled(int length, params (int Offset, byte[] Bytes)[] parts)
    {
        byte[] whole = new byte[length];
        foreach (var (offset, bytes) in parts)
            bytes.CopyTo(whole, offset);
        return whole;
    }

    private byte[] Header(long pages)
    {
        byte wide = Word == 8 ? (byte)0x33 : (byte)0x22;
        int shift = Word - 4;
        return Filled(
            HeaderSize,
            (12, Convert.FromHexString("C2EA8160B31411CFBD92080009C7318C181F1011")),
            (32, [wide, 0x22, 0, wide, wide, IsBigEndian ? (byte)0 : (byte)1, 2, (byte)'1']),
            (70, [Text.Code]),
            (196 + shift, [.. Number(HeaderSize, 4), .. Number(PageSize, 4), .. Number(pages, Word)]),
            (216 + (2 * shift), "9.0401M1"u8.ToArray()),
            (320 + (2 * shift), Number(Stamp, 4))
        );
    }

    private IEnumerable<byte[]> Subheaders()
    {
        yield return RowSize();
        yield return Filled(3 * Word, (0, [0xF6, 0xF6, 0xF6, 0xF6]), (Word, Number(Fields.Length, Word)));
        yield return Texts();
        yield return List(
            -1,
            Fields.Select((column, i) => Filled(8, (0, Reference(IsRenamed ? 1 : 0, NameAt(i), column.Name))))
        );
        yield return List(-4, Fields.Select(Attributes));
        foreach (var (i, column) in Fields.Index())
        {
            yield return Filled(
                40 + (3 * Word),
                (0, Number(-1026, Word)),
                (22 + (3 * Word), Reference(0, NameAt(i) + 32, column.Format))
            );
        }
    }

    private byte[] RowSize()
    {
        int length = Word == 8 ? 808 : 480;
        return Filled(
            length,
            (0, [0xF7, 0xF7, 0xF7, 0xF7]),
            (5 * Word, Number(RowLength, Word)),
            (length - 118, Reference(0, 12, Compression))
        );
    }

    /// <summary>Each column has 32 bytes for its name, and 12 for its format.</summary>
    private static int NameAt(int column) => 36 + (44 * column);

    private byte[] Texts()
    {
        int length = NameAt(Fields.Length);
        var names = Fields.Select((column, i) => (Word + NameAt(i), Text.Actual.GetBytes(column.Name)));
        var formats = Fields.Select((column, i) => (Word + NameAt(i) + 32, Encoding.ASCII.GetBytes(column.Format)));
        return Filled(
            Word + length,
            [
                (0, Number(-3, Word)),
                (Word, Number(length, 2)),
                (Word + 12, Encoding.ASCII.GetBytes(Compression)),
                .. names,
                .. formats,
            ]
        );
    }

    private byte[] Reference(int subheader, int offset, string text) =>
        [.. Number(subheader, 2), .. Number(offset, 2), .. Number(Text.Actual.GetByteCount(text), 2)];

    private byte[] List(long signature, IEnumerable<byte[]> entries) =>
        [.. Number(signature, Word), .. new byte[8], .. entries.SelectMany(entry => entry), .. new byte[Word + 4]];

    private byte[] Attributes(SasField column, int position)
    {
        int offset = Fields.Take(position).Sum(before => before.Width);
        return [.. Number(offset, Word), .. Number(column.Width, 4), 0, 0, column.IsText ? (byte)2 : (byte)1, 0];
    }

    /// <summary>The page that is being filled.</summary>
    private sealed class Page(SasWriter file, Stream stream)
    {
        private readonly List<(byte[] Bytes, int Flags)> blocks = [];
        private readonly List<(byte[] Bytes, bool IsDeleted)> rows = [];
        private int blockBytes;

        public long Written { get; private set; }

        /// <summary>Those on the page that they share with subheaders.</summary>
        public int MixedRows { get; private set; }

        private int FirstRow => ((4 * file.Word) + 8 + (blocks.Count * 3 * file.Word) + 7) / 8 * 8;

        private int Unused =>
            file.PageSize - FirstRow - (rows.Count * file.RowLength) - ((rows.Count + 7) / 8) - blockBytes;

        public void AddBlock(byte[] bytes, int flags)
        {
            if (Unused < bytes.Length + (4 * file.Word))
                Flush();
            blocks.Add((bytes, flags));
            blockBytes += bytes.Length;
        }

        public void AddRow(byte[] bytes, bool isDeleted)
        {
            if (Unused <= bytes.Length)
                Flush();
            rows.Add((bytes, isDeleted));
        }

        public void Flush(int type = 0)
        {
            int word = file.Word;
            type |=
                rows.Count == 0 ? 0
                : blocks.Count == 0 ? 0x100
                : 0x200;
            type |= rows.Exists(row => row.IsDeleted) ? 0x80 : 0;
            byte[] counts =
            [
                .. file.Number(type, 2),
                .. file.Number(blocks.Count + rows.Count, 2),
                .. file.Number(blocks.Count, 2),
            ];
            byte[] page = Filled(
                file.PageSize,
                (0, file.Number(Stamp ^ ++Written, 4)),
                (3 * word, file.Number(Unused, word)),
                (4 * word, counts)
            );

            int end = page.Length;
            foreach (var (i, (bytes, flags)) in blocks.Index())
            {
                end -= bytes.Length;
                bytes.CopyTo(page, end);
                byte[] pointer = [.. file.Number(end, word), .. file.Number(bytes.Length, word), (byte)flags, 1];
                pointer.CopyTo(page, (4 * word) + 8 + (i * 3 * word));
            }

            int deletions = end - ((rows.Count + 7) / 8);
            foreach (var (i, (bytes, isDeleted)) in rows.Index())
            {
                bytes.CopyTo(page, FirstRow + (i * bytes.Length));
                page[deletions + (i / 8)] |= (byte)(isDeleted ? 0x80 >> (i % 8) : 0);
            }

            MixedRows += blocks.Count > 0 ? rows.Count : 0;
            stream.Write(page);
            blocks.Clear();
            rows.Clear();
            blockBytes = 0;
        }
    }
}
