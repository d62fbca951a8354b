using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>A column that is named like the grades must not stand in for one that is the grades.</summary>
internal sealed class GradeColumnCheck : IDataCheck
{
    public string? SubjectIn(PortfolioScan scan) =>
        scan is { Options: { Grade: null, Bins: null, Scale: null }, Shape.HasPds: true, SawAllColumns: true }
            ? "grades under another name"
            : null;

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        MappedTable mapped = scan.Tables[0];
        SourceColumn[] labels = [.. mapped.UnusedColumns.Where(column => scan.Profile.Of(column).MayBeGrades())];
        if (scan.Options.Grade is not null || mapped[Role.Pd] is not { } pd || mapped[Role.Grade] is not { } found)
            yield break;
        if (labels.Length == 0 || !(ExplainedByGrades(portfolio) < ValueKinds.ExplainedByOthers))
            yield break;
        var crossed = labels.Zip(scan.Crossed(labels, pd));
        if (crossed.FirstOrDefault(pair => pair.Second.AreGrades(mapped.IsCounted)).First is not { } rival)
            yield break;
        string text =
            $"column '{found.Name}' is taken as the grades, but the PDs follow '{rival.Name}'. Name the right one with --grade.";
        Question question = mapped.Table.Ask(Codes.WrongColumn, text, found);
        yield return new(question.SettledBy(Role.Grade.Name, rival.Name, found.Name), Doubts.All);
    }

    /// <summary>The share of the PDs' variance that lies between the grades, in the latest period.</summary>
    private static double ExplainedByGrades(Portfolio portfolio)
    {
        Cohort latest = portfolio.Cohorts()[^1];
        if (latest.Pds is not { } pds || latest.Total.Pd is not { } mean)
            return double.NaN;
        double total = 0;
        foreach (Tally tally in (Tally[])[pds.DefaulterValues, pds.SurvivorValues])
        {
            for (int i = 0; i < tally.Length; i++)
                total += tally.CountAt(i) * (tally.Values[i] - mean) * (tally.Values[i] - mean);
        }

        return latest.Populated.Sum(grade => grade.Obligors * Math.Pow(grade.Pd!.Value - mean, 2)) / total;
    }
}
