using PdValidation.Portfolios;

namespace PdValidation.Stability;

/// <summary>How the PDs of the same grades differ between two cohorts.</summary>
internal sealed class PdStep
{
    /// <summary>A PD that moves by less than this multiple has not been changed in earnest.</summary>
    private const double LeastMove = 1.1;

    /// <summary>
    /// A grade that is populated in both, with its share of the defaults that the earlier one forecasts.
    /// </summary>
    private readonly (GradeCount Then, GradeCount Now, double Weight)[] common;

    public PdStep(Cohort earlier, Cohort later)
    {
        var now = later.Populated.Where(grade => grade.Pd > 0).ToDictionary(grade => grade.Grade);
        double forecast = earlier.Total.Obligors * earlier.Total.RequiredPd;
        common =
        [
            .. earlier
                .Populated.Where(grade => grade.Pd > 0 && now.ContainsKey(grade.Grade))
                .Select(grade => (grade, now[grade.Grade], grade.Obligors * grade.RequiredPd / forecast)),
        ];
        SharesGrades = earlier.Populated.IntersectBy(later.Populated.Select(g => g.Grade), g => g.Grade).Any();
    }

    /// <summary>Whether any label is populated in both.</summary>
    public bool SharesGrades { get; }

    /// <summary>
    /// The defaults that the later PDs forecast for the earlier obligors, as a multiple of their own.
    /// </summary>
    public double Ratio =>
        common.Length == 0
            ? 1
            : common.Sum(g => g.Weight * g.Now.RequiredPd / g.Then.RequiredPd) / common.Sum(g => g.Weight);

    /// <summary>Whether the grades that moved carry most of the forecast defaults.</summary>
    public bool IsOfMostGrades => 2 * common.Where(HasMoved).Sum(g => g.Weight) > common.Sum(g => g.Weight);

    /// <summary>
    /// Whether the PDs were changed: those of most grades, or of a few on a scale that otherwise stands still. Means of
    /// the obligors' own PDs never stand still, and one of them can wander.
    /// </summary>
    public bool IsChange =>
        IsOfMostGrades || (common.Any(HasMoved) && common.Any(IsFixed) && common.All(g => HasMoved(g) || IsFixed(g)));

    private static bool IsFixed((GradeCount Then, GradeCount Now, double) grade) =>
        Math.Abs(Math.Log(grade.Now.RequiredPd / grade.Then.RequiredPd)) < 1e-6;

    /// <summary>The mean PD of a few obligors moves by chance, so it must move further.</summary>
    private static bool HasMoved((GradeCount Then, GradeCount Now, double) grade)
    {
        double byChance = Math.Sqrt((1.0 / grade.Then.Obligors) + (1.0 / grade.Now.Obligors));
        return Math.Abs(Math.Log(grade.Now.RequiredPd / grade.Then.RequiredPd)) > Math.Log(LeastMove) + byChance;
    }
}
