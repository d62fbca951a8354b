using PdValidation.Portfolios;
using PdValidation.Stability;
using static PdValidation.Assessment.Batteries.Requirement;

namespace PdValidation.Assessment.Batteries;

/// <summary>Whether the book has shifted, and how it was rated.</summary>
internal static class StabilityMethods
{
    /// <summary>With fewer, each obligor is more than a twentieth of the book, and no share says much.</summary>
    public const int FewestObligors = 20;

    public static BatteryEntry[] All { get; } =
    [
        new(Method.Psi, BaselineShares) { InPeriod = s => AgainstBaseline(s, Shift) },
        new(Method.GradeShares, BaselineShares) { InPeriod = Shares },
        new(Method.BaselineCounts) { OnBook = BaselineCounts },
        new(Method.Concentration) { InPeriod = s => [GreyIfFew(Level(s), s.Cohort.Total.Obligors)] },
        new(Method.ConcentrationChange, BaselineShares) { InPeriod = s => AgainstBaseline(s, Change) },
        new(Method.Migration, Migrations) { InPeriod = Bandwidths },
        new(Method.MigrationCell, Migrations) { InPeriod = Cells },
        new(Method.RatingProcess, ProcessFlags) { InPeriod = Flags, RunsOnEmpty = true },
    ];

    private static ResultRow[] AgainstBaseline(
        CohortSample sample,
        Func<CohortSample, long[], double[], ResultRow> compare
    )
    {
        if (sample.Book.Baseline.SharesFor(sample.Cohort) is not { } baseline)
            return [];
        if (baseline.Value is not { Length: > 1 } before)
            return [ResultRow.Undefined(baseline.Reason ?? "The scale has one grade.", Light.Grey)];

        long[] today = [.. sample.Book.Baseline.Padded(sample.Cohort).Select(g => g.Obligors)];
        var row = compare(sample, today, before);
        if (row.Light >= Light.Amber && sample.Book.Baseline.ScaleChangeIn(sample.Cohort.Period) is not null)
        {
            row = new(
                row.Figures.Noting("The scale seems to have changed, so this is no shift of the book."),
                Light.Grey
            );
        }

        double fewest = sample.Book.Baseline.HasStatedShares ? today.Sum() : Math.Min(today.Sum(), before.Sum());
        return [GreyIfFew(row with { Figures = row.Figures.Noting(baseline.Note) }, fewest)];
    }

    private static ResultRow GreyIfFew(ResultRow row, double obligors) =>
        obligors < FewestObligors && row.Light >= Light.Amber ? row with { Light = Light.Grey } : row;

    private static ResultRow Shift(CohortSample sample, long[] today, double[] before)
    {
        var psi = PopulationStability.Measure(today, before);
        int grades = today.Zip(before).Count(pair => pair != (0, 0));
        double? obligorsBefore = sample.Book.Baseline.HasStatedShares ? null : before.Sum();
        double PValue(double index) => PopulationStability.PValue(index, grades, today.Sum(), obligorsBefore);

        var policy = sample.Policy;
        var figures = psi.ToFigures().And(null, (Measure.P, PValue(psi.Index)));
        double level = policy.ValueOf(Limit.PsiP);
        if (PValue(psi.Index) <= level)
            return new(figures, policy.Rising(LightRule.Psi, psi.Index));

        // Green says nothing where chance alone could give an index that is red by its size.
        bool couldShowRed = grades == 1 || PValue(policy.Levels(LightRule.Psi).Red) <= level;
        return new(figures, couldShowRed ? Light.Green : Light.Grey);
    }

    private static IEnumerable<ResultRow> BaselineCounts(SubPortfolio book)
    {
        bool hasOutcomes = book.Settings.Baseline.Portfolio is { HasOutcomes: true };
        foreach (var cohort in book.Baseline.OutsideCohorts)
        {
            foreach (var grade in cohort.Grades)
            {
                var figures = new Figures(null, (Measure.Obligors, grade.Obligors));
                if (hasOutcomes)
                    figures = figures.And(null, (Measure.Defaults, grade.Defaults));
                if (grade.Pd is not null)
                    figures = figures.And(null, (Measure.Pd, grade.Pd));
                yield return new(figures) { Grade = grade.Grade, Other = cohort.Period.Label };
            }
        }
    }

    private static ResultRow Level(CohortSample sample)
    {
        var baseline = sample.Book.Baseline;
        var grades = baseline.OwnScale is null ? baseline.Padded(sample.Cohort) : sample.Cohort.Grades;
        var level = Concentration.Measure(grades);
        var figures = level.ToFigures().And(null, (Measure.Grades, grades.Count));
        var light = sample.Policy.Rising(LightRule.Concentration, level.HerfindahlIndex);
        if (light < Light.Amber || !baseline.HasOtherScale)
            return new(figures, light);

        // The empty grades of the other scale raise the index.
        double? onOwnGrades = Concentration.Measure(sample.Cohort.Populated).HerfindahlIndex;
        return sample.Policy.Rising(LightRule.Concentration, onOwnGrades) == Light.Green
            ? new(
                figures.Noting("The scale seems to have changed, and the index counts the grades of both."),
                Light.Grey
            )
            : new(figures, light);
    }

    private static IEnumerable<ResultRow> Shares(CohortSample sample)
    {
        if (sample.Book.Baseline.SharesFor(sample.Cohort) is not { Value: { } before })
            yield break;

        double totalBefore = before.Sum();
        foreach (var (grade, obligorsBefore) in sample.Book.Baseline.Padded(sample.Cohort).Zip(before))
        {
            double share = (double)grade.Obligors / sample.Cohort.Total.Obligors;
            var figures = new Figures(
                null,
                (Measure.Share, share),
                (Measure.ShareBaseline, obligorsBefore / totalBefore)
            );
            yield return new(figures) { Grade = grade.Grade };
        }
    }

    private static ResultRow Change(CohortSample sample, long[] today, double[] before)
    {
        var policy = sample.Policy;
        double index = Concentration.Index(Concentration.Shares([.. today.Select(n => (double)n)]));
        double indexBefore = Concentration.Index(Concentration.Shares(before));
        var bySize = Lights.Worse(
            policy.Rising(LightRule.Concentration, index),
            policy.Rising(LightRule.ConcentrationRise, index - indexBefore)
        );
        if (bySize == Light.Green && sample.Settings.WantsOnlyLights)
            return new(new(null, (Measure.Hi, index), (Measure.HiBaseline, indexBefore)), bySize);

        var test = ConcentrationChange.Test(
            today,
            before,
            SimulationEffort.ForPValue(sample, LightRule.ConcentrationP)
        );
        var significance = policy.Falling(LightRule.ConcentrationP, test.BothDrawn.Value);
        var light = Lights.Milder(bySize, significance);

        string? scales = null;
        if (sample.Book.Baseline.OwnScale is { } initial)
        {
            double[] Obligors(IEnumerable<GradeCount> grades) => [.. grades.Select(g => (double)g.Obligors)];
            test = ConcentrationChange.OnOwnScales(test, Obligors(sample.Cohort.Grades), Obligors(initial));
            scales =
                "The baseline has other grades, so each index counts its own. The simulated tests and the "
                + "light count those of both.";
        }

        double alpha = policy.Levels(LightRule.ConcentrationP).Amber;
        bool ecbFinds = test.PValue <= alpha;
        bool isMissed = !ecbFinds && test.BaselineFixed.Value <= alpha;
        var figures = test.ToFigures().And(null, (Measure.MissedByEcb, isMissed ? 1 : 0)).Noting(scales);
        if (!isMissed)
            return new(figures, light);

        string finders =
            test.BothDrawn.Value <= alpha
                ? "both simulated tests find"
                : "the simulated test with a fixed baseline finds";
        return new(figures.Noting($"The ECB's test misses a rise in concentration that {finders}."), light);
    }

    private static ResultRow[] Bandwidths(CohortSample sample) =>
        sample.Cohort.Migration is { } counts ? [new(Migration.Bandwidths(counts).ToFigures())] : [];

    private static IEnumerable<ResultRow> Cells(CohortSample sample)
    {
        if (sample.Cohort.Migration is not { } counts)
            yield break;

        var portfolio = sample.Book.Portfolio;
        string[] columns = [.. portfolio.Grades, "default", "other model", "exit"];
        bool hasOtherModel = portfolio.Cohorts().Any(cohort => LosesToOtherModel(cohort.Migration));
        for (int from = 0; from < counts.Grades; from++)
        {
            long obligors = counts.RowTotal(from);
            for (int to = 0; to < columns.Length && obligors > 0; to++)
            {
                if (to != counts.OtherModelColumn || hasOtherModel)
                {
                    yield return Cell(counts, from, to, obligors, sample.Policy) with
                    {
                        Grade = columns[from],
                        Other = columns[to],
                    };
                }
            }
        }
    }

    private static bool LosesToOtherModel(MigrationCounts? counts) =>
        counts is not null && Enumerable.Range(0, counts.Grades).Any(from => counts[from, counts.OtherModelColumn] > 0);

    private static ResultRow Cell(MigrationCounts counts, int from, int to, long obligors, Policy policy)
    {
        var figures = new Figures(
            null,
            (Measure.Count, counts[from, to]),
            (Measure.Frequency, (double)counts[from, to] / obligors)
        );
        if (to == from || to >= counts.Grades)
            return new(figures);

        var test = Migration.TestCell(counts, from, to, obligors);
        Light? light = test.PValue is null ? null : policy.Falling(LightRule.MigrationP, test.PValue);
        return new(figures.And(test.Reason, (Measure.Z, test.Statistic), (Measure.P, test.PValue)), light);
    }

    private static IEnumerable<ResultRow> Flags(CohortSample sample)
    {
        if (sample.Cohort.Process is not { } flags)
            yield break;

        foreach (var flag in RatingProcess.Shares(flags, sample.Cohort.Total.Obligors))
        {
            var light = sample.Policy.Rising(LightRule.ProcessShare, flag.Share);
            yield return new(flag.ToFigures(sample.Book.Portfolio.HasOutcomes), light) { Other = flag.Flag };
        }
    }
}
