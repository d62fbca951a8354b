using PdValidation.Portfolios;

namespace PdValidation.Import;

/// <summary>A portfolio, and the record of what was read to make it.</summary>
/// <param name="Portfolio">The book.</param>
/// <param name="Inputs">Every file or table read, the scale included.</param>
public sealed record ImportedPortfolio(Portfolio Portfolio, IReadOnlyList<InputRecord> Inputs)
{
    /// <summary>Every row of every cohort, where <see cref="SnapshotOptions.ListsMembers"/> asks for them.</summary>
    public IReadOnlyList<CohortMember> Members { get; init; } = [];

    /// <summary>That of <see cref="ImportOptions.GradeMap"/>, which a previous result needs too.</summary>
    public GradeMap? GradeMap { get; init; }
}
