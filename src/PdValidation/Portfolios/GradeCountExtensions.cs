namespace PdValidation.Portfolios;

/// <summary>What the methods ask of a populated grade.</summary>
internal static class GradeCountExtensions
{
    extension(GradeCount grade)
    {
        public double RequiredPd =>
            grade.Pd ?? throw new ArgumentException($"Grade '{grade.Grade}' has no PD, which this method needs.");

        public double DefaultRate => (double)grade.Defaults / grade.Obligors;

        /// <summary>The same obligors at another PD.</summary>
        public GradeCount At(double? pd) =>
            new(grade.Grade, grade.Obligors, grade.Defaults, pd, grade.Exposure, grade.Lgd);
    }

    public static GradeCount[] Populated(this IEnumerable<GradeCount> grades) => [.. grades.Where(g => g.Obligors > 0)];
}
