using PdValidation.Portfolios;

namespace PdValidation.Import;

/// <summary>The same obligors as several models rate them.</summary>
/// <param name="Samples">One per period in time order: first for the whole book, then for each segment.</param>
/// <param name="Inputs">Every file read, the scale included.</param>
/// <param name="Warnings">What a reader of the results should know about the data, each a sentence.</param>
public sealed record ImportedModels(
    IReadOnlyList<RatedSample> Samples,
    IReadOnlyList<InputRecord> Inputs,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The <see cref="Warnings"/> as data, in the same order.</summary>
    public IReadOnlyList<Question> Questions { get; init; } =
    [.. Warnings.Select(warning => new Question(Question.Notice, warning))];
}
