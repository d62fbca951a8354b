using System.Runtime.CompilerServices;

namespace PdValidation.Storage;

/// <summary>
/// Hands out pieces of ever larger arrays, so that a small book stays small and a large one makes few allocations. For
/// one thread.
/// </summary>
internal sealed class Slabs<T>
    where T : unmanaged
{
    /// <summary>Two fit into one of the collector's regions of 32 MB, which later arrays can then reuse whole.</summary>
    private const int LargestBytes = (16 << 20) - (64 << 10);

    private T[] slab = [];
    private int used;

    public ArraySegment<T> Take(int length)
    {
        if (slab.Length - used < length)
        {
            int grown = Math.Min(8 * Math.Max(slab.Length, 4096), LargestBytes / Unsafe.SizeOf<T>());
            slab = LargeArrays.New<T>(Math.Max(length, grown));
            used = 0;
        }

        used += length;
        return new(slab, used - length, length);
    }
}
