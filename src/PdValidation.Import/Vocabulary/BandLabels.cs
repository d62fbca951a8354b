using System.Globalization;
using System.Text.RegularExpressions;

namespace PdValidation.Import.Vocabulary;

/// <summary>Orders grades that are named by their bounds, such as "&lt;=560", "561 - 600" and "601+".</summary>
internal static partial class BandLabels
{
    private const int FewestRanges = 2;
    private const double LargestPercentage = 100;

    /// <summary>
    /// The grades from the safest, and a note that says so; null unless they are bands of scores or PDs.
    /// </summary>
    /// <param name="grades">Their labels.</param>
    /// <param name="areScores">Whether bounds that could be percentages are known to be scores.</param>
    /// <param name="direction">What a higher score means.</param>
    public static (string[] Grades, string Note)? Order(
        IEnumerable<string> grades,
        bool areScores,
        ScoreDirection? direction
    )
    {
        Band[] bands = [.. grades.Select(grade => new Band(grade, BoundsOf(grade)))];

        // Beside a bound such as 850, 1,000 is a thousand.
        if (bands.SelectMany(band => band.Bounds).Any(bound => double.IsFinite(bound) && bound > LargestPercentage))
            bands = [.. bands.Select(band => band with { Bounds = BoundsOf(Thousands().Replace(band.Label, "")) })];
        if (Ascending(bands) is not { } ascending)
            return null;

        double largest = bands.SelectMany(band => band.Bounds).Where(double.IsFinite).Max();
        if (largest <= 1 || bands.Any(band => band.Label.Contains('%', StringComparison.Ordinal)))
            return (ascending, "The grades are bands of PDs, and are ordered by their bounds.");
        if (largest <= LargestPercentage && !areScores)
            return null;
        return direction == ScoreDirection.Riskier
            ? (ascending, "The grades are bands of scores, and a higher score is riskier.")
            : (
                [.. Enumerable.Reverse(ascending)],
                "The grades are bands of scores, and a higher score is safer. If not, give --higher-score riskier."
            );
    }

    /// <summary>Null unless they are ranges that do not overlap, with at most an open one at either end.</summary>
    private static string[]? Ascending(Band[] bands)
    {
        Band[] ranges =
        [
            .. bands.Where(band => band.Bounds is [var from, var to] && from < to).OrderBy(band => band.Bounds[0]),
        ];
        if (
            ranges.Length < FewestRanges
            || !ranges.Zip(ranges.Skip(1)).All(pair => pair.First.Bounds[1] <= pair.Second.Bounds[0])
        )
        {
            return null;
        }

        var below = bands.Where(band => band.Bounds is [var edge] && edge <= ranges[0].Bounds[0]).Take(1);
        var above = bands.Where(band => band.Bounds is [var edge] && edge >= ranges[^1].Bounds[1]).Take(1);
        Band[] all = [.. below, .. ranges, .. above];
        return all.Length == bands.Length ? [.. all.Select(band => band.Label)] : null;
    }

    private static double[] BoundsOf(string label) =>
        Interval.Of(label) is { } range ? [range.Lower, range.Upper] : [.. Bound().Matches(label).Select(NumberOf)];

    private static double NumberOf(Match bound) =>
        double.Parse(bound.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex("[0-9]{1,9}(?:[.,][0-9]+)?")]
    private static partial Regex Bound();

    /// <summary>The separator in 1,000 to 9,999. In [1,200) the comma stands between the bounds.</summary>
    [GeneratedRegex(@"(?<=(?<![0-9.,])[1-9])(?!(?<=^[\[(].),[0-9]+[\])]$)[.,' ](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex Thousands();

    private sealed record Band(string Label, double[] Bounds);
}
