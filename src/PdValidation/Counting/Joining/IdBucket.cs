using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PdValidation.Storage;

namespace PdValidation.Counting.Joining;

/// <summary>
/// Numbers the ids of one bucket of some logs. Ids are compared in full; hashes only find the candidates.
/// </summary>
/// <remarks>One instance serves one thread, bucket after bucket, and reuses its arrays.</remarks>
internal sealed class IdBucket
{
    private readonly List<int> logStarts = [];
    private byte[] bytes = [];
    private int[] slots = [];
    private (int Offset, int Length)[] ids = [];
    private Record[] records = [];

    /// <summary>The different ids, which are numbered from 0.</summary>
    public int Count { get; private set; }

    /// <summary>Those of all the logs, one log after another.</summary>
    public ReadOnlySpan<Record> Records => records.AsSpan(0, logStarts[^1]);

    public static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            array = new T[length + (length / 8)];
    }

    /// <summary>Takes a bucket in place of the last, and gives the number of its records.</summary>
    public int Load(IReadOnlyList<IdLog> logs, int bucket)
    {
        int rows = logs.Sum(log => log.RowsIn(bucket));
        int slotCount = (int)BitOperations.RoundUpToPowerOf2((uint)rows * 2);
        ArraySegment<byte>[] pieces = [.. logs.SelectMany(log => log.PiecesOf(bucket))];
        Reserve(ref bytes, pieces.Sum(piece => piece.Count));
        Reserve(ref slots, slotCount);
        Reserve(ref ids, rows);
        Reserve(ref records, rows);

        logStarts.Clear();
        logStarts.Add(0);
        foreach (var log in logs)
            logStarts.Add(logStarts[^1] + log.RowsIn(bucket));

        int filled = 0;
        foreach (var piece in pieces)
        {
            piece.CopyTo(bytes, filled);
            filled += piece.Count;
        }

        // Buckets are alike, and a table for as many ids as the last one had stays in the cache.
        int likelyCount = (int)BitOperations.RoundUpToPowerOf2((uint)(Count + 1) * 4);
        if (likelyCount >= slotCount || !TryIdentify(rows, slots.AsSpan(0, likelyCount)))
            TryIdentify(rows, slots.AsSpan(0, slotCount));
        return rows;
    }

    public int StartOf(int log) => logStarts[log];

    /// <summary>The records that came from one of the logs.</summary>
    public ReadOnlySpan<Record> RecordsOf(int log) => records.AsSpan(logStarts[log]..logStarts[log + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> IdOf(int number) => bytes.AsSpan(ids[number].Offset, ids[number].Length);

    /// <summary>Two overlapping words cover the usual id, and cost less than a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreSame(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        if (a.Length != b.Length)
            return false;
        if (a.Length is < 8 or > 16)
            return a.SequenceEqual(b);
        return MemoryMarshal.Read<ulong>(a) == MemoryMarshal.Read<ulong>(b)
            && MemoryMarshal.Read<ulong>(a[^8..]) == MemoryMarshal.Read<ulong>(b[^8..]);
    }

    /// <summary>Fails once the table is more than half full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryIdentify(int rows, Span<int> table)
    {
        unchecked
        {
            table.Clear();
            int known = 0;
            for (int row = 0, offset = 0; row < rows; row++)
            {
                var (tag, length) = IdLog.Read(bytes, ref offset);
                ReadOnlySpan<byte> id = bytes.AsSpan(offset - length, length);
                int slot = (int)(ByteHash.Of(id) >> 24) & (table.Length - 1);
                while (table[slot] != 0 && !AreSame(id, IdOf(table[slot] - 1)))
                    slot = (slot + 1) & (table.Length - 1);
                if (table[slot] == 0)
                {
                    if (2 * known >= table.Length)
                        return false;
                    ids[known] = (offset - length, length);
                    table[slot] = ++known;
                }

                records[row] = new(table[slot] - 1, tag);
            }

            Count = known;
            return true;
        }
    }

    /// <summary>A row of a log, with the number of its id.</summary>
    internal readonly record struct Record(int Number, int Tag);
}
