using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Chapters;

/// <summary>What a report on a document says, and in which order.</summary>
internal sealed class Outline(ResultDocument document)
{
    private IReadOnlyList<Chapter>? chapters;

    public ResultDocument Document => document;

    public ResultView Book { get; } = new(new(document.Results));

    public bool IsValidation => document.Command == "validate";

    public string Title =>
        Stated(document.Title)
        ?? document.Command switch
        {
            "validate" => "Validation of probabilities of default",
            "compare" => "Comparison of rating models",
            "benchmark" => "Backtest against a benchmark",
            "power" => "Power of the joint tests",
            "limits" => "Critical numbers of defaults",
            "simulate" => "False alarms and detection",
            "capital" => "Capital charge",
            _ => "Results",
        };

    public string? ModelName => Stated(document.ModelName);

    public string FullTitle => ModelName is null ? Title : $"{Title}: {ModelName}";

    /// <summary>The evidence, without the conclusions before it and the appendix after it.</summary>
    public IReadOnlyList<Chapter> Chapters =>
        chapters ??= OtherResults.AddedTo([.. Planned().Where(c => c.Blocks.Count > 0)], Book, IsValidation);

    /// <summary>What was examined, in a few words each.</summary>
    public IEnumerable<string> Subject()
    {
        var set = document.Results;
        string[] files = [.. document.Inputs.Where(i => i.Role == "portfolio").Select(i => i.Name)];
        if (files.Length > 0)
            yield return Phrase.List(files, 2);
        if (set.Periods.Count > 1)
            yield return $"{Phrase.Count(set.Periods.Count, "period")}, {set.Periods[0]} to {set.Periods[^1]}";
        else if (set.Periods is [not ResultView.NoPeriod and var only])
            yield return only;
        if (set.Grades.Count > 0 && files.Length > 0)
            yield return Phrase.Count(set.Grades.Count, "grade");
        if (set.Segments.Count > 0)
            yield return Phrase.Count(set.Segments.Count, "segment");
        if (Book.Latest is not { } latest || Book.Find(Method.Summary, latest) is not { } total)
            yield break;

        bool hasHistory = Book.Periods.Count > 1;
        yield return Phrase.Count(total[Measure.Obligors] ?? 0, "obligor") + (hasHistory ? $" in {latest}" : "");
        if (total[Measure.Defaults] is not { } ofLatest)
            yield break;

        // Overlapping periods would count a default several times, so the tests' own sum comes first.
        double ofEvery = Book.Periods.Sum(period => Book.Find(Method.Summary, period)?[Measure.Defaults] ?? 0);
        double tested = Book.Find(Method.ObservedExpected, null)?[Measure.Defaults] ?? ofEvery;
        string which = tested == ofEvery ? "in all" : "in the periods that do not overlap";
        yield return hasHistory
            ? $"{Phrase.Count(tested, "default")} {which}, {Phrase.Count(ofLatest)} in {latest}"
            : Phrase.Count(ofLatest, "default");
    }

    /// <summary>Whose thresholds the lights follow; null where there are no lights.</summary>
    public string? ThresholdNotice()
    {
        var thresholds = document.Results.Thresholds;
        int defaults = thresholds.Count(t => t.IsDefault);
        if (thresholds.Count == 0 || document.Results.Conclusions.All(c => c.Light is null))
            return null;
        if (defaults == 0)
            return "The thresholds of the lights are the bank's own.";
        string own =
            defaults == thresholds.Count
                ? "The thresholds of the lights are those that pdval suggests"
                : $"Of the {Phrase.Count(thresholds.Count)} thresholds of the lights, the bank set "
                    + $"{Phrase.Count(thresholds.Count - defaults)}, and pdval suggests the others";
        return $"{own}; the ECB sets none.";
    }

    /// <summary>The question that a conclusion answers.</summary>
    public string Question(Area area) =>
        area switch
        {
            Area.Ranking when document.Command == "compare" => "Is one model best?",
            Area.Calibration when IsUnbiased => "Are the PDs right?",
            _ => Vocabulary.Question(area),
        };

    private static string? Stated(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;

    private bool IsUnbiased =>
        document.Results.Results.Any(r => r.Is(Method.CalibrationVerdict) && r[Measure.PCorrelatedTooHigh] is not null);

    private Chapter[] Planned() =>
        document.Command switch
        {
            "validate" =>
            [
                CalibrationChapter.Of(Book),
                LifetimeChapter.Of(Book),
                RankingChapter.Of(Book),
                StabilityChapter.Of(Book),
                ExternalChapter.Of(Book),
                SupervisoryChapter.Of(Book),
                DataChapter.Of(document, Book),
                CapitalChapter.Of(Book),
                SegmentChapter.Of(Book),
            ],
            "compare" => [ComparisonChapter.Of(Book), ComparisonChapter.Calibration(Book), DataChapter.OfCohorts(Book)],
            "benchmark" => [BenchmarkChapter.Of(Book), DataChapter.OfCohorts(Book)],
            "power" => [PowerChapter.Of(Book)],
            "limits" => [LimitsChapter.Of(Book, document.Alpha)],
            "simulate" => [SimulationChapter.Of(Book, document.Alpha)],
            "capital" => [CapitalChapter.Of(Book)],
            _ => [],
        };
}
