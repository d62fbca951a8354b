using System.Buffers.Binary;

namespace PdValidation.Import.Formats.Sas;

/// <summary>
/// Part of a SAS file, read in that file's byte order and word size. Any read beyond it means that the file is
/// damaged, and throws <see cref="InvalidDataException"/>.
/// </summary>
/// <param name="Bytes">The part.</param>
/// <param name="IsBigEndian">The byte order.</param>
/// <param name="WordSize">Of offsets and counts: 4 or 8.</param>
internal readonly record struct SasBytes(ReadOnlyMemory<byte> Bytes, bool IsBigEndian, int WordSize)
{
    public int Length => Bytes.Length;

    public ReadOnlySpan<byte> Span => Bytes.Span;

    public static void Require(bool isSound)
    {
        if (!isSound)
            throw new InvalidDataException();
    }

    public SasBytes Slice(long start, long length)
    {
        Require(start >= 0 && length >= 0 && start <= Length && length <= Length - start);
        return this with { Bytes = Bytes.Slice((int)start, (int)length) };
    }

    public byte Byte(int offset) => Slice(offset, 1).Span[0];

    public int UInt16(int offset) =>
        IsBigEndian
            ? BinaryPrimitives.ReadUInt16BigEndian(Slice(offset, 2).Span)
            : BinaryPrimitives.ReadUInt16LittleEndian(Slice(offset, 2).Span);

    public int Int32(int offset) =>
        IsBigEndian
            ? BinaryPrimitives.ReadInt32BigEndian(Slice(offset, 4).Span)
            : BinaryPrimitives.ReadInt32LittleEndian(Slice(offset, 4).Span);

    public long Word(int offset) =>
        WordSize == 4 ? Int32(offset)
        : IsBigEndian ? BinaryPrimitives.ReadInt64BigEndian(Slice(offset, 8).Span)
        : BinaryPrimitives.ReadInt64LittleEndian(Slice(offset, 8).Span);

    /// <summary>A word that must be from 0 to a limit.</summary>
    public int Size(int offset, int most)
    {
        long size = Word(offset);
        Require(size >= 0 && size <= most);
        return (int)size;
    }
}
