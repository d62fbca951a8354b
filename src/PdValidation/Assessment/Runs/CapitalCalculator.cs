using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Assessment.Wording;
using PdValidation.Capital;
using PdValidation.Portfolios;

namespace PdValidation.Assessment;

/// <summary>The capital charge of typed PDs, or of a book.</summary>
internal static class CapitalCalculator
{
    public static ResultSet Run(IReadOnlyList<double> pds, double lgd, CapitalOptions options)
    {
        CapitalResult[] charges = [.. pds.Select(pd => CapitalCharge.Of(pd, lgd, options))];
        string[] grades = pds.Count > 1 ? [.. pds.Select((_, i) => Phrase.Count(i + 1))] : [];
        return new()
        {
            Grades = grades,
            Conclusions = [new(Area.Capital, null, PlanningWording.Charge(charges[0]))],
            Methods = [Method.Capital.Describe()],
            Results =
            [
                .. charges.Select(
                    (charge, i) =>
                        new Result(Method.Capital, charge.ToFigures()) { Grade = grades.ElementAtOrDefault(i) }
                ),
            ],
            Curves = ByPd(lgd, options),
        };
    }

    public static ResultSet Run(Portfolio portfolio, ValidationSettings settings, CancellationToken cancellation)
    {
        if (!portfolio.HasPds)
            throw new InvalidInputException($"Capital needs PDs. {Requirement.Pds.Remedy}");
        if (!portfolio.Cohorts().SelectMany(c => c.Populated).Any(g => settings.Capital.LgdOf(g) is not null))
        {
            throw new InvalidInputException(
                "Capital needs a loss given default. Give --lgd as a fraction, such as 0.45, or as the name "
                    + "of a column."
            );
        }

        Method[] methods = [Method.Summary, Method.Capital];
        var results = BatteryRun.Run(
            SubPortfolio.AllOf(portfolio, settings),
            Battery.Only(methods),
            null,
            cancellation
        );
        var latest = results.Last(r => r.Is(Method.Capital) && r.Segment is null);
        return new ResultSet
        {
            Grades = portfolio.Grades,
            Periods = [.. portfolio.Periods.Select(p => p.Label)],
            Segments = portfolio.Segments,
            Conclusions = [new(Area.Capital, null, Sentences.Of(new CapitalCost(latest)))],
            Methods = [.. methods.Select(m => m.Describe())],
            Results = results,
        }.Questioned(portfolio.Questions);
    }

    private static Curve[] ByPd(double lgd, CapitalOptions options)
    {
        double[] pds = [.. Enumerable.Range(0, 41).Select(i => 0.0003 * Math.Pow(1000, i / 40.0))];
        CapitalResult[] charges = [.. pds.Select(pd => CapitalCharge.Of(pd, lgd, options))];
        return
        [
            new("capital-by-pd", pds, [.. charges.Select(c => c.Basel ?? 0)]) { Model = Measure.Basel.Name },
            new("capital-by-pd", pds, [.. charges.Select(c => c.CorrelatedLgd ?? 0)])
            {
                Model = Measure.CorrelatedLgd.Name,
            },
        ];
    }
}
