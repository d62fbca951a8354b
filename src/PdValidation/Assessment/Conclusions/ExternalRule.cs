using PdValidation.Assessment.Batteries;

namespace PdValidation.Assessment.Conclusions;

/// <summary>The findings of outside ratings: one for each source, in the book or its segments.</summary>
internal static class ExternalRule
{
    /// <summary>The latest period of the whole book, then that of each segment.</summary>
    public static IEnumerable<OutsideBias> Biases(IEnumerable<Result> results, SubPortfolio[] books)
    {
        var flagged = results
            .Where(r => r.Is(Method.ExternalAgreement) && r.Light >= Light.Amber)
            .ToLookup(r => (r.Segment, r.Period));
        return books
            .SelectMany(book => flagged[(book.Segment, book.Latest?.Cohort.Period.Label)])
            .Select(r => new OutsideBias(r));
    }
}

/// <summary>Grades that lie to one side of a source's ratings, by more than chance and the tolerance allow.</summary>
internal sealed record OutsideBias(Result Result) : AboutResult(Result, Area.Calibration, Result.Light);
