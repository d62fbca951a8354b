using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>An observed default rate that is taken for the PD passes every test.</summary>
internal sealed class ObservedRateCheck : IDataCheck
{
    private const int FewestTellingGrades = 3;
    private const int MostDecimals = 8;
    private const double ChanceOfAForecast = 0.001;

    public string? SubjectIn(PortfolioScan scan) =>
        scan.Shape is { HasPds: true, HasOutcomes: true } && scan.Options.Pd is null
            ? "an observed rate taken for the PD"
            : null;

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        if (SubjectIn(scan) is null || scan.Tables[0][Role.Pd] is not { } column)
            yield break;

        var name = column.Wording;
        bool isCalledObserved = name.Says(Term.Observed) || name.IsObservedRate;
        IEnumerable<string?> segments = portfolio.Segments.Prepend(null);
        GradeCount[] CountsOf(IEnumerable<string?> parts) =>
            [
                .. parts
                    .SelectMany(portfolio.Cohorts)
                    .SelectMany(cohort => cohort.Populated)
                    .Where(grade => grade.Defaults > 0),
            ];

        bool isCalledPd = Role.Pd.Fit(name) == Certainty.Sure;
        int written = DecimalsIn(scan, column);
        bool Matches(GradeCount[] counts) => EqualTheirRates(counts, written) && !(isCalledPd && LookDesigned(counts));
        bool matches = Matches(CountsOf(segments.Take(1))) || Matches(CountsOf(segments.Skip(1)));
        if (!matches && !isCalledObserved)
            yield break;

        string sign = matches ? "equals the default rate of every grade" : "is named like an observed rate";
        string text =
            $"column '{column.Name}' {sign}, so the defaults may be tested against themselves. "
            + "Name the column of forecasts with --pd, even if it is this one.";
        Question question = scan.Tables[0].Table.Ask(Codes.WrongColumn, text, column);
        yield return new(question.SettledBy(Role.Pd.Name, "none", column.Name), Doubts.Calibration);
    }

    /// <summary>To the last written digit, and more nearly than a true forecast would come by chance.</summary>
    private static bool EqualTheirRates(GradeCount[] counts, int writtenDecimals)
    {
        if (counts.Length < FewestTellingGrades || counts.Any(grade => grade.Pd is null))
            return false;

        int decimals = Math.Min(writtenDecimals, counts.Max(grade => DecimalsOf(grade.Pd!.Value)));
        double halfStep = 0.5001 * Math.Pow(10, -decimals);
        bool IsNear(GradeCount grade) =>
            Math.Abs(grade.Pd!.Value - ((double)grade.Defaults / grade.Obligors)) <= halfStep;

        double ChanceOfBeingNear(GradeCount grade)
        {
            double outcomesThatMatch = Math.Max(1, 2 * halfStep * grade.Obligors);
            double spread = Math.Sqrt(2 * Math.PI * grade.Obligors * grade.Pd!.Value * (1 - grade.Pd.Value));
            return Math.Min(1, outcomesThatMatch / spread);
        }

        return counts.All(IsNear)
            && counts.Sum(grade => Math.Log(ChanceOfBeingNear(grade))) < Math.Log(ChanceOfAForecast);
    }

    /// <summary>
    /// A scale's PDs are round, or the same in every period. A made-up example may then meet them exactly.
    /// </summary>
    private static bool LookDesigned(GradeCount[] counts)
    {
        var pdsByGrade = counts.ToLookup(grade => grade.Grade, grade => grade.Pd);
        bool areConstant = pdsByGrade.Count < counts.Length && pdsByGrade.All(pds => pds.Distinct().Count() == 1);
        bool IsRound(double pd) => pd * Math.Pow(10, DecimalsOf(pd)) < 100;
        return areConstant || 2 * counts.Count(grade => IsRound(grade.Pd!.Value)) > counts.Length;
    }

    /// <summary>The mean of rows that were added up has more digits than any of them, and is no more exact.</summary>
    private static int DecimalsIn(PortfolioScan scan, SourceColumn column)
    {
        NumberColumn pds = scan.Tables[0].Numbers(Role.Pd)!;
        var written = scan.Profile.Of(column).Values.Select(value => pds.ValueOf(value.Text, value.Kind));
        return written.Select(DecimalsOf).DefaultIfEmpty(MostDecimals).Max();
    }

    private static int DecimalsOf(double pd) =>
        Enumerable
            .Range(0, MostDecimals)
            .TakeWhile(decimals => Math.Abs(Math.Round(pd, decimals) - pd) > 1e-12)
            .Count();
}
