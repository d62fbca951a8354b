using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using PdValidation.Storage;

namespace PdValidation.Counting.Joining;

/// <summary>
/// Keeps every row's id, whole, with a tag. Ids are dealt into buckets by hash, so that <see cref="IdJoin"/> works
/// on one cache-sized bucket at a time.
/// </summary>
/// <remarks>
/// A record is 4 bytes for the tag, the id's length (255 and 4 more bytes where it is long), and the id.
/// </remarks>
internal sealed class IdLog
{
    public const int BucketCount = 256;

    private const int LongId = byte.MaxValue;
    private const int LargestPiece = 8192;

    private readonly Bucket[] buckets = new Bucket[BucketCount];
    private readonly Slabs<byte> slabs = new();

    public long Rows => buckets.Sum(bucket => (long)bucket.Rows);

    /// <summary>
    /// Reads the record at <paramref name="offset"/>, and moves past it. The id is the <c>Length</c> bytes before the
    /// new offset.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Tag, int Length) Read(byte[] records, ref int offset)
    {
        unchecked
        {
            int tag = BinaryPrimitives.ReadInt32LittleEndian(records.AsSpan(offset));
            int length = records[offset + 4];
            offset += 5;
            if (length == LongId)
            {
                length = BinaryPrimitives.ReadInt32LittleEndian(records.AsSpan(offset));
                offset += 4;
            }

            offset += length;
            return (tag, length);
        }
    }

    public static int BucketOf(ulong hash) => (int)(hash >> 56);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> id, int tag)
    {
        unchecked
        {
            ref Bucket bucket = ref buckets[BucketOf(ByteHash.Of(id))];
            int start = id.Length < LongId ? 5 : 9,
                size = start + id.Length;
            if (bucket.End - bucket.Next < size)
                NewPiece(ref bucket, size);

            Span<byte> record = bucket.Slab.AsSpan(bucket.Next, size);
            BinaryPrimitives.WriteInt32LittleEndian(record, tag);
            record[4] = (byte)Math.Min(id.Length, LongId);
            if (id.Length >= LongId)
                BinaryPrimitives.WriteInt32LittleEndian(record[5..], id.Length);
            if (id.Length is >= 8 and <= 16)
            {
                // Two overlapping words cost less than a call.
                BinaryPrimitives.WriteUInt64LittleEndian(record[start..], BinaryPrimitives.ReadUInt64LittleEndian(id));
                BinaryPrimitives.WriteUInt64LittleEndian(
                    record[^8..],
                    BinaryPrimitives.ReadUInt64LittleEndian(id[^8..])
                );
            }
            else
            {
                id.CopyTo(record[start..]);
            }

            bucket.Next += size;
            bucket.Rows++;
        }
    }

    public int RowsIn(int bucket) => buckets[bucket].Rows;

    public List<ArraySegment<byte>> PiecesOf(int bucket) =>
        buckets[bucket].Slab is null ? [] : [.. buckets[bucket].Full!, buckets[bucket].Current];

    private void NewPiece(ref Bucket bucket, int atLeast)
    {
        bucket.Full ??= [];
        if (bucket.Slab is not null)
            bucket.Full.Add(bucket.Current);

        int grown = Math.Clamp(4 * (bucket.End - bucket.Start), 128, LargestPiece);
        ArraySegment<byte> piece = slabs.Take(Math.Max(atLeast, grown));
        bucket.Slab = piece.Array;
        bucket.Start = bucket.Next = piece.Offset;
        bucket.End = piece.Offset + piece.Count;
    }

    private struct Bucket
    {
        public List<ArraySegment<byte>>? Full;
        public byte[]? Slab;
        public int Start;
        public int Next;
        public int End;
        public int Rows;

        public readonly ArraySegment<byte> Current => new(Slab!, Start, Next - Start);
    }
}
