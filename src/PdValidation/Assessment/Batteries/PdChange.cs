using PdValidation.Portfolios;

namespace PdValidation.Assessment.Batteries;

/// <summary>Why some periods do not bear on today's PDs as they stand. All but the first leave them out.</summary>
internal enum PdChangeKind
{
    /// <summary>The grades kept their obligors and took new PDs, so the earlier periods are judged at today's.</summary>
    Repriced,

    /// <summary>The mix of grades moved with the PDs, as under a new rating system.</summary>
    Rebuilt,

    /// <summary>The user says that the ratings were recalibrated.</summary>
    Stated,

    /// <summary>The mean PD stepped and the default rate did not, as after a recalibration.</summary>
    Stepped,

    /// <summary>A segment that was unlike the rest has no obligors any more.</summary>
    Ended,
}

/// <summary>A change of the PDs of one segment, or of the whole book.</summary>
/// <param name="Segment">Null for the whole book.</param>
/// <param name="Period">The first period after it; for a segment that ended, its last.</param>
/// <param name="Kind">What it does to the earlier periods.</param>
/// <param name="Ratio">The new PDs as a multiple of the old, where they can be compared.</param>
internal sealed record PdChange(string? Segment, Period Period, PdChangeKind Kind, double? Ratio = null);
