using System.Runtime.CompilerServices;
using PdValidation.Counting.Joining;

namespace PdValidation.Counting;

/// <summary>Keeps what following the accounts through snapshots needs of each row. Each thread has its own.</summary>
internal sealed class SightingLog
{
    /// <summary>In place of a grade, or of a spell for an id that is only to be known.</summary>
    public const int None = -1;

    public IdLog Sightings { get; } = new();

    /// <summary>Those that the snapshots themselves give.</summary>
    public IdLog Spells { get; } = new();

    /// <summary>The spells that a table of events gives, whose ids may match no snapshot.</summary>
    public IdLog Events { get; } = new();

    /// <param name="id">The account.</param>
    /// <param name="date">The code of the snapshot's date.</param>
    /// <param name="grade">The code of its grade, or <see cref="None"/>.</param>
    /// <param name="isInDefault">Its status.</param>
    /// <param name="stage">1 or 2; 0 where it has neither.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSighting(ReadOnlySpan<byte> id, int date, int grade, bool isInDefault, int stage = 0) =>
        Sightings.Add(id, AccountJoin.Tag(date, grade, isInDefault, stage));

    public void AddSpell(ReadOnlySpan<byte> id, int spell) => Spells.Add(id, spell);

    public void AddEvent(ReadOnlySpan<byte> id, int spell) => Events.Add(id, spell);
}
