using PdValidation.Assessment.Wording;
using PdValidation.Planning;
using PdValidation.Portfolios;

namespace PdValidation.Assessment;

/// <summary>
/// The false-alarm and detection rates of every procedure and of the conclusions, for one error or a sweep.
/// </summary>
internal sealed class SimulationCalculator(
    IReadOnlyList<GradeCount> truth,
    ValidationSettings settings,
    HistoryPlan plan,
    bool twoSided
)
{
    public ResultSet Run(IReadOnlyList<Misrating> errors, IProgress<double>? progress, CancellationToken cancellation)
    {
        List<Scenario> scenarios = [];
        foreach (var error in errors)
        {
            cancellation.ThrowIfCancellationRequested();
            var procedures = ErrorRates.Simulate(
                truth,
                error,
                settings.Correlation,
                settings.Alpha,
                twoSided,
                settings.Simulation
            );
            var conclusions = ConclusionRates.Simulate(truth, error, plan, settings, cancellation);
            scenarios.Add(
                new(errors.Count > 1 ? PlanningWording.Scenario(error) : null, error, procedures, conclusions)
            );
            progress?.Report((double)scenarios.Count / errors.Count);
        }

        string Sentence(Scenario s) => PlanningWording.Alarms(s.Error, s.Conclusions, plan, settings, s.Procedures);
        return new()
        {
            Grades = [.. truth.Select(g => g.Grade)],
            Models = [.. scenarios.Select(s => s.Name).OfType<string>()],
            Conclusions = [new(Area.Planning, null, Sentence(scenarios[0]))],
            Findings =
            [
                .. scenarios
                    .Skip(1)
                    .Select(s => new Finding(Area.Planning, null, Sentence(s)) { Method = Method.Simulation.Name }),
            ],
            Methods = [Method.Simulation.Describe(), Method.SimulatedConclusions.Describe()],
            Results = [.. scenarios.SelectMany(ProcedureResults), .. scenarios.SelectMany(ConclusionResults)],
            Curves = [.. Sweep(scenarios)],
        };
    }

    private static IEnumerable<Result> ProcedureResults(Scenario scenario)
    {
        foreach (var rates in scenario.Procedures)
        {
            var total = new Result(Method.Simulation, rates.ToFigures().And(null, scenario.Sizes));
            yield return total with
            {
                Other = rates.Procedure,
                Model = scenario.Name,
            };
            foreach (var (grade, rejection) in rates.Grades)
            {
                var figures = new Figures(
                    null,
                    (Measure.RejectionRate, rejection.Value),
                    (Measure.SeRejectionRate, rejection.StandardError),
                    (Measure.Obligors, grade.Obligors)
                );
                yield return new(Method.Simulation, figures)
                {
                    Grade = grade.Grade,
                    Other = rates.Procedure,
                    Model = scenario.Name,
                };
            }
        }
    }

    private IEnumerable<Result> ConclusionResults(Scenario scenario)
    {
        foreach (var shares in scenario.Conclusions)
        {
            var figures = shares
                .ToFigures()
                .And(null, [(Measure.Years, plan.Years), (Measure.Books, plan.Books), .. scenario.Sizes]);
            yield return new(Method.SimulatedConclusions, figures)
            {
                Other = shares.Area.ToString().ToLowerInvariant(),
                Model = scenario.Name,
            };
        }
    }

    /// <summary>Where exactly one kind of error varies, each procedure's alarm rate against it.</summary>
    private static IEnumerable<Curve> Sweep(List<Scenario> scenarios)
    {
        bool Varies(int kind) => scenarios.DistinctBy(s => s.Sizes[kind]).Count() > 1;
        if (Enumerable.Range(0, scenarios[0].Sizes.Length).Where(Varies).ToArray() is not [var axis])
            yield break;

        Scenario[] ordered = [.. scenarios.OrderBy(s => s.Sizes[axis].Value)];
        double[] sizes = [.. ordered.Select(s => s.Sizes[axis].Value ?? 0)];
        foreach (var (i, rates) in ordered[0].Procedures.Index())
        {
            double[] alarms = [.. ordered.Select(s => s.Procedures[i].AnyRejection.Value)];
            yield return new("alarms-by-" + ordered[0].Sizes[axis].Name, sizes, alarms) { Model = rates.Procedure };
        }
    }

    /// <summary>One error and what it gave. It has a name where there are several.</summary>
    private sealed record Scenario(
        string? Name,
        Misrating Error,
        IReadOnlyList<ProcedureRates> Procedures,
        IReadOnlyList<LightShares> Conclusions
    )
    {
        public Figure[] Sizes { get; } =
        [(Measure.Shift, Error.Shift), (Measure.Dispersion, Error.Dispersion), (Measure.Factor, Error.Factor)];
    }
}
