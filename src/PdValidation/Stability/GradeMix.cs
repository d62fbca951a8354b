using PdValidation.Portfolios;

namespace PdValidation.Stability;

/// <summary>How far the obligors moved between the grades' labels from one sample to another.</summary>
/// <param name="Index">The PSI.</param>
/// <param name="PValue">Its chance between two samples of one population.</param>
internal sealed record GradeMix(double Index, double PValue)
{
    /// <summary>Whether the move is too large, and too sure, for the labels to have kept their meaning.</summary>
    public bool HasMoved => Index >= 0.1 && PValue <= 0.05;

    /// <summary>Takes populated grades.</summary>
    public static GradeMix Between(IReadOnlyList<GradeCount> earlier, IReadOnlyList<GradeCount> later)
    {
        if (earlier.Count == 0)
            return new(double.PositiveInfinity, 0);

        string[] labels = [.. earlier.Concat(later).Select(grade => grade.Grade).Distinct()];
        long[] Obligors(IEnumerable<GradeCount> grades)
        {
            var byLabel = grades.ToDictionary(grade => grade.Grade, grade => grade.Obligors);
            return [.. labels.Select(label => byLabel.GetValueOrDefault(label))];
        }

        var (before, after) = (Obligors(earlier), Obligors(later));
        double index = PopulationStability.Measure(after, [.. before.Select(count => (double)count)]).Index;
        return new(index, PopulationStability.PValue(Math.Max(0, index), labels.Length, after.Sum(), before.Sum()));
    }
}
