namespace PdValidation.Storage;

/// <summary>A list that grows without copying its items, and so never holds them twice.</summary>
internal sealed class ChunkedList<T>
    where T : struct
{
    private const int ChunkLength = 128;

    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public ref T this[int index] => ref chunks[index / ChunkLength][index % ChunkLength];

    public void Add(in T item)
    {
        if (Count % ChunkLength == 0)
            chunks.Add(new T[ChunkLength]);
        this[Count++] = item;
    }
}
