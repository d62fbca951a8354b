using PdValidation.Discrimination;

namespace PdValidation.Assessment.Conclusions;

/// <summary>Decides the conclusion and findings of a comparison, from the whole book's latest period.</summary>
internal sealed class ComparisonRules
{
    private readonly Result[] latest;
    private readonly double alpha;

    public ComparisonRules(ResultSet set, double alpha)
    {
        this.alpha = alpha;
        var last = set.Results.Where(r => r.Is(Method.ModelRanking)).OrderBy(r => r.Segment is null).Last();
        latest = [.. set.Results.Where(r => r.Segment == last.Segment && r.Period == last.Period)];
        Unrated = set.Results.Where(r => r.Is(Method.Summary) && r.Segment is null).Sum(r => r[Measure.LeftOut] ?? 0);
    }

    /// <summary>The obligors that some model does not rate.</summary>
    public double Unrated { get; }

    /// <summary>The models that rank the wrong way round.</summary>
    public IEnumerable<string?> Reversed => Of(Method.Auc).Where(r => r[Measure.Auc] < 0.5).Select(r => r.Model);

    private bool IsRough
    {
        get
        {
            var all = Of(Method.Summary).First();
            double defaults = all[Measure.Defaults] ?? 0;
            double survivors = (all[Measure.Obligors] ?? 0) - defaults;
            return Math.Min(defaults, survivors) < AucResult.FewestForInference;
        }
    }

    /// <summary>Takes the calibration of each model that has PDs. The conclusion on it is that of the worst.</summary>
    public Judgement Judge(IReadOnlyList<ModelCalibration> models)
    {
        var winner = Winner();
        winner = winner with
        {
            IsMiscalibrated = models.Any(m => m.Model == winner.Result.Model && m.Light == Light.Red),
        };
        Statement[] ofRanking = IsRough ? [] : [.. Pairs(), .. OtherWinners()];
        if (models.Count == 0)
            return new([new(winner)], ofRanking);

        ModelCalibration[] worstFirst = [.. models.OrderByDescending(m => m.Light)];
        var flagged = worstFirst.Where(m => m.IsFlagged);
        return new(
            [new(winner), new(new CalibrationOfModels(worstFirst))],
            [.. flagged, .. UnearnedSavings(worstFirst), .. ofRanking]
        );
    }

    /// <summary>A model whose PDs are too low shows less capital for that very reason.</summary>
    private IEnumerable<UnearnedSaving> UnearnedSavings(ModelCalibration[] models)
    {
        var dearest = Of(Method.Capital).MaxBy(r => r[Measure.Capital]);
        foreach (
            var model in models.Where(m =>
                m.Outcome.Signals.Any(s => s is not TimingSignal && s.Direction == MultipleTesting.Direction.TooLow)
            )
        )
        {
            var own = Of(Method.Capital).FirstOrDefault(r => r.Model == model.Model);
            if (own is not null && 1 - (own[Measure.Capital] / dearest?[Measure.Capital]) is > 0 and { } saving)
                yield return new(own, dearest?.Model, saving);
        }
    }

    /// <summary>Green says that a winner is shown, and grey that the data cannot name one.</summary>
    private BestModel Winner()
    {
        var best = Of(Method.Auc).MaxBy(r => r[Measure.Auc]) ?? Of(Method.Auc).First();
        var rivals = Of(Method.AucComparison).Where(r => r.Model == best.Model);
        string[] close = [.. rivals.Where(r => !(r[Measure.P] <= alpha)).Select(r => r.Other ?? "")];
        bool isShown = best[Measure.Auc] is not null && !IsRough && close.Length == 0;
        return new(best, close, IsRough, alpha) { Light = isShown ? Light.Green : Light.Grey };
    }

    private IEnumerable<Statement> Pairs()
    {
        foreach (var pair in Of(Method.AucComparison).Where(r => r[Measure.AucDifference] > 0 && r[Measure.P] <= alpha))
            yield return new RanksBetter(pair);
        foreach (var pair in Of(Method.LikelihoodRatio).Where(r => r[Measure.P] <= alpha))
            yield return new AddsInformation(pair);
    }

    private IEnumerable<Statement> OtherWinners()
    {
        Result[] places = [.. Of(Method.ModelRanking)];
        var champion = places.FirstOrDefault(r => r[Measure.RankAuc] == 1);
        foreach (var criterion in new[] { Measure.RankCombinedScore, Measure.RankBrier })
        {
            if (champion?[criterion] > 1)
                yield return new OtherWinner(places.First(r => r[criterion] == 1), criterion, champion.Model);
        }
    }

    private IEnumerable<Result> Of(Method method) => latest.Where(r => r.Is(method));
}

/// <summary>The model with the highest AUC, and those that the data cannot tell from it.</summary>
internal sealed record BestModel(Result Result, IReadOnlyList<string> Close, bool IsRough, double Alpha)
    : AboutResult(Result, Area.Ranking)
{
    public bool IsMiscalibrated { get; init; }
}

internal sealed record ModelCalibration(string Model, CalibrationOutcome Outcome)
    : Statement(Area.Calibration, Outcome.Light);

/// <summary>The models that have PDs, the worst first.</summary>
internal sealed record CalibrationOfModels(IReadOnlyList<ModelCalibration> Models)
    : Statement(Area.Calibration, Models[0].Light);

/// <summary>The share by which a model whose PDs are flagged shows less capital than the dearest one.</summary>
internal sealed record UnearnedSaving(Result Result, string? Dearest, double Share) : AboutResult(Result, Area.Capital);

internal sealed record RanksBetter(Result Result) : AboutResult(Result, Area.Ranking);

internal sealed record AddsInformation(Result Result) : AboutResult(Result, Area.Ranking);

/// <summary>By another criterion than the AUC, another model than the champion is best.</summary>
internal sealed record OtherWinner(Result Result, Measure Criterion, string? Champion)
    : AboutResult(Result, Area.Ranking);
