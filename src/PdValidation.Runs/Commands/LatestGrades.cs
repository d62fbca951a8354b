using PdValidation.Assessment;
using PdValidation.Assessment.Batteries;
using PdValidation.Import;
using PdValidation.Portfolios;
using PdValidation.Runs.Input;
using PdValidation.Runs.Requests;

namespace PdValidation.Runs.Commands;

/// <summary>The book that a calculator plans with: the latest period of the data, each grade with its PD.</summary>
internal sealed record LatestGrades(GradeCount[] Grades, string Period, ImportedPortfolio Data)
{
    /// <summary>An empty grade takes its PD from an earlier period, and is left out where it never has one.</summary>
    public static LatestGrades Read(Invocation run)
    {
        var data = Source.Portfolio(run);
        if (!data.Portfolio.HasPds)
            throw new InvalidInputException($"'{run.Verb.Name}' needs PDs. {Requirement.Pds.Remedy}");
        var cohorts = data.Portfolio.Cohorts();
        var latest = cohorts.Last(c => c.Total.Obligors > 0);
        var grades = latest.Grades.Select(
            (g, i) =>
                new GradeCount(
                    g.Grade,
                    g.Obligors,
                    0,
                    g.Pd ?? cohorts.Select(c => c.Grades[i].Pd).LastOrDefault(pd => pd is not null)
                )
        );
        return new([.. grades.Where(g => g.Pd is not null)], latest.Period.Label, data);
    }

    /// <summary>The periods of the data whose default windows do not overlap.</summary>
    public int Years => new SubPortfolio(Data.Portfolio, null, new()).History.Cohorts.Count;

    /// <summary>Adds the data's warnings, and says which period was taken.</summary>
    public ResultSet Described(ResultSet results) =>
        (
            Data.Portfolio.Periods.Count == 1
                ? results
                : results with
                {
                    Findings =
                    [
                        .. results.Findings,
                        new(
                            Area.Planning,
                            null,
                            $"The grades' sizes and PDs are those of {Period}, the latest period."
                        ),
                    ],
                }
        ).Questioned(Data.Portfolio.Questions);
}
