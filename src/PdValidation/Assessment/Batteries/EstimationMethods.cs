using System.Globalization;
using PdValidation.Calibration;
using PdValidation.Portfolios;
using static PdValidation.Assessment.Batteries.Requirement;

namespace PdValidation.Assessment.Batteries;

/// <summary>What the history says that the PDs should be.</summary>
internal static class EstimationMethods
{
    /// <summary>The shortest history that the guidelines accept.</summary>
    private const int FewestYears = 5;

    public static BatteryEntry[] All { get; } =
    [
        new(Method.LongRunAverage, Outcomes, Periods) { OnBook = Averages },
        new(Method.Recalibration, Pds, Outcomes, UnlessMarket(Periods), UnlessMarket(TwoYears)) { OnBook = Proposals },
    ];

    private static IEnumerable<ResultRow> Averages(SubPortfolio book)
    {
        var cohorts = book.Populated;
        if (cohorts.Count < 2)
            yield break;

        Figures Average(Func<Cohort, GradeCount> count) =>
            LongRunAverage.Estimate([.. cohorts.Select(count)], [.. book.History.Cohorts.Select(count)]).ToFigures();

        foreach (var (i, grade) in book.Portfolio.Grades.Index())
        {
            if (cohorts.Any(cohort => cohort.Grades[i].Obligors > 0))
                yield return new(Average(cohort => cohort.Grades[i])) { Grade = grade };
        }

        yield return new(Average(cohort => cohort.Total).Noting(Extremes(cohorts)).Noting(Shortfall(book)));
        foreach (var row in ByStartingMonth(cohorts, book.Portfolio.HorizonMonths))
            yield return row;
    }

    /// <summary>Shows whether the choice of the reference date moves the average.</summary>
    private static IEnumerable<ResultRow> ByStartingMonth(IReadOnlyList<Cohort> cohorts, int horizonMonths)
    {
        var months = cohorts.Where(c => c.Period.Start is not null).ToLookup(c => c.Period.Start!.Value.Month);
        if (months.Count < 2)
            return [];

        return months
            .OrderBy(month => month.Key)
            .Select(month => new ResultRow(
                LongRunAverage
                    .Estimate(
                        [.. month.Select(c => c.Total)],
                        [.. Windows.Apart(month, horizonMonths).Select(c => c.Total)]
                    )
                    .ToFigures()
            )
            {
                Other = CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month.Key),
            });
    }

    private static string? Extremes(IReadOnlyList<Cohort> cohorts)
    {
        Cohort[] byRate = [.. cohorts.OrderBy(cohort => cohort.Total.DefaultRate)];
        return byRate[0].Total.DefaultRate == byRate[^1].Total.DefaultRate
            ? null
            : $"The rate was lowest in {byRate[0].Period.Label} and highest in {byRate[^1].Period.Label}.";
    }

    private static string? Shortfall(SubPortfolio book) =>
        book switch
        {
            { Portfolio.HorizonMonths: not Portfolio.UsualHorizon } =>
                "These are not the one-year rates that the guidelines ask for.",
            { History.Cohorts.Count: < FewestYears } => "The guidelines ask for five years at least; these are fewer.",
            _ => null,
        };

    /// <summary>A market brings the long run with it.</summary>
    private static Requirement UnlessMarket(Requirement years) =>
        years with
        {
            IsMet = book => book.Settings.Market is not null || years.IsMet(book),
        };

    private static IEnumerable<ResultRow> Proposals(SubPortfolio asForecast)
    {
        // Today's PDs can be laid on earlier grades only where those had the same meaning.
        bool keptMeaning = asForecast.Changes.All(change => change.Kind == PdChangeKind.Repriced);
        var book = keptMeaning ? asForecast : asForecast.InForce;
        var levels = book.History.Levels;
        var market = book.InForce.History.Levels.OfMarket is { Factor: not null, IsLinkRefuted: false } linked
            ? linked
            : null;
        if (market is null && asForecast.History.Cohorts.Count < 2)
            return [];

        double? upperFactor = market?.FactorUpper ?? levels.OfHistory.FactorUpper;
        var periods = (market is null ? book : book.InForce).AllPeriods.Periods;
        var proposal = Recalibration.Propose(periods, upperFactor > 0 ? upperFactor : null, market?.Factor);
        string? note = market?.MarketRatio is { } ratio
            ? $"They meet the market's long run, of which these years had {Phrase.Multiple(ratio)} times the default rate."
            : Shortfall(book);
        var byGrade = proposal.Grades.ToDictionary(
            grade => grade.Grade,
            grade => WithOwnMargin(grade, (market is null ? book : book.InForce).History)
        );
        var latest = book.Populated[^1];
        double? ofBook = proposal.UpperShift is null
            ? null
            : latest.Populated.Sum(grade => grade.Obligors * byGrade[grade.Grade]) / latest.Total.Obligors;
        return
        [
            .. proposal.Grades.Select(grade => new ResultRow(
                grade.ToFigures(proposal.Reason).And(null, Margins(grade, byGrade[grade.Grade]))
            )
            {
                Grade = grade.Grade,
            }),
            new(proposal.ToFigures().And(null, Margins(proposal.Book, ofBook)).Noting(note)),
        ];
    }

    /// <summary>A grade that only overlapping periods hold counts as one observation.</summary>
    private static double? WithOwnMargin(ProposedPd grade, HistorySample history)
    {
        long observations = history.PooledGrades.FirstOrDefault(pooled => pooled.Grade == grade.Grade)?.Obligors ?? 1;
        return grade is { Proposed: > 0 and { } proposed, WithMargin: < 1 and { } withMargin }
            ? GradeMargin.PdWithMargin(proposed, withMargin, observations)
            : grade.WithMargin;
    }

    private static Figure[] Margins(ProposedPd pd, double? withMargin) =>
        [(Measure.GradeMargin, withMargin - pd.Proposed), (Measure.PdWithGradeMargin, withMargin)];
}
