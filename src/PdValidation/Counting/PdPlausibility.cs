using PdValidation.Counting.Plausibility;
using PdValidation.Portfolios;

namespace PdValidation.Counting;

/// <summary>The check of the PDs for rows that form no portfolio, as those of a compared model do not.</summary>
internal static class PdPlausibility
{
    /// <summary>Null unless the PDs seem to be in another unit, or to be chances of survival.</summary>
    public static Concern? Of(GradeCount[] rows) => PdUnitCheck.OfAll(rows);
}
