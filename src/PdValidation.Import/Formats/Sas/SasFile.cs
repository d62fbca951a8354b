using PdValidation.Import.Cells;
using static PdValidation.Import.Formats.Sas.SasBytes;

namespace PdValidation.Import.Formats.Sas;

/// <summary>A header, and after it pages of one size.</summary>
internal sealed class SasFile
{
    private const int HeaderFields = 512;
    private const int SmallestPage = 512;
    private const int LargestPage = 1 << 25;

    /// <summary>In the header, this byte marks 8-byte words, and elsewhere fields that start 4 bytes later.</summary>
    private const byte Wide = 0x33;

    private readonly SourceFile file;
    private readonly SasBytes header;
    private readonly int headerSize;
    private readonly int stamp;
    private readonly bool hasStamps;

    public SasFile(SourceFile file)
    {
        this.file = file;
        byte[] fields = file.Head(HeaderFields);
        Require(fields.Length == HeaderFields && fields[37] <= 1);
        header = new(fields, IsBigEndian: fields[37] == 0, WordSize: fields[32] == Wide ? 8 : 4);
        EncodingCode = fields[70];

        int sizes = fields[35] == Wide ? 200 : 196;
        (headerSize, PageSize) = (header.Int32(sizes), header.Int32(sizes + 4));
        Require(headerSize >= HeaderFields && PageSize is >= SmallestPage and <= LargestPage);
        PageCount = header.Word(sizes + 8);
        Require(PageCount > 0 && PageCount <= (file.Length - headerSize) / PageSize);

        // Stat/Transfer gives itself a release such as 9.0000M0.
        int release = sizes + 16 + header.WordSize;
        IsBySas = !header.Slice(release + 2, 4).Span.SequenceEqual("0000"u8);

        // SAS opens each page with its number, masked by a stamp from the header. Other writers do not.
        stamp = header.Int32(release + 104);
        hasStamps = IsStamped(Read(0, new byte[PageSize]), 0);
    }

    public int WordSize => header.WordSize;

    public bool IsBigEndian => header.IsBigEndian;

    public int EncodingCode { get; }

    public int PageSize { get; }

    public long PageCount { get; }

    public bool IsBySas { get; }

    /// <param name="index">From 0.</param>
    /// <param name="buffer">Holds the page for as long as that is used.</param>
    public SasPage Page(long index, Memory<byte> buffer)
    {
        SasBytes bytes = Read(index, buffer[..PageSize]);
        var page = new SasPage(bytes, index, IsBySas);
        Require(!hasStamps || page.IsEmpty || IsStamped(bytes, index));
        return page;
    }

    private bool IsStamped(SasBytes page, long index) => (page.Int32(0) ^ stamp) == index + 1;

    private SasBytes Read(long index, Memory<byte> buffer)
    {
        Stream stream = file.Rewind();
        stream.Position = headerSize + (index * PageSize);
        Require(stream.ReadAtLeast(buffer.Span, PageSize, throwOnEndOfStream: false) == PageSize);
        return header with { Bytes = buffer };
    }
}
