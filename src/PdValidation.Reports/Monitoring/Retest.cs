using System.Text.RegularExpressions;
using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Monitoring;

/// <summary>Decides whether a validation that lacks an earlier finding has really shown it to be gone.</summary>
/// <remarks>It knows no kind of finding, only the results that raised one.</remarks>
internal sealed partial class Retest(ResultDocument document, ResultIndex index)
{
    /// <summary>On less than this share of the obligors, a test may miss what it saw before.</summary>
    private const double LeastShareOfObligors = 0.5;

    private readonly string? latest = new ResultView(index).Latest;

    private ResultSet Set => document.Results;

    /// <summary>
    /// Why the finding stays open, as a sentence; null where its test ran, could have seen it, and did not.
    /// </summary>
    public string? Obstacle(Area area, Origin origin)
    {
        if (ReportDates.StartOf(latest) < ReportDates.StartOf(origin.Period))
            return $"These data end in {latest}, and it was found in {origin.Period}.";
        if (
            origin
                .Tests.Select(test => Obstacle(area, AsRunToday(test)))
                .FirstOrDefault(reason => reason is not null) is
            { } ofTest
        )
        {
            return ofTest;
        }

        bool isGrey = Set.Conclusions.Any(c => c.Area == area && c.Light == Light.Grey);
        if (isGrey && Set.Warnings.Count > 0)
            return $"The data raise warnings, and cannot tell about {Vocabulary.Title(area).ToLowerInvariant()}.";
        return TestConditions.Change(origin.Conditions, [.. TestConditions.Of(document, area)]) is { } change
            ? $"Its test is no longer the same: {change}."
            : null;
    }

    private static bool Tells(Result result) => result.Light is { } light ? light != Light.Grey : result.Reason is null;

    private static string Where(Place place)
    {
        string?[] parts =
        [
            place.Segment is null ? null : $"segment {place.Segment}",
            place.Grade is null ? null : $"grade {place.Grade}",
            place.Other,
        ];
        return parts.Any(part => part is not null) ? $" for {string.Join(", ", parts.OfType<string>())}" : "";
    }

    /// <summary>A test across periods has a second run only while the data hold a change of the PDs.</summary>
    private RaisingTest AsRunToday(RaisingTest test)
    {
        string[] runs = Method.RunsOf(test.Method);
        bool Ran(string method) => index.Of(method, test.Place.Segment, null).Count > 0;
        return test.Place.Period is null ? test with { Method = runs.FirstOrDefault(Ran, runs[^1]) } : test;
    }

    private string? Obstacle(Area area, RaisingTest test)
    {
        string name = $"Its test ({Method.Named(test.Method)?.Title ?? test.Method})";
        var place = test.Place with { Period = test.Place.Period is null ? null : latest };
        Result[] results = [.. ResultsAt(test.Method, place)];
        if (results.Length == 0)
        {
            var skipped = Set.Skipped.FirstOrDefault(method => method.Name == test.Method);
            string cause = skipped is null
                ? "The data or the settings no longer have what it needs."
                : $"{skipped.Reason} {skipped.Remedy}";
            return $"{name} did not run{Where(place)}. {cause}";
        }

        if (!results.Any(Tells))
            return $"{name} could not tell{Where(place)}. {results[0].Reason ?? "The data are too few."}";

        double obligors = Origin.ObligorsAt(index, place);
        if (obligors < LeastShareOfObligors * test.Obligors)
            return $"{name} had only {Phrase.Count(obligors, "obligor")}{Where(place)}, against {Phrase.Count(test.Obligors)} then.";
        if (!results.Any(result => result.Light >= Light.Amber))
            return null;
        if (!index.Counts(test.Method))
            return $"{name} still warns{Where(place)}, but no longer counts under the policy.";

        // The rules tell a warning under another finding, or else they have weighed it and put it down to chance.
        return Set.Findings.FirstOrDefault(f => f.Area == area && f.Light >= Light.Amber) is { } other
            ? $"{name} still warns{Where(place)}, and cannot tell it apart from {other.Id ?? "other findings"}."
            : null;
    }

    /// <summary>
    /// A numeric column is cut into ranges anew each time, so all its ranges stand in for one that is gone.
    /// </summary>
    private IEnumerable<Result> ResultsAt(string method, Place place)
    {
        if (index.Find(method, place) is { } same)
            return [same];
        if (place.Other?.Split('=', 2) is not [var column, var value] || !RangeLabel().IsMatch(value))
            return [];
        return index
            .Of(method, place.Segment, place.Period)
            .Where(r => r.Other?.StartsWith(column + "=", StringComparison.Ordinal) == true);
    }

    [GeneratedRegex(@"^under \S+$|^\S+ (to <\S+|and over)$")]
    private static partial Regex RangeLabel();
}
