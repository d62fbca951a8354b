using PdValidation.Assessment;

namespace PdValidation.Reports;

/// <summary>The validator's own words. pdval shows them as they are written, and invents none.</summary>
public sealed record ValidatorNotes
{
    /// <summary>What was validated, and what was not.</summary>
    public string? Scope { get; init; }

    /// <summary>What counts as a default.</summary>
    public string? DefaultDefinition { get; init; }

    /// <summary>The date of the report, as text.</summary>
    public string? Date { get; init; }

    /// <summary>Who validated.</summary>
    public string? Author { get; init; }

    /// <summary>Who reviewed the validation.</summary>
    public string? Reviewer { get; init; }

    /// <summary>The overall opinion on the model.</summary>
    public string? Opinion { get; init; }

    /// <summary>A comment for each chapter, by its key, such as <c>calibration</c> or <c>data-quality</c>.</summary>
    public IReadOnlyDictionary<string, string> Comments { get; init; } = new Dictionary<string, string>();

    /// <summary>What is being done about the findings.</summary>
    public IReadOnlyList<FindingResponse> Responses { get; init; } = [];

    /// <summary>The lights that the validator sees otherwise.</summary>
    public IReadOnlyList<Overruling> Overrulings { get; init; } = [];
}

/// <summary>The answer to a finding, or a finding of the validator's own.</summary>
/// <param name="Id">
/// The finding's <see cref="Finding.Id"/>. One of another form, such as <c>V1</c>, adds a finding.
/// </param>
/// <param name="Response">What will be done.</param>
/// <param name="Owner">Who will do it.</param>
/// <param name="Due">By when, as text.</param>
public sealed record FindingResponse(string Id, string? Response = null, string? Owner = null, string? Due = null)
{
    /// <summary>The validator's own finding in a few words.</summary>
    public string? Title { get; init; }

    /// <summary>The validator's own finding in full.</summary>
    public string? Text { get; init; }

    /// <summary>How grave the validator's own finding is; amber unless set.</summary>
    public Light? Light { get; init; }

    /// <summary>The reason for which the validator closes the finding; null leaves it as it stands.</summary>
    public string? Closed { get; init; }
}

/// <summary>
/// The validator's own light for an area. A report shows it beside the computed one, which stays as it is.
/// </summary>
/// <param name="Area">The area of the conclusion.</param>
/// <param name="Light">The validator's light.</param>
/// <param name="Reason">Why.</param>
public sealed record Overruling(Area Area, Light Light, string Reason);
