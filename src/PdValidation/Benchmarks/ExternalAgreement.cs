using PdValidation.Portfolios;

namespace PdValidation.Benchmarks;

/// <summary>Compares a bank's ratings with the agencies' ratings of the same obligors. It needs no defaults.</summary>
public static class ExternalAgreement
{
    /// <summary>The mean difference, in notches, that is let pass.</summary>
    public const double DefaultTolerance = 0.5;

    /// <summary>
    /// Measures the differences in notches, which are positive where the outside rating is the riskier.
    /// </summary>
    /// <remarks>
    /// The sign test is the binomial chance of so many riskier outside ratings among those that differ. The mean is
    /// tested against the tolerance by Student's t. Kendall's τ-b is (concordant − discordant pairs) over the geometric
    /// mean of the pairs that are untied on either side.
    /// </remarks>
    /// <example>
    /// <code>ExternalAgreement.Test([new("BBB", "Baa3", 30), new("A", "A2", 10)]).MeanNotches // 0.75</code>
    /// </example>
    /// <param name="ratings">On the long-term scales of S&amp;P, Fitch, Moody's or DBRS; at least one obligor.</param>
    /// <param name="tolerance">Zero or more notches.</param>
    public static ExternalAgreementResult Test(IEnumerable<RatingPair> ratings, double tolerance = DefaultTolerance)
    {
        static int Notch(string label) =>
            Notches.Of(label) ?? throw new ArgumentException($"'{label}' is not on {Notches.Scales}.", nameof(ratings));
        return Test([.. ratings.Select(r => new NotchPair(Notch(r.Own), Notch(r.Outside), r.Obligors))], tolerance);
    }

    internal static ExternalAgreementResult Test(NotchPair[] cells, double tolerance)
    {
        Require.That(tolerance >= 0 && double.IsFinite(tolerance), tolerance, "zero or more");
        foreach (var cell in cells)
            Require.Counts(cell.Obligors, 0);
        long Where(Func<int, bool> holds) => cells.Where(cell => holds(cell.Difference)).Sum(cell => cell.Obligors);
        long pairs = Where(_ => true);
        Require.That(pairs > 0, pairs, "at least 1");

        double Within(int notches) => (double)Where(difference => Math.Abs(difference) <= notches) / pairs;
        double mean = cells.Sum(cell => (double)cell.Obligors * cell.Difference) / pairs;
        double squares = cells.Sum(cell => cell.Obligors * Math.Pow(cell.Difference - mean, 2));
        return new(pairs, Within(0), Within(1), Within(2), mean)
        {
            Riskier = Where(difference => difference > 0),
            Safer = Where(difference => difference < 0),
            StandardError = pairs > 1 ? Math.Sqrt(squares / (pairs - 1) / pairs) : null,
            KendallTauB = TauB(cells),
            Tolerance = tolerance,
        };
    }

    private static double? TauB(NotchPair[] cells)
    {
        double surplus = 0;
        double untiedOwn = 0;
        double untiedOutside = 0;
        NotchPair[] distinct =
        [
            .. cells.GroupBy(c => (c.Own, c.Outside)).Select(g => g.First() with { Obligors = g.Sum(c => c.Obligors) }),
        ];
        foreach (var (i, a) in distinct.Index())
        {
            foreach (var b in distinct.AsSpan(0, i))
            {
                double couples = (double)a.Obligors * b.Obligors;
                int own = Math.Sign(a.Own - b.Own);
                int outside = Math.Sign(a.Outside - b.Outside);
                surplus += couples * own * outside;
                untiedOwn += couples * own * own;
                untiedOutside += couples * outside * outside;
            }
        }

        return untiedOwn > 0 && untiedOutside > 0 ? surplus / Math.Sqrt(untiedOwn * untiedOutside) : null;
    }
}

/// <summary>The obligors that have the same two ratings.</summary>
/// <param name="Own">The bank's, such as <c>BBB-</c>.</param>
/// <param name="Outside">The agency's, such as <c>Ba1</c>.</param>
/// <param name="Obligors">Zero or more.</param>
public sealed record RatingPair(string Own, string Outside, long Obligors = 1);

internal readonly record struct NotchPair(int Own, int Outside, long Obligors)
{
    public int Difference => Outside - Own;
}
