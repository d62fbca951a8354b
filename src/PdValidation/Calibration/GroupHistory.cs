using PdValidation.Numerics;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>One group's defaults by period, and those that the rest of each period implies, in both ways.</summary>
internal sealed class GroupHistory(string label, int periods)
{
    /// <summary>The share outside each end of the ratio's interval.</summary>
    private const double Tail = 0.05;

    private readonly long[] observed = new long[periods];
    private readonly double[] forecast = new double[periods];
    private readonly double[] byShift = new double[periods];
    private readonly double[] byFactor = new double[periods];
    private readonly bool[] isPopulated = new bool[periods];

    public string Label => label;

    public IReadOnlyList<long> Observed => observed;

    /// <summary>The defaults that its PDs give as they stand.</summary>
    public IReadOnlyList<double> Forecast => forecast;

    /// <summary>Those that they give once all probits are shifted alike to each period's total.</summary>
    public IReadOnlyList<double> ByShift => byShift;

    /// <summary>Those that they give once the common factor is moved to it.</summary>
    public IReadOnlyList<double> ByFactor => byFactor;

    /// <summary>The populated grades and segments, in the order in which the cells first name them.</summary>
    public static (GroupHistory[] Grades, GroupHistory[] Segments) Of(
        IReadOnlyList<IReadOnlyList<ShapeCell>> periods,
        AssetCorrelation correlation
    )
    {
        OrderedDictionary<string, GroupHistory> grades = [];
        OrderedDictionary<string, GroupHistory> segments = [];
        GroupHistory In(OrderedDictionary<string, GroupHistory> groups, string name) =>
            groups.TryGetValue(name, out var known) ? known : groups[name] = new(name, periods.Count);

        foreach (var (period, cells) in periods.Index())
        {
            // Empty cells enter too, so that the grades keep the order of the scale.
            foreach (var cell in cells)
                In(grades, cell.Count.Grade);

            ShapeCell[] populated = [.. cells.Where(cell => cell.Count.Obligors > 0)];
            double[][] ways = ProbitPds.Of(populated).BothWaysTo(populated.Sum(c => c.Count.Defaults), correlation);
            foreach (var (i, (count, segment)) in populated.Index())
            {
                grades[count.Grade].Add(period, count, ways[0][i], ways[1][i]);
                if (segment is not null)
                    In(segments, segment).Add(period, count, ways[0][i], ways[1][i]);
            }
        }

        return ([.. grades.Values.Where(grade => grade.isPopulated.Contains(true))], [.. segments.Values]);
    }

    /// <summary>Each side takes the way that is kinder to the model. The p-values are not yet adjusted.</summary>
    public GroupShape Test(double tolerance)
    {
        long defaults = observed.Sum();
        var (fewer, more) = byShift.Sum() < byFactor.Sum() ? (byShift, byFactor) : (byFactor, byShift);
        double expected = more.Sum();
        double dispersion = Dispersion(more);
        double dispersionOfFewer = Dispersion(fewer);
        double? Ratio(double count) => expected > 0 ? count * dispersion / expected : null;

        return new(defaults, expected, forecast.Sum(), dispersion)
        {
            Periods = isPopulated.Count(has => has),
            PValue = Poisson.AtLeast(defaults / dispersion, tolerance * expected / dispersion),
            PValueTooHigh = Poisson.AtMost(defaults / dispersionOfFewer, fewer.Sum() / tolerance / dispersionOfFewer),
            RatioLower = Ratio(Poisson.MeanReaching(defaults / dispersion, Tail)),
            RatioUpper = Ratio(Poisson.MeanReaching((defaults / dispersion) + 1, 1 - Tail)),
        };
    }

    private void Add(int period, GradeCount cell, double pdByShift, double pdByFactor)
    {
        observed[period] += cell.Defaults;
        forecast[period] += cell.Obligors * cell.RequiredPd;
        byShift[period] += cell.Obligors * pdByShift;
        byFactor[period] += cell.Obligors * pdByFactor;
        isPopulated[period] = true;
    }

    /// <summary>Pearson's estimate, at least 1. It allows for a group with a cycle of its own.</summary>
    private double Dispersion(double[] expected)
    {
        double ratio = observed.Sum() / expected.Sum();
        if (ratio == 0 || !double.IsFinite(ratio))
            return 1;

        double pearson = 0;
        int terms = 0;
        for (int t = 0; t < expected.Length; t++)
        {
            if (expected[t] == 0)
                continue;
            double fitted = ratio * expected[t];
            pearson += (observed[t] - fitted) * (observed[t] - fitted) / fitted;
            terms++;
        }

        return Math.Max(1, pearson / Math.Max(1, terms - 1));
    }
}
