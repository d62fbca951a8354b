using System.Numerics;
using System.Runtime.CompilerServices;
using PdValidation.Portfolios.Observations;
using PdValidation.Storage;

namespace PdValidation.Counting.Joining;

/// <summary>The accounts of one bucket, with two bytes for what became of each in each window.</summary>
internal sealed class AccountTable
{
    private const int StandingBits = 3;

    private readonly int windows;
    private readonly byte[] ids;
    private readonly int[] idStarts;
    private readonly int[] slots;
    private readonly ushort[] outcomes;
    private Life[]? lives;

    public AccountTable(IdBucket accounts, int windows)
    {
        this.windows = windows;
        idStarts = new int[accounts.Count + 1];
        for (int account = 0; account < accounts.Count; account++)
            idStarts[account + 1] = idStarts[account] + accounts.IdOf(account).Length;

        ids = new byte[idStarts[^1]];
        slots = new int[BitOperations.RoundUpToPowerOf2((uint)((2 * accounts.Count) + 1))];
        outcomes = new ushort[accounts.Count * windows];
        for (int account = 0; account < accounts.Count; account++)
        {
            ReadOnlySpan<byte> id = accounts.IdOf(account);
            id.CopyTo(ids.AsSpan(idStarts[account]));
            slots[SlotOf(id, ByteHash.Of(id))] = account + 1;
        }
    }

    public void Set(int account, int window, Standing standing, int endGrade) =>
        outcomes[(account * windows) + window] = (ushort)(((endGrade + 1) << StandingBits) | (int)standing);

    public void Set(int account, int window, Life life) =>
        (lives ??= new Life[outcomes.Length])[(account * windows) + window] = life;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Standing Standing, int EndGrade, Life Life) Of(ReadOnlySpan<byte> id, ulong hash, int window)
    {
        int account = slots[SlotOf(id, hash)] - 1;
        int outcome = account < 0 ? 0 : outcomes[(account * windows) + window];
        Life life = account < 0 || lives is null ? default : lives[(account * windows) + window];
        return ((Standing)(outcome & ((1 << StandingBits) - 1)), (outcome >> StandingBits) - 1, life);
    }

    /// <summary>The slot that holds an id, or the free one in which it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(ReadOnlySpan<byte> id, ulong hash)
    {
        int slot = unchecked((int)(hash >> 24)) & (slots.Length - 1);
        while (slots[slot] is > 0 and int next && !id.SequenceEqual(ids.AsSpan(idStarts[next - 1]..idStarts[next])))
            slot = (slot + 1) & (slots.Length - 1);
        return slot;
    }
}
