using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// Fractions in a column of percentages become PDs a hundred times too low. Whatever period, segment or file they came
/// from, they gather at the low end, and default about a hundred times as often as they should.
/// </summary>
internal sealed class MixedUnitsCheck : IDataCheck
{
    private const double Hundred = 100;

    /// <summary>The log of the likelihood ratio. It takes five defaults at the least.</summary>
    private const double LeastEvidence = 20;

    /// <summary>The PDs up to which the low end is tried. A fraction that is read as a percentage is below 1%.</summary>
    private static readonly double[] Limits = [0.01, 0.003, 0.001, 0.0003, 0.0001, 0.00003, 0.00001];

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        MappedTable mapped = scan.Tables[0];
        if (mapped[Role.Pd] is not { } column || mapped.IsFiltered(column) || !portfolio.HasOutcomes)
            yield break;

        // A model may be that overconfident, so it takes a second sign: a unit that is applied, or a part that stands out.
        bool isScaled = scan.Tables.Any(table => table.Numbers(Role.Pd)?.Unit is PdUnit.Percent or PdUnit.Bps);
        if (!isScaled && !HasFarLowerPart(portfolio))
            yield break;

        var low = Limits.Select(limit => LowEnd.Of(portfolio, limit)).MaxBy(end => end.Evidence)!;
        long defaults = portfolio.Cohorts().Sum(cohort => cohort.Total.Defaults);

        // Where it holds all the defaults, the unit of the whole column is in doubt, which another check says.
        if (low.Evidence < LeastEvidence || low.Defaults == defaults)
            yield break;
        string text =
            Invariant($"the obligors whose '{column.Name}' is read as below {Hundred * low.Limit:0.###}% have ")
            + Invariant(
                $"{low.Defaults:N0} defaults against {low.Expected:G2} forecast, as fractions among percentages would. "
            )
            + "Write all PDs in one unit. If they are right, any --where on that column says so.";
        yield return new(mapped.Table.Ask(Codes.PdUnit, text, column) with { Setting = "where" }, Doubts.All);
    }

    private static bool HasFarLowerPart(Portfolio portfolio)
    {
        const double FarLower = 20;
        double? meanPd = GradeCount.Pool(portfolio.Cohorts().Select(cohort => cohort.Total)).Pd;
        var parts = portfolio.Cohorts().Concat(portfolio.Segments.SelectMany(portfolio.Cohorts));
        return parts.Any(part => part.Total.Defaults > 0 && FarLower * part.Total.Pd < meanPd);
    }

    /// <summary>The obligors whose PDs lie above 0 and below a limit.</summary>
    private sealed record LowEnd(double Limit, long Defaults, double Expected)
    {
        /// <summary>Of a Poisson count with a hundred times the mean, against one with the mean as it is.</summary>
        public double Evidence => (Defaults * Math.Log(Hundred)) - ((Hundred - 1) * Expected);

        public static LowEnd Of(Portfolio portfolio, double limit)
        {
            (long Obligors, double Sum) Below(Tally pds) =>
                pds.Within(pds.FirstFrom(double.Epsilon)..pds.FirstFrom(limit));

            var (defaults, expected) = (0L, 0.0);
            foreach (
                RiskDistribution pds in portfolio.Cohorts().Select(cohort => cohort.Pds).OfType<RiskDistribution>()
            )
            {
                var defaulters = Below(pds.DefaulterValues);
                defaults += defaulters.Obligors;
                expected += defaulters.Sum + Below(pds.SurvivorValues).Sum;
            }

            return new(limit, defaults, expected);
        }
    }
}
