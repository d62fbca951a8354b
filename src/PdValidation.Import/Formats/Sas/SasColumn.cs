using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Sas;

/// <summary>Reads one column's value from the bytes of a row.</summary>
internal sealed class SasColumn(string name, int offset, int width, SasContent content, bool isBigEndian, SasText text)
{
    public string Name => name;

    public SasContent Content => content;

    /// <summary>NaN for a missing value, be it the plain one or one of ._ and .A to .Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NumberIn(ReadOnlySpan<byte> row)
    {
        ReadOnlySpan<byte> stored = row.Slice(offset, width);
        if (width < sizeof(double))
            return Shortened(stored);
        return isBigEndian
            ? BinaryPrimitives.ReadDoubleBigEndian(stored)
            : BinaryPrimitives.ReadDoubleLittleEndian(stored);
    }

    public void Write(ReadOnlySpan<byte> row, RowWriter writer)
    {
        if (content == SasContent.Text)
        {
            text.Write(row.Slice(offset, width), writer);
            return;
        }

        double number = NumberIn(row);
        if (double.IsNaN(number))
            writer.AddUtf8([]);
        else if (content == SasContent.Number)
            StoredNumbers.Write(number, writer);
        else
            SasDates.Write(number, content, writer);
    }

    /// <summary>A number of fewer than 8 bytes is a double without its last bytes.</summary>
    private double Shortened(ReadOnlySpan<byte> stored)
    {
        long bits = 0;
        for (int i = 0; i < width; i++)
            bits |= (long)stored[isBigEndian ? i : width - 1 - i] << (56 - (8 * i));
        return StoredNumbers.OfTruncated(BitConverter.Int64BitsToDouble(bits), droppedBits: 64 - (8 * width));
    }
}
