using System.Globalization;
using PdValidation.Assessment;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>A score of 9999 or a grade of 99 mostly stands for none, and would rank at one end.</summary>
internal sealed class CodesCheck : IDataCheck
{
    public string? SubjectIn(PortfolioScan scan) =>
        scan.Shape is { HasScores: true } or { HasGrades: true, HasPds: false } ? "codes taken for values" : null;

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        MappedTable mapped = scan.Tables[0];
        Concern?[] concerns = [OfScores(mapped, portfolio), OfGrades(mapped, portfolio), OfPds(mapped, portfolio)];
        return concerns.OfType<Concern>();
    }

    private static Concern? OfScores(MappedTable mapped, Portfolio portfolio)
    {
        if (mapped[Role.Score] is not { } column || mapped.IsFiltered(column))
            return null;

        var scores = portfolio.Cohorts().Select(cohort => cohort.Scores).OfType<RiskDistribution>();
        Doubts doubts = portfolio.Bands is { OfScores: true } ? Doubts.All : Doubts.None;
        return AmongScores(mapped.Table, column, scores, mapped.Options.ScoreSign, doubts);
    }

    /// <param name="table">The table.</param>
    /// <param name="column">Its scores.</param>
    /// <param name="scores">As risks.</param>
    /// <param name="sign">What turns a risk into the score as it is written.</param>
    /// <param name="doubts">What rests on the scores.</param>
    public static Concern? AmongScores(
        SourceTable table,
        SourceColumn column,
        IEnumerable<RiskDistribution> scores,
        double sign,
        Doubts doubts
    )
    {
        var ends = Outliers.EndsOf(scores.SelectMany(score => (Tally[])[score.DefaulterValues, score.SurvivorValues]));
        double Written(double risk) => (sign * risk) + 0.0;
        var codes = Outliers.CodesAmong([.. ends.Select(end => (Written(end.Key), end.Value))], fewestOthers: 8);
        if (codes.Length == 0)
            return null;

        string listed = string.Join(',', codes.Select(code => Invariant($"{code.Value}")));
        string text =
            $"{Phrase.Count(codes.Sum(code => code.Obligors), "obligor")} in '{column.Name}' with {listed}, far from all "
            + $"other scores, may have a code for none. Leave them out with --where \"{column.Name}!={listed}\". "
            + "If it is a score, any --where on that column says so.";
        return new(table.Ask(Codes.SpecialValue, text, column).SettledBy("where", $"{column.Name}!={listed}"), doubts);
    }

    private static Concern? OfGrades(MappedTable mapped, Portfolio portfolio)
    {
        bool goesByLabels = mapped.Has(Role.Grade) && !portfolio.HasPds && mapped.Options.Scale is null;
        if (!goesByLabels || !portfolio.Grades.All(grade => int.TryParse(grade, CultureInfo.InvariantCulture, out _)))
            return null;

        (double, long) Counted(string grade, int position) =>
            (int.Parse(grade, CultureInfo.InvariantCulture), portfolio.Cohorts().Sum(c => c.Grades[position].Obligors));

        var codes = Outliers.CodesAmong([.. portfolio.Grades.Select(Counted)], fewestOthers: 3);
        if (codes.Length == 0 || !codes.All(code => Outliers.LooksLikeCode(code.Value)))
            return null;
        string listed = string.Join(',', codes.Select(code => Invariant($"{code.Value}")));
        string text =
            $"grade {listed} lies far from all others, and may be a code. Give "
            + $"--withdrawn-label {listed} if it means no rating, --default-label {listed} if it means default, "
            + "or list the grades with --scale.";
        Question question = mapped.Table.Ask(Codes.RatingLabel, text, mapped[Role.Grade]);
        return new(
            question.SettledBy("withdrawn-label", listed).SettledBy("default-label", listed),
            Doubts.Ranking | Doubts.Stability
        );
    }

    private static Concern? OfPds(MappedTable mapped, Portfolio portfolio)
    {
        if (mapped[Role.Pd] is not { } column || mapped.IsCounted || mapped.IsFiltered(column))
            return null;

        var pds = portfolio.Cohorts().Select(cohort => cohort.Pds).OfType<RiskDistribution>();
        long defaulters = Outliers.EndsOf(pds.Select(pd => pd.DefaulterValues)).GetValueOrDefault(0);
        if (defaulters < 2)
            return null;
        string text =
            Invariant($"{defaulters:N0} defaulters have a PD of 0, which may be a code for none. ")
            + $"If so, leave such rows out with --where \"{column.Name}>0\".";
        return mapped.Table.Ask(Codes.SpecialValue, text, column).SettledBy("where", $"{column.Name}>0");
    }
}
