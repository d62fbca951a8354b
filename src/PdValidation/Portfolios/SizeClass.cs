namespace PdValidation.Portfolios;

/// <summary>The obligors of a period whose exposures are about equal.</summary>
/// <param name="Exposure">Theirs together, to within a few percent.</param>
/// <param name="ByPd">The same obligors in the populated ones of <see cref="PdBands"/>.</param>
internal sealed record SizeClass(double Exposure, GradeCount[] ByPd);
