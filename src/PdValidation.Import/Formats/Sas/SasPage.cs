using static PdValidation.Import.Formats.Sas.SasBytes;

namespace PdValidation.Import.Formats.Sas;

/// <summary>A row or a subheader, which is a piece of the table's description.</summary>
/// <param name="Bytes">As stored.</param>
/// <param name="IsCompressed">Only a row can be.</param>
/// <param name="Place">Its page, and its position among those that the page points to.</param>
internal readonly record struct SasBlock(SasBytes Bytes, bool IsCompressed, (long Page, int Pointer) Place);

/// <summary>
/// A page has a short header, pointers to blocks at its end, and then rows side by side. A compressed table keeps its
/// rows in the blocks.
/// </summary>
internal readonly struct SasPage
{
    private const int HasDeletedRows = 0x0080;
    private const int HasPackedRows = 0x0300;
    private const int Amendment = 0x0400;
    private const int RowIndex = 0x8000;

    // A pointer's flags. A void block is cut off, deleted, or stands for a row that has moved to another block.
    private const int Void = 0x01;
    private const int Compressed = 0x04;

    private readonly SasBytes bytes;
    private readonly long index;
    private readonly bool isBySas;
    private readonly int type;
    private readonly int pointers;
    private readonly int packedRows;

    public SasPage(SasBytes bytes, long index, bool isBySas)
    {
        (this.bytes, this.index, this.isBySas) = (bytes, index, isBySas);
        int counts = 4 * bytes.WordSize;
        type = bytes.UInt16(counts);
        if ((type & RowIndex) != 0)
            return;
        pointers = bytes.UInt16(counts + 4);
        packedRows = (type & HasPackedRows) == 0 ? 0 : bytes.UInt16(counts + 2) - pointers;
        Require(packedRows >= 0);
    }

    public bool IsEmpty => pointers + packedRows == 0;

    /// <summary>Whether it was added to hold new names, formats or labels.</summary>
    public bool IsAmendment => (type & Amendment) != 0;

    /// <summary>Those that are not void.</summary>
    public IEnumerable<SasBlock> Blocks()
    {
        for (int i = 0; i < pointers; i++)
        {
            SasBytes pointer = bytes.Slice(PointerAt(i), 3 * bytes.WordSize);
            long length = pointer.Word(bytes.WordSize);
            byte flags = pointer.Byte(2 * bytes.WordSize);
            if ((flags & Void) == 0 && length != 0)
                yield return new(bytes.Slice(pointer.Word(0), length), (flags & Compressed) != 0, (index, i));
        }
    }

    /// <summary>Those that stand side by side and are not deleted.</summary>
    public IEnumerable<SasBlock> PackedRows(int rowLength)
    {
        if (packedRows == 0)
            yield break;
        int start = FirstPackedRow();
        SasBytes rows = bytes.Slice(start, (long)packedRows * rowLength);

        // A bit for each row follows the unused bytes, from the highest bit down.
        SasBytes? deletions = null;
        if ((type & HasDeletedRows) != 0)
        {
            int unused = bytes.Size(3 * bytes.WordSize, most: bytes.Length);
            deletions = bytes.Slice(start + rows.Length + unused, (packedRows + 7) / 8);
        }

        for (int row = 0; row < packedRows; row++)
        {
            if (deletions is not { } bits || (bits.Byte(row / 8) & (0x80 >> (row % 8))) == 0)
                yield return new(rows.Slice(row * rowLength, rowLength), IsCompressed: false, (index, pointers));
        }
    }

    private int PointerAt(int position) => (4 * bytes.WordSize) + 8 + (position * 3 * bytes.WordSize);

    /// <summary>SAS starts them at a multiple of 8. Stat/Transfer does so only where it leaves a blank gap.</summary>
    private int FirstPackedRow()
    {
        int end = PointerAt(pointers);
        bool hasGap = end % 8 != 0 && (isBySas || bytes.Int32(end) is 0 or 0x20202020);
        return hasGap ? end + 4 : end;
    }
}
