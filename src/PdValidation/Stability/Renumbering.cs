using PdValidation.Portfolios;

namespace PdValidation.Stability;

/// <summary>Grades that took other labels and kept their PDs.</summary>
/// <param name="Period">The first period with the new labels; null where a baseline has the old ones.</param>
/// <param name="Labels">The new label of each populated grade, safest first.</param>
internal sealed record Renumbering(Period? Period, IReadOnlyDictionary<string, string> Labels)
{
    /// <summary>PDs that differ by less than this share are those of one grade.</summary>
    private const double SamePd = 0.05;

    /// <summary>The share of the obligors on either side whose grades must find their match.</summary>
    private const double MostlyMatched = 0.95;

    /// <summary>A portfolio with each period under the latest labels, and the renumberings, latest first.</summary>
    public static (Portfolio Portfolio, Renumbering[] Found) Undone(Portfolio portfolio)
    {
        List<Renumbering> found = [];
        for (int later = Populated(portfolio).Length - 1; later > 0; later--)
        {
            var cohorts = Populated(portfolio);
            if (Between(cohorts[later - 1], cohorts[later]) is not { } labels)
                continue;
            var first = cohorts[later].Period;
            found.Add(new(first, labels));
            portfolio = new Relabelling(portfolio, labels, portfolio.Periods.TakeWhile(p => p != first)).Result();
        }

        return (portfolio, [.. found]);
    }

    /// <summary>A baseline under the labels that a portfolio has; null where it has them already.</summary>
    public static (Portfolio Baseline, Renumbering Found)? OfBaseline(Portfolio baseline, Portfolio today)
    {
        if (Populated(baseline) is not [.., var then] || Populated(today) is not [var now, ..])
            return null;
        return Between(then, now) is { } labels
            ? (new Relabelling(baseline, labels, baseline.Periods).Result(), new(null, labels))
            : null;
    }

    private static Cohort[] Populated(Portfolio portfolio) =>
        portfolio is { HasPds: true, Bands: null } ? [.. portfolio.Cohorts().Where(c => c.Total.Obligors > 0)] : [];

    /// <summary>Null unless the mix has moved by label, and matching the grades by their PDs takes that back.</summary>
    private static Dictionary<string, string>? Between(Cohort earlier, Cohort later)
    {
        var byLabel = GradeMix.Between(earlier.Populated, later.Populated);
        if (!byLabel.HasMoved || new PdStep(earlier, later) is { IsOfMostGrades: false, SharesGrades: true })
            return null;

        var pairs = MatchedByPd(earlier, later);
        bool isMatched =
            pairs.Sum(pair => pair.Old.Obligors) >= MostlyMatched * earlier.Total.Obligors
            && pairs.Sum(pair => pair.New.Obligors) >= MostlyMatched * later.Total.Obligors;
        var byPd = GradeMix.Between(
            [.. pairs.Select(pair => new GradeCount(pair.New.Grade, pair.Old.Obligors, 0))],
            later.Populated
        );
        return isMatched && byPd.Index < byLabel.Index
            ? pairs.ToDictionary(pair => pair.Old.Grade, pair => pair.New.Grade)
            : null;
    }

    /// <summary>Walks up both scales together, so that the matches keep their order.</summary>
    private static List<(GradeCount Old, GradeCount New)> MatchedByPd(Cohort earlier, Cohort later)
    {
        Queue<GradeCount> old = new(earlier.Populated.OrderBy(grade => grade.Pd));
        Queue<GradeCount> current = new(later.Populated.OrderBy(grade => grade.Pd));
        List<(GradeCount, GradeCount)> pairs = [];
        while (old.Count > 0 && current.Count > 0)
        {
            var (then, now) = (old.Peek().RequiredPd, current.Peek().RequiredPd);
            if (Math.Abs(then - now) <= SamePd * now)
                pairs.Add((old.Dequeue(), current.Dequeue()));
            else
                (then < now ? old : current).Dequeue();
        }

        return pairs;
    }
}
