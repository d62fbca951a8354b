using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Assessment.Wording;
using PdValidation.Portfolios;
using PdValidation.Stability;

namespace PdValidation.Assessment;

/// <summary>
/// Runs every method that the data allow, on the whole book and on each segment, and draws the conclusions.
/// </summary>
public static class Validator
{
    /// <summary>Validates a portfolio.</summary>
    /// <param name="portfolio">The counts.</param>
    /// <param name="settings">The assumptions and the policy.</param>
    /// <param name="progress">Told the share of the work done, from any thread.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidInputException">The settings name a period or grade that the data lack, or the market lacks one of their years.</exception>
    public static ResultSet Validate(
        Portfolio portfolio,
        ValidationSettings? settings = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        settings ??= new();
        (portfolio, var renumberings) = Renumbering.Undone(portfolio);
        var (baseline, baselineWarnings) = SettingsChecks.Settle(portfolio, settings.Baseline);
        if (baseline.Portfolio is { } old && Renumbering.OfBaseline(old, portfolio) is var (renumbered, found))
            (baseline, renumberings) = (baseline with { Portfolio = renumbered }, [.. renumberings, found]);
        settings = HistoryChecks.Settle(portfolio, settings with { Baseline = baseline });
        SettingsChecks.RequireUsable(portfolio, settings);

        var books = SubPortfolio.AllOf(portfolio, settings);
        var (entries, skipped) = Battery.Allowed(Battery.Entries, books[0]);
        var results = BatteryRun.Run(books, entries, progress, cancellation);
        // Some methods only record what few inputs have, and are then neither run nor skipped.
        var withResults = results.Select(r => r.Method).ToHashSet();
        var ran = entries
            .SelectMany(entry => new[] { entry.Method, entry.Method.InForce }.OfType<Method>())
            .Where(method => withResults.Contains(method.Name) || (method.HasLight && !LifetimeMethods.Has(method)));
        Question[] onScale = StabilityWording.OnScale(books[0]) is { } changed ? [changed] : [];
        bool asksDirection = portfolio.Questions.Any(question => question.Code == Question.Direction);
        var set = new ResultSet
        {
            Grades = portfolio.Grades,
            Periods = [.. portfolio.Periods.Select(p => p.Label)],
            Segments = portfolio.Segments,
            Warnings =
            [
                .. onScale.Select(q => q.Text),
                .. portfolio.Warnings,
                .. baselineWarnings,
                .. asksDirection ? [] : RankingWording.Reversals(results),
            ],
            Questions = [.. onScale, .. portfolio.Questions],
            Methods = [.. ran.Select(method => method.Describe(settings.Policy.Counts(method)))],
            Skipped = skipped,
            Thresholds = [.. settings.Policy.Thresholds.Where(t => !LightRule.BenchmarkP.Has(t))],
            Results = VerdictWording.Annotated(results, books),
            Curves = [.. books.SelectMany(b => b.Populated).SelectMany(Curves), .. LifetimeMethods.Curves(portfolio)],
        };
        // Calibration does not rest on the baseline.
        Doubts ofBaseline = (baseline.Portfolio?.Review.Doubts ?? Doubts.None) & ~Doubts.Calibration;
        var rules = new ValidationRules(set, books) { Renumberings = renumberings };
        var judgement = DoubtRule.Apply(rules.Judge(), portfolio.Review.Doubts | ofBaseline);
        var ofVintages = LifetimeMethods.OfFinerVintages(portfolio, settings, entries, cancellation);
        set = set with { Results = [.. set.Results, .. ofVintages] };
        return Sentences.Worded(set.With(portfolio.Review), judgement);
    }

    private static IEnumerable<Curve> Curves(Cohort cohort)
    {
        var onGrades = RankingMethods.Curves(RiskDistribution.OfGrades(cohort.Grades));
        var onRawValues = RankingMethods.Curves(cohort.Scores ?? cohort.Pds, "-score");
        return onGrades
            .Concat(onRawValues)
            .Select(curve => curve with { Segment = cohort.Segment, Period = cohort.Period.Label });
    }
}
