using PdValidation.Assessment;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Overviews;

/// <summary>The size of a model's error.</summary>
/// <param name="Defaults">Those observed.</param>
/// <param name="Forecast">Those that the PDs forecast; above 0.</param>
internal sealed record ErrorSize(double Defaults, double Forecast)
{
    public double Ratio => Defaults / Forecast;

    public static ErrorSize? Of(double? defaults, double? forecast) =>
        defaults is { } observed && forecast is > 0 and { } expected ? new(observed, expected) : null;
}

/// <summary>How one model stands, by its stored results.</summary>
/// <param name="Name">The model's.</param>
/// <param name="Series">Its results, the earliest first.</param>
internal sealed record ModelStanding(string Name, IReadOnlyList<StoredValidation> Series)
{
    public static IReadOnlyList<Area> Areas { get; } =
    [Area.Calibration, Area.Ranking, Area.Stability, Area.DataQuality];

    /// <summary>Why it could not be validated this time; null where it was.</summary>
    public Question? Failure { get; init; }

    /// <summary>Null after a failure, since an earlier result must not pass for today's.</summary>
    public StoredValidation? Latest => Failure is null && Series is [.., var last] ? last : null;

    public IReadOnlyList<RegisterEntry> OpenFindings { get; init; } = [];

    /// <summary>In the latest period.</summary>
    public ErrorSize? LatestError { get; init; }

    /// <summary>Over all periods of the latest result.</summary>
    public ErrorSize? OverallError { get; init; }

    public double? Auc { get; init; }

    /// <summary>The level of its tests.</summary>
    public double Alpha { get; init; }

    public Light? Worst => Areas.Max(LightIn);

    public static ModelStanding Of(string name, IReadOnlyList<StoredValidation> results, Question? failure = null)
    {
        var model = new ModelStanding(name, StoredValidation.Series(results)) { Failure = failure };
        var latest = model.Latest;
        var methods = MethodsNeeded(model.Series);
        var whole = latest?.ReadWith(methods);
        IReadOnlyList<RegisterEntry> register = [];
        foreach (var result in model.Series)
        {
            var known = ReferenceEquals(result, latest) ? whole : null;
            register = new Register(result.Head, () => known ?? result.ReadWith(methods)).InSeries(register);
        }

        // An origin would keep its whole result in memory.
        model = model with { OpenFindings = [.. register.Where(e => e.IsOpen).Select(e => e with { Origin = null })] };
        return whole is null ? model : model.WithFigures(whole);
    }

    public static Conclusion? ConclusionOf(StoredValidation? result, Area area) =>
        result?.Head.Results.Conclusions.FirstOrDefault(c => c.Area == area);

    public Light? LightIn(Area area) => ConclusionOf(Latest, area)?.Light;

    /// <summary>The lights of its results before the latest, the earliest first.</summary>
    public Light[] EarlierLights(Area area) =>
        [.. Series.SkipLast(Latest is null ? 0 : 1).Select(result => ConclusionOf(result, area)?.Light ?? Light.Grey)];

    /// <summary>Those that give its figures, and those that have raised any of its findings.</summary>
    private static HashSet<string> MethodsNeeded(IReadOnlyList<StoredValidation> series)
    {
        var raised = series
            .SelectMany(result => result.Head.Results.Findings)
            .Where(f => f.Light >= Light.Amber)
            .Select(f => f.Method);
        var carried = series
            .SelectMany(result => result.Head.Register ?? [])
            .SelectMany(e => e.Origin?.Value.Tests ?? [])
            .Select(test => test.Method);
        return
        [
            Method.Summary.Name,
            Method.ObservedExpected.Name,
            Method.Auc.Name,
            .. raised.OfType<string>().Union(carried).SelectMany(Method.RunsOf),
        ];
    }

    private ModelStanding WithFigures(ResultDocument document)
    {
        var book = new ResultView(new(document.Results));
        var total = book.Find(Method.Summary, book.Latest);
        var latest = ErrorSize.Of(total?[Measure.Defaults], total?[Measure.Obligors] * total?[Measure.Pd]);
        var across = book.Find(Method.ObservedExpected, null);
        return this with
        {
            LatestError = latest,
            OverallError =
                book.Periods.Count == 1 ? latest : ErrorSize.Of(across?[Measure.Defaults], across?[Measure.Expected]),
            Auc = book.Find(Method.Auc, book.Latest)?[Measure.Auc],
            Alpha = document.Alpha is > 0 and < 1 and { } alpha ? alpha : new ValidationSettings().Alpha,
        };
    }
}
