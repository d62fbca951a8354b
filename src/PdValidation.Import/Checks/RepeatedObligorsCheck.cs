using MathNet.Numerics.Statistics;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>A row for each facility counts an obligor, and its default, several times.</summary>
/// <remarks>The obligors' column has many values, and the rows that share one share their rating and outcome.</remarks>
internal sealed class RepeatedObligorsCheck : IDataCheck
{
    /// <summary>More than any scale has grades.</summary>
    private const int FewestObligors = 61;
    private const int MostRowsOfAnObligor = 10;
    private const double LeastAgreement = 0.75;
    private const double MostByChance = 1e-9;

    /// <summary>Beyond this rank correlation with the rating, a column is a score and no id.</summary>
    private const double MostLikeRisk = 0.8;

    public string? SubjectIn(PortfolioScan scan) =>
        IsOpen(scan.Tables[0]) && scan.SawAllColumns ? "obligors with several rows" : null;

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        MappedTable mapped = scan.Tables[0];
        if (!IsOpen(mapped))
            yield break;
        SourceColumn rating = mapped.Rating;
        int periods = portfolio.Periods.Count + (scan.Closing.Label is null ? 0 : 1);
        SourceColumn[] suspects = [.. mapped.UnusedColumns.Where(column => MayBeIds(scan.Profile.Of(column), periods))];

        // Each value's rows are tallied by rating, outcome and period. The rating stands in for any that is missing.
        var crossed = scan.Crossed(suspects, rating, mapped[Role.Default] ?? rating, mapped[Role.Period] ?? rating);
        foreach (var (column, obligors) in suspects.Zip(crossed))
        {
            if (RepeatedShare(obligors, mapped.Has(Role.Period)) is not (> 0 and var share) || IsScore(obligors))
                continue;
            string text =
                $"column '{column.Name}' looks like the obligors, some with several rows: "
                + Invariant(
                    $"{(obligors.IsWhole ? "" : "about ")}{100 * share:0}% of the rows repeat one, with its rating and outcome. "
                )
                + "Every row is counted, which makes the tests surer than the data are. "
                + "Merge them with --merge-by, or give --id none if the rows are what is rated.";
            Question question = mapped.Table.Ask(Codes.RepeatedObligors, text, column);
            question = question.SettledBy(MergeColumn.Setting, column.Name).SettledBy(Role.Id.Name, "none");
            yield return new(question with { Setting = MergeColumn.Setting }, Doubts.All);
            yield break;
        }
    }

    private static bool IsOpen(MappedTable mapped) =>
        !mapped.IsCounted && mapped.Options is { Id: null, MergeBy: null, History: null, HasWindows: false };

    /// <summary>Many values, each on a few rows, and no amounts with their cents.</summary>
    private static bool MayBeIds(ColumnProfile values, int periods) =>
        values.Values.Count >= FewestObligors
        && values.Rows > values.Values.Count
        && values.Rows <= (long)MostRowsOfAnObligor * periods * values.Values.Count
        && !values.Mostly(text => NumberText.WithEitherMark(text) is { } number && !double.IsInteger(number));

    /// <summary>
    /// The share of the rows that repeat a value within a period; 0 unless they agree far beyond chance.
    /// </summary>
    private static double RepeatedShare(ColumnProfile obligors, bool hasPeriods)
    {
        var inPeriods = obligors
            .Values.SelectMany(obligor => obligor.Beside.Entries.GroupBy(facts => hasPeriods ? facts.Texts[2] : ""))
            .ToArray();
        double rows = inPeriods.Sum(same => same.Sum(facts => facts.Rows));
        double repeats = rows - inPeriods.Length;
        double agreeing = inPeriods.Sum(same => same.Max(facts => facts.Rows) - 1) / repeats;
        var alike = inPeriods.SelectMany(same => same).GroupBy(facts => (facts.Texts[0], facts.Texts[1]));
        double byChance = alike.Sum(same => Math.Pow(same.Sum(facts => facts.Rows) / rows, 2));

        // Chernoff's bound on the chance of so much agreement. Long runs agree with their commonest row more often.
        byChance = Math.Min(1, byChance * Math.Sqrt(rows / inPeriods.Length));
        double disagreeing = agreeing < 1 ? (1 - agreeing) * Math.Log((1 - agreeing) / (1 - byChance)) : 0;
        double divergence = (agreeing * Math.Log(agreeing / byChance)) + disagreeing;
        bool isTelling =
            agreeing >= LeastAgreement && agreeing > byChance && Math.Exp(-repeats * divergence) <= MostByChance;
        return isTelling ? repeats / rows : 0;
    }

    /// <summary>A score fixes the rating too, but rises or falls with it.</summary>
    private static bool IsScore(ColumnProfile obligors)
    {
        var rated = obligors
            .Values.Select(value =>
                (
                    Number: NumberText.WithEitherMark(value.Text) ?? double.NaN,
                    Rating: value.Beside.Entries.MaxBy(facts => facts.Rows)!.Text
                )
            )
            .ToArray();
        if (rated.Any(value => double.IsNaN(value.Number)))
            return false;
        var meanOf = rated
            .GroupBy(value => value.Rating, value => value.Number)
            .ToDictionary(same => same.Key, same => same.Average());
        var numbers = rated.Select(value => value.Number);

        // Where nearly each has a PD of its own, any number would follow the mean of its PD, so the PD itself serves.
        bool areGrades = 2 * meanOf.Count <= rated.Length;
        var risks = rated.Select(value =>
            areGrades ? meanOf[value.Rating] : NumberText.WithEitherMark(value.Rating) ?? 0
        );
        return Math.Abs(Correlation.Spearman(numbers, risks)) > MostLikeRisk;
    }
}
