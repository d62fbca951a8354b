using MathNet.Numerics.Distributions;
using PdValidation.MultipleTesting;

namespace PdValidation.Calibration;

/// <summary>Finds the grades and segments that have lately parted from the rest of the book.</summary>
/// <remarks>
/// <see cref="CalibrationShape"/> takes such a break for a cycle of the group's own. Here only the earlier periods say
/// how far the groups drift apart. With y = ln(O/E) of a group less that of the rest, the mean y of the latest periods
/// is held against that drift by Student's t. This is pdval's own construction, and the manual gives its steps.
/// </remarks>
/// <example>
/// <code>
/// var broken = RecentBreak.Test(cellsByYear, AssetCorrelation.Retail).Where(group => group.PValueAdjusted &lt;= 0.05);
/// </code>
/// </example>
public static class RecentBreak
{
    internal const int FewestPeriods = 2;

    /// <summary>A break that is older than one period needs so many before it.</summary>
    private const int FewestEarlierPeriods = 2;

    /// <summary>The weights with which breaks that are one to four periods old share the level.</summary>
    private static readonly double[] WeightsByAge = [4, 4, 1, 1];

    /// <summary>Tests each grade, then each segment. Grades and segments are adjusted apart.</summary>
    /// <param name="periods">
    /// Two or more, earliest first, each with its cells. Their default windows must not overlap.
    /// </param>
    /// <param name="correlation">Gives each cell's assumed correlation.</param>
    /// <param name="tolerance">A group must be shown to have parted from the rest by this multiple, 1 or more.</param>
    public static IReadOnlyList<GroupBreak> Test(
        IReadOnlyList<IReadOnlyList<ShapeCell>> periods,
        AssetCorrelation correlation,
        double tolerance = CalibrationShape.DefaultTolerance
    )
    {
        Require.That(periods.Count >= FewestPeriods, periods.Count, "2 or more", nameof(periods));
        Require.That(tolerance >= 1 && double.IsFinite(tolerance), tolerance, "1 or more");
        var (grades, segments) = GroupHistory.Of(periods, correlation);
        return
        [
            .. Test(grades, tolerance).Zip(grades, (test, grade) => test with { Grade = grade.Label }),
            .. Test(segments, tolerance).Zip(segments, (test, segment) => test with { Segment = segment.Label }),
        ];
    }

    /// <summary>Takes groups that together are the book, and adjusts for their number and the ages tried.</summary>
    internal static GroupBreak[] Test(GroupHistory[] groups, double tolerance)
    {
        if (groups.Length == 0)
            return [];

        int periods = groups[0].Observed.Count;
        long[] totals = Gap.Totals(groups);
        double[] weights = [.. WeightsByAge.Take(Math.Max(1, periods - FewestEarlierPeriods))];
        Split[] splits = [.. weights.Select((_, i) => new Split(groups, totals, age: i + 1, tolerance))];

        GroupBreak Likeliest(GroupHistory group)
        {
            double Adjusted(double p, int age) => Math.Min(1, p * groups.Length * weights.Sum() / weights[age - 1]);
            GroupBreak[] tests = [.. splits.Select(split => split.Test(group)).OfType<GroupBreak>()];
            if (tests.Length == 0)
                return new() { Reason = "It, or the rest of the book, expects too few defaults to compare." };

            // The age that is reported is that of the clearer direction.
            double Least(GroupBreak test) =>
                Math.Min(test.PValue ?? 1, test.PValueTooHigh ?? 1) / weights[test.Periods - 1];
            var clearest = tests.MinBy(Least)!;
            return clearest with
            {
                PValueAdjusted = Adjusted(clearest.PValue ?? 1, clearest.Periods),
                PValueTooHighAdjusted = Adjusted(clearest.PValueTooHigh ?? 1, clearest.Periods),
            };
        }

        return [.. groups.Select(Likeliest)];
    }

    /// <summary>The periods parted into the latest few and the earlier ones, which show the groups' drift.</summary>
    private sealed class Split
    {
        private readonly long[] totals;
        private readonly int age;
        private readonly double tolerance;
        private readonly double drift;
        private readonly int degreesOfFreedom;

        public Split(GroupHistory[] groups, long[] totals, int age, double tolerance)
        {
            (this.totals, this.age, this.tolerance) = (totals, age, tolerance);
            Gap[][] earlier = [.. groups.Select(Earlier).Where(gaps => gaps.Length > 0)];
            if (earlier.Length == 0)
                return;

            Gap[] all = [.. earlier.SelectMany(gaps => gaps)];
            double excess = all.Sum(gap => gap.Weight * ((gap.LogRatio * gap.LogRatio) - gap.Noise));
            drift = Math.Max(0, excess / all.Sum(gap => gap.Weight));

            // A drift persists, so one period is not counted, unless the history has no other.
            int periods = totals.Length == FewestPeriods ? 1 : earlier.Max(gaps => gaps.Length) - 1;
            degreesOfFreedom = periods * (earlier.Length - 1);
        }

        /// <summary>Null where the group, or the rest, is missing from one of the latest periods.</summary>
        public GroupBreak? Test(GroupHistory group)
        {
            int[] latest = [.. Enumerable.Range(totals.Length - age, age)];
            Gap[] Gaps(IReadOnlyList<double> expected) =>
                [.. latest.Select(t => new Gap(group.Observed[t], expected[t], totals[t]))];
            Gap[][] ways = [Gaps(group.ByShift), Gaps(group.ByFactor)];
            if (degreesOfFreedom < 1 || ways.Any(gaps => gaps.Any(gap => gap.LeastExpected < 1e-6)))
                return null;

            // A group that always stood out has not broken, so it is measured from where it stood.
            var earlier = Earlier(group);
            double? before = earlier.Length == 0 ? null : earlier.Average(gap => gap.LogRatio);
            double PValue(Gap[] gaps, Direction direction)
            {
                int sign = direction == Direction.TooLow ? 1 : -1;
                double excused = Math.Log(tolerance) + Math.Max(0, sign * (before ?? 0));
                double noise = gaps.Average(gap => gap.NoiseTowards(Math.Exp(sign * excused))) / age;
                double t = ((sign * gaps.Average(gap => gap.LogRatio)) - excused) / Math.Sqrt(drift + noise);
                return StudentT.CDF(0, 1, degreesOfFreedom, -t);
            }

            // Each direction takes the way that is kinder to the model.
            return new()
            {
                Periods = age,
                Defaults = latest.Sum(t => group.Observed[t]),
                Forecast = latest.Sum(t => group.Forecast[t]),
                Ratio = Math.Exp(ways[0].Average(gap => gap.LogRatio)),
                RatioBefore = before is { } logRatio ? Math.Exp(logRatio) : null,
                PValue = ways.Max(gaps => PValue(gaps, Direction.TooLow)),
                PValueTooHigh = ways.Max(gaps => PValue(gaps, Direction.TooHigh)),
            };
        }

        private Gap[] Earlier(GroupHistory group) => Gap.Telling(group, totals, totals.Length - age);
    }
}

/// <summary>How one grade or segment has compared with the rest of the book in the latest periods.</summary>
public sealed record GroupBreak
{
    internal GroupBreak() { }

    /// <summary>The grade, where the group is one.</summary>
    public string? Grade { get; internal init; }

    /// <summary>The segment, where the group is one.</summary>
    public string? Segment { get; internal init; }

    /// <summary>The number of latest periods in which it differs most clearly.</summary>
    public int Periods { get; internal init; }

    /// <summary>Its defaults in them.</summary>
    public long Defaults { get; internal init; }

    /// <summary>Those that its PDs forecast for them.</summary>
    public double Forecast { get; internal init; }

    /// <summary>Its observed over expected defaults in them, as a multiple of the rest's.</summary>
    public double? Ratio { get; internal init; }

    /// <summary>The same in the earlier periods; null where it expected too few defaults then.</summary>
    public double? RatioBefore { get; internal init; }

    /// <summary>Small where it has lately had more defaults than the rest, by more than the tolerance.</summary>
    public double? PValue { get; internal init; }

    /// <summary>That p-value by Bonferroni, over the groups of its kind and the numbers of periods tried.</summary>
    public double? PValueAdjusted { get; internal init; }

    /// <summary>The mirror image: small where it has had fewer.</summary>
    public double? PValueTooHigh { get; internal init; }

    /// <summary>That p-value by Bonferroni.</summary>
    public double? PValueTooHighAdjusted { get; internal init; }

    /// <summary>Why the values are missing.</summary>
    public string? Reason { get; internal init; }

    /// <summary>
    /// The column, where the group is a value of a risk driver. <see cref="Segment"/> then names both.
    /// </summary>
    internal string? Driver { get; init; }

    internal Figures ToFigures() =>
        PValue is null
            ? new(Reason, (Measure.P, null))
            : new(
                RatioBefore is null ? "It expected too few defaults in the earlier periods for a ratio." : null,
                (Measure.LatestPeriods, Periods),
                (Measure.Defaults, Defaults),
                (Measure.Forecast, Forecast),
                (Measure.RatioToRest, Ratio),
                (Measure.RatioBefore, RatioBefore),
                (Measure.P, PValue),
                (Measure.PAdjusted, PValueAdjusted)
            );
}
