using PdValidation.Discrimination;
using PdValidation.Portfolios;
using static PdValidation.Assessment.Batteries.Requirement;

namespace PdValidation.Assessment.Batteries;

/// <summary>Whether the model ranks.</summary>
internal static class RankingMethods
{
    private const string TooFew = "One side has fewer than ten defaulters or survivors, too few for this test.";

    public static BatteryEntry[] All { get; } =
    [
        new(Method.Auc, Outcomes) { InPeriod = s => [Judged(s.AucOnGrades, s.Policy)] },
        new(Method.AucScore, Outcomes, OwnValues) { InPeriod = OnRawValues },
        new(Method.AucChange, Outcomes, BaselineAuc)
        {
            InPeriod = s => Change(s, s.AucOnGrades, s.Book.Baseline.AucFor(s.Cohort)),
        },
        new(Method.AucFall, Outcomes, BaselineAuc) { InPeriod = Fall },
        new(Method.AucChangePooled, Outcomes, ThreeYears) { InPeriod = PooledChange },
        new(Method.ExpectedAuc, Pds)
        {
            InPeriod = s => [new(ExpectedAuc.Of(s.Cohort.Grades, s.Settings.Correlation).ToFigures())],
        },
        new(Method.Randomness, Outcomes) { InPeriod = s => [new(Randomness.Test(s.Cohort.Grades).ToFigures())] },
        new(Method.Separation, Outcomes) { InPeriod = s => [new(Separation.Measure(s.Cohort.Grades).ToFigures())] },
        new(Method.CombinedScore, Outcomes) { InPeriod = s => [new(CombinedScore.Of(s.Cohort.Grades).ToFigures())] },
    ];

    public static ResultRow Judged(AucResult auc, Policy policy)
    {
        var (amber, red) = policy.Levels(LightRule.Auc);
        bool spansGreenAndRed = auc.Lower < red && auc.Upper >= amber;
        var light =
            auc.IsRough || spansGreenAndRed
                ? Light.Grey
                : Lights.Of(isRed: auc.Value < red, isAmber: auc.Value < amber);
        return new(auc.ToFigures(), light);
    }

    /// <summary>
    /// Whether a noticeable fall of the AUC is green, and the mix of grades explains a noticeable part.
    /// </summary>
    public static bool IsExplainedByMix(Result fall)
    {
        const double Noticeable = 0.015;
        double? ofMix = fall[Measure.AllowanceWithMix] - fall[Measure.Allowance];
        return fall.Light == Light.Green && fall[Measure.Fall] >= Noticeable && ofMix >= Noticeable;
    }

    /// <summary>The ROC and CAP curves; none where there is only one outcome.</summary>
    public static Curve[] Curves(RiskDistribution? risks, string suffix = "")
    {
        if (risks is not { Defaulters: > 0, Survivors: > 0 })
            return [];
        var curve = RocCurve.Of(risks);
        return
        [
            new("roc" + suffix, curve.SurvivorShares, curve.DefaulterShares),
            new("cap" + suffix, curve.ObligorShares, curve.DefaulterShares),
        ];
    }

    private static ResultRow[] OnRawValues(CohortSample sample)
    {
        var risks = sample.Cohort.Scores ?? sample.Cohort.Pds;
        if (risks is null)
            return [];
        var row = Judged(Auc.Estimate(risks), sample.Policy);
        return [row with { Figures = row.Figures.And(null, (Measure.Ks, Separation.KolmogorovSmirnov(risks))) }];
    }

    private static ResultRow[] PooledChange(CohortSample sample)
    {
        var upToNow = sample.Book.Populated.TakeWhile(cohort => cohort != sample.Cohort).Append(sample.Cohort);
        Cohort[] three = [.. Windows.Apart(upToNow, sample.Book.Portfolio.HorizonMonths).TakeLast(3)];
        if (three.Length < 3)
            return [];
        return Change(
            sample,
            Auc.EstimatePooled(three.Select(c => c.Grades)),
            sample.Book.Baseline.PooledAucFor(sample.Cohort)
        );
    }

    private static ResultRow[] Fall(CohortSample sample)
    {
        if (sample.Book.Baseline.AucFor(sample.Cohort) is not { } baseline)
            return [];
        if (baseline.Value is not { } initial)
            return [ResultRow.Undefined(baseline.Reason, Light.Grey)];

        var today = sample.Cohort.Grades;
        var counts = sample.Book.Baseline.AucCounts;
        var test = counts is null
            ? AucFall.Test(today, initial)
            : AucFall.Test(today, counts, sample.Settings.Correlation, FormerLevel(sample));
        var figures = test.ToFigures().Noting(baseline.Note);
        if (counts is not null)
            figures = figures.And(null, (Measure.BaselineDefaults, counts.Sum(g => g.Defaults)));
        if (test.PValue is null)
            return [new(figures, Light.Grey)];
        if (sample.AucOnGrades.IsRough || baseline.IsRough)
            return [new(figures.Noting(TooFew), Light.Grey)];

        var significance = sample.Policy.Falling(LightRule.AucChangeP, test.PValueWithMix ?? test.PValue);
        var size = sample.Policy.Rising(LightRule.AucFall, test.Fall - test.OfMix);
        return [new(figures, Lights.Milder(significance, size))];
    }

    /// <summary>
    /// Where a recalibration lies between the baseline and a period, the defaults before it over their forecast,
    /// if that is above 1. Otherwise 1.
    /// </summary>
    private static double FormerLevel(CohortSample sample)
    {
        var book = sample.Book;
        Cohort[] former = [.. book.Populated.TakeWhile(cohort => cohort.Period != book.Regraded)];
        if (former.Contains(sample.Cohort) || !book.Baseline.AucCohorts.Any(former.Contains))
            return 1;
        var total = GradeCount.Pool(former.Select(cohort => cohort.Total));
        return total.Pd > 0 ? Math.Max(1, total.DefaultRate / total.RequiredPd) : 1;
    }

    private static ResultRow[] Change(CohortSample sample, AucResult current, BaselineFigure<double?>? baseline)
    {
        if (baseline is null)
            return [];

        var test = baseline.Value is { } initial
            ? Auc.TestChange(current, initial)
            : ZTestResult.Undefined(baseline.Reason ?? "");
        var figures = test.ToFigures()
            .And(
                null,
                (Measure.Auc, current.Value),
                (Measure.AucBaseline, baseline.Value),
                (Measure.SeDelong, current.DeLongError),
                (Measure.Variance, current.DeLongError * current.DeLongError)
            )
            .Noting(baseline.Note);
        if (test.PValue is not null && (current.IsRough || baseline.IsRough))
        {
            return [new(figures.Noting(TooFew), Light.Grey)];
        }
        return [new(figures, sample.Policy.Falling(LightRule.AucChangeP, test.PValue))];
    }
}
