using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Assessment.Wording;
using PdValidation.Discrimination;
using PdValidation.Portfolios;

namespace PdValidation.Assessment;

/// <summary>Ranks two or more models on the same obligors, tests every pair, and judges the PDs of each.</summary>
public static class ModelComparison
{
    /// <summary>Those that need no more than each model's groups.</summary>
    private static readonly Method[] CalibrationMethods =
    [
        Method.CalibrationVerdict,
        Method.LongRunLevel,
        Method.CalibrationShape,
    ];

    /// <summary>Compares the models in each sample, on the obligors that all of them rate.</summary>
    /// <param name="samples">One or more, all with the same models; those of the whole book in time order.</param>
    /// <param name="settings">The level, the policy, and the assumptions of calibration and capital.</param>
    /// <param name="bins">
    /// The quantile groups, 2 or more, into which a sample's PDs or scores go for the combined score.
    /// </param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidInputException">No obligor is rated by every model.</exception>
    public static ResultSet Compare(
        IReadOnlyList<RatedSample> samples,
        ValidationSettings? settings = null,
        int bins = RiskBands.DefaultBins,
        CancellationToken cancellation = default
    )
    {
        settings ??= new();
        ArgumentOutOfRangeException.ThrowIfLessThan(bins, 2);
        string[] models = samples.Count == 0 ? [] : NamesIn(samples[0]);
        if (models.Length < 2 || samples.Any(sample => !NamesIn(sample).SequenceEqual(models)))
        {
            throw new ArgumentException(
                "There must be a sample, and all must have the same models, two or more.",
                nameof(samples)
            );
        }

        var common = Workers.Map(samples, CommonRows.Of, cancellation);
        var battery = new ComparisonBattery(settings, bins);
        var parts = Workers.Map([.. samples.Zip(common)], pair => battery.Run(pair.First, pair.Second), cancellation);
        Result[] results = [.. parts.SelectMany(p => p.Results)];
        if (!results.Any(r => r.Is(Method.ModelRanking)))
        {
            throw new InvalidInputException(
                "No obligor is rated by every model, so there is nothing to compare them on. Leave out the "
                    + "model with the gaps."
            );
        }

        var calibrations = Workers.Map(
            [.. models.Index()],
            model => Calibrate(common, model.Index, model.Item, settings, bins),
            cancellation
        );
        ModelCalibration[] judged = [.. calibrations.Select(c => c.Judged).OfType<ModelCalibration>()];
        results = [.. results, .. calibrations.SelectMany(c => c.Results)];

        var lacking = samples[0].Exposures is null ? Requirement.Exposure : Requirement.Lgd;
        var noCapital = Method.Capital.Skipped(
            "Capital needs PDs, exposures and an LGD.",
            judged.Length == 0 ? "Give a --model that has PDs." : lacking.Remedy
        );
        var set = new ResultSet
        {
            Periods = [.. samples.Select(s => s.Period).Distinct()],
            Segments = [.. samples.Select(s => s.Segment).OfType<string>().Distinct()],
            Models = models,
            Methods = [.. Descriptions().Where(method => results.Any(r => r.Method == method.Name))],
            Skipped = results.Any(r => r.Is(Method.Capital)) ? [] : [noCapital],
            Thresholds =
            [
                .. settings.Policy.Thresholds.Where(t =>
                    LightRule.Auc.Has(t) || t.Name == Limit.ShapeTolerance.Key || t.Name == Limit.DetectableFactor.Key
                ),
            ],
            Results = results,
            Curves = [.. parts.SelectMany(p => p.Curves)],
        };
        var rules = new ComparisonRules(set, settings.Alpha);
        DataReview review = samples[0].Review;
        return Sentences
            .Worded(set.With(review), DoubtRule.Apply(rules.Judge(judged), review.Doubts))
            .Warned([.. ComparisonWording.Warnings(rules.Unrated, rules.Reversed)]);
    }

    /// <summary>Runs the tests of calibration on one model, and draws the conclusion that a validation would.</summary>
    private static (ModelCalibration? Judged, Result[] Results) Calibrate(
        RatedSample[] samples,
        int model,
        string name,
        ValidationSettings settings,
        int bins
    )
    {
        if (ModelPortfolio.Of(samples, model, bins) is not { } portfolio)
            return (null, []);

        var book = new SubPortfolio(
            portfolio,
            null,
            settings with
            {
                Baseline = new(),
                Recalibrated = null,
                IsPointInTime = false,
                Market = null,
                CanTakeMarket = false,
                Policy = settings.Policy.Counting(CalibrationMethods.Select(m => m.Name)),
            }
        );
        var (entries, _) = Battery.Allowed(Battery.Only(CalibrationMethods), book);
        var results = VerdictWording.Annotated(BatteryRun.RunCurrent(book, entries), [book]);
        var outcome = new CalibrationJudge(book).Judge();

        var figures = LevelAndShapeMethods.Observed([outcome.Book.History.Total]).Figures;
        if (outcome.Level is { } level)
        {
            figures = figures.And(
                null,
                (Measure.FactorLower, level.FactorLower),
                (Measure.FactorUpper, level.FactorUpper)
            );
        }
        var overall = new Result(Method.ModelCalibration, figures) { Light = outcome.Light };
        return (
            new(name, outcome) { Method = Method.ModelCalibration },
            [.. results.Prepend(overall).Select(r => r with { Model = name })]
        );
    }

    private static string[] NamesIn(RatedSample sample) => [.. sample.Models.Select(m => m.Name)];

    private static MethodDescription[] Descriptions() =>
        [
            Method.ModelRanking.Describe(),
            Method.AucComparison.Describe(),
            Method.LikelihoodRatio.Describe(),
            Method.Summary.Describe(),
            Method.Auc.Describe() with
            {
                Title = "AUC",
                Description =
                    "The chance that a model rates a defaulter riskier than a survivor, on its own grades, "
                    + "PDs or scores.",
            },
            Method.CombinedScore.Describe(),
            Method.Brier.Describe(),
            Method.Capital.Describe(),
            Method.ModelCalibration.Describe(),
            .. CalibrationMethods
                .SelectMany(method => new[] { method, method.InForce! })
                .Select(method => method.Describe()),
        ];
}
