namespace PdValidation.Storage;

/// <summary>Numbers short texts from 0 as they are met. They are compared in full. For one thread at a time.</summary>
internal sealed class KeyTable
{
    private readonly ChunkedList<int> ends = new();
    private byte[] bytes = [];
    private int[] slots = new int[16];

    public int Count => ends.Count;

    public ReadOnlySpan<byte> this[int number] => bytes.AsSpan(StartOf(number)..ends[number]);

    /// <summary>Negative for a key that was never added.</summary>
    public int NumberOf(ReadOnlySpan<byte> key, ulong hash) => slots[SlotOf(key, hash)] - 1;

    /// <summary>The key's number, which is new if the key is.</summary>
    public int Add(ReadOnlySpan<byte> key, ulong hash)
    {
        int slot = SlotOf(key, hash);
        if (slots[slot] > 0)
            return slots[slot] - 1;

        int start = StartOf(Count);
        if (bytes.Length - start < key.Length)
            Array.Resize(ref bytes, (start + key.Length) * 3 / 2);
        key.CopyTo(bytes.AsSpan(start));
        ends.Add(start + key.Length);
        slots[slot] = Count;
        if (3L * Count > 2L * slots.Length)
            Grow();
        return Count - 1;
    }

    private int StartOf(int number) => number == 0 ? 0 : ends[number - 1];

    private int SlotOf(ReadOnlySpan<byte> key, ulong hash)
    {
        int slot = unchecked((int)(hash >> 24)) & (slots.Length - 1);
        while (slots[slot] > 0 && !key.SequenceEqual(this[slots[slot] - 1]))
            slot = (slot + 1) & (slots.Length - 1);
        return slot;
    }

    private void Grow()
    {
        slots = new int[2 * slots.Length];
        for (int number = 0; number < Count; number++)
            slots[SlotOf(this[number], ByteHash.Of(this[number]))] = number + 1;
    }
}
