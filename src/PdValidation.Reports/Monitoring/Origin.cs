using PdValidation.Assessment;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Monitoring;

/// <summary>A result that raised a finding, and so must be looked at again before that is closed.</summary>
/// <param name="Method">Its name in the results.</param>
/// <param name="Place">Its period is null across periods. Any other stands for the latest.</param>
/// <param name="Obligors">How many it rested on.</param>
internal sealed record RaisingTest(string Method, Place Place, double Obligors);

/// <summary>
/// What raised a finding. It is read off the results alone, so it serves every kind of finding and release.
/// </summary>
/// <param name="Period">The latest period of the data.</param>
/// <param name="Tests">None for a finding that comes of reading the data.</param>
/// <param name="Conditions">The settings and thresholds that bore on its area.</param>
internal sealed record Origin(string? Period, IReadOnlyList<RaisingTest> Tests, IReadOnlyList<SettingRecord> Conditions)
{
    public static Origin Of(IReadOnlyList<Finding> findings, ResultDocument document, ResultIndex index)
    {
        var tests = findings
            .SelectMany(finding => TestsOf(finding, index))
            .DistinctBy(test => (test.Method, test.Place));
        return new(new ResultView(index).Latest, [.. tests], [.. TestConditions.Of(document, findings[0].Area)]);
    }

    /// <summary>Those of its grade and segment, in its period or in all.</summary>
    public static double ObligorsAt(ResultIndex index, Place place)
    {
        string? segment = place.Segment ?? index.Set.Segments.FirstOrDefault(s => s == place.Other);
        IEnumerable<string> periods = place.Period is { } period ? [period] : index.Set.Periods;
        return periods.Sum(p => index.Find(Method.Summary, new(segment, p, place.Grade))?[Measure.Obligors] ?? 0);
    }

    /// <summary>The gravest results of the finding's method, among those that it speaks of.</summary>
    private static IEnumerable<RaisingTest> TestsOf(Finding finding, ResultIndex index)
    {
        if (finding.Method is not { } method)
            return [];

        // A test across periods can speak of the latest alone.
        var all = index.Of(method);
        string? period = all.Any(r => r.Period == finding.Period) ? finding.Period : null;
        Result[] own = [.. all.Where(r => r.Period == period && IsAbout(finding, r, index.Set))];

        // Where a segment stands out from the book, its own results may show other faults.
        if (own.Any(r => r.Segment is null && r.Light >= Light.Amber))
            own = [.. own.Where(r => r.Segment is null)];
        var worst = own.Max(r => r.Light);
        var places =
            worst >= Light.Amber ? own.Where(r => r.Light == worst).Select(Place.Of) : [new(finding.Segment, period)];
        return places.Select(place => new RaisingTest(method, place, ObligorsAt(index, place)));
    }

    private static bool IsAbout(Finding finding, Result result, ResultSet set) =>
        SubjectOf(finding) is { } subject
            ? Names(result, subject)
            : (result.Segment is null) == (finding.Segment is null)
                && !set.Findings.Any(other =>
                    other.Method == finding.Method && SubjectOf(other) is { } taken && Names(result, taken)
                );

    /// <summary>The segment or column in a number such as C4-West.</summary>
    private static string? SubjectOf(Finding finding) => finding.Id?.Split('-', 2) is [_, var subject] ? subject : null;

    private static bool Names(Result result, string subject) =>
        result.Segment == subject
        || result.Other == subject
        || result.Other?.StartsWith(subject + "=", StringComparison.Ordinal) == true;
}
