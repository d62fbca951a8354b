using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Assessment.Wording;
using PdValidation.Portfolios;

namespace PdValidation.Assessment;

/// <summary>Backtests one pool per period against a benchmark, for the whole book and each segment.</summary>
public static class Benchmarking
{
    /// <summary>Applies every rule that the data and settings allow.</summary>
    /// <param name="portfolio">Counts with outcomes.</param>
    /// <param name="settings">The benchmarks.</param>
    /// <exception cref="InvalidInputException">There are no outcomes, or no benchmark.</exception>
    public static ResultSet Run(Portfolio portfolio, BenchmarkSettings? settings = null)
    {
        settings ??= new();
        SettingsChecks.RequireGrades(portfolio, settings.Grades);
        if (!portfolio.HasOutcomes || settings.Reference is { HasOutcomes: false })
        {
            throw new InvalidInputException(
                $"A benchmark test needs defaults, in the reference too. {Requirement.Outcomes.Remedy}"
            );
        }

        var battery = new BenchmarkBattery(portfolio, settings);
        if (!battery.HasObligors())
        {
            throw new InvalidInputException(
                $"There are no obligors in {Phrase.Grades(settings.Grades)}. Choose others with --grades."
            );
        }
        Method[] rules = [.. battery.Rules()];
        if (rules.Length == 0)
        {
            throw new InvalidInputException(
                "There is nothing to hold the pool against. Give PDs, --limit, --reference or --levels."
            );
        }

        var results = battery.Run();
        Method[] planned =
        [
            Method.Summary,
            .. rules,
            Method.LongRunRate,
            Method.TwoProportions,
            Method.LongRunDifference,
        ];
        Method[] ran = [.. planned.Where(method => results.Any(r => r.Is(method)))];
        var set = new ResultSet
        {
            Periods = [.. portfolio.Periods.Select(p => p.Label)],
            Segments = portfolio.Segments,
            Methods = [.. ran.Select(method => method.Describe(counts: method == rules[0]))],
            Skipped = [.. Optional().Where(skipped => ran.All(method => method.Name != skipped.Name))],
            Thresholds = [.. settings.Policy.Thresholds.Where(LightRule.BenchmarkP.Has)],
            Results = results,
        };
        Doubts doubts = portfolio.Review.Doubts | (settings.Reference?.Review.Doubts ?? Doubts.None);
        var judgement = DoubtRule.Apply(BenchmarkRules.Judge(set, rules), doubts);
        return Sentences
            .Worded(set.With(portfolio.Review), judgement)
            .Warned([.. Warnings(settings)])
            .Questioned(portfolio.Questions);
    }

    private static IEnumerable<string> Warnings(BenchmarkSettings settings)
    {
        if (settings.Reference is not { } reference)
            yield break;
        foreach (string warning in reference.Warnings)
            yield return $"Reference: {warning}";

        bool sharesGrade = reference.Grades.Intersect(settings.Grades).Any();
        if (settings.Grades.Count > 0 && reference.Grades.Count > 1 && !sharesGrade)
        {
            yield return $"The reference has none of the chosen grades, so all of it is the benchmark: "
                + $"{Phrase.Grades(reference.Grades)}. If that is too wide, give a file with the "
                + $"matching grades alone.";
        }
    }

    private static SkippedMethod[] Optional()
    {
        const string GiveLimit = "Name a PD column with --pd, or give --limit.";
        return
        [
            Method.BenchmarkExact.Skipped(Requirement.Pds.Reason, GiveLimit),
            Method.BenchmarkFixed.Skipped(Requirement.Pds.Reason, GiveLimit),
            Method.BenchmarkStochastic.Skipped(
                "There is no reference source.",
                "Give --reference FILE, or --reference-rate with --reference-obligors."
            ),
            Method.TwoProportions.Skipped(
                "There is no reference with the same periods.",
                "Give a --reference FILE that shares a period with the data."
            ),
            Method.LongRunDifference.Skipped("There is no reference file.", "Give --reference FILE."),
        ];
    }
}
