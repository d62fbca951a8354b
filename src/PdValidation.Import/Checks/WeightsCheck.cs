using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>
/// A sample that holds all defaulters and a tenth of the others is ten times too risky without its weights.
/// </summary>
internal sealed class WeightsCheck : IDataCheck
{
    private const int MostStrata = 30;
    private const int FewestTelling = 5;

    /// <summary>A sample that was drawn to be rich in defaulters has at least this share of them.</summary>
    private const double LeastShareOfDefaulters = 0.02;

    /// <summary>Where the values are not at hand, as in a database, the name decides.</summary>
    public static IEnumerable<Concern> ByName(SourceTable table, IEnumerable<SourceColumn> unused) =>
        unused.Where(column => column.Wording.IsOfSampleWeights).Take(1).Select(column => Unused(table, column));

    public string? SubjectIn(PortfolioScan scan) =>
        scan.Tables[0].IsCounted || !scan.SawAllColumns ? null : "unused weights";

    /// <summary>In a table by grade, a weight is the grade's share of the book.</summary>
    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        if (scan.Options.Weight is not null || mapped.IsCounted)
            return [];
        bool HoldsWeights(SourceColumn column) =>
            scan.Profile.Of(column) is { Values.Count: > 1 } values
            && values.Holds(text => NumberText.WithEitherMark(text) >= 0);
        Concern[] byName = [.. ByName(mapped.Table, mapped.UnusedColumns.Where(HoldsWeights))];
        return byName.Length > 0 || ByValues(scan) is not { } column ? byName : [Unused(mapped.Table, column)];
    }

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        long rows = scan.Logs.Sum(log => log.Obligors);
        long obligors = portfolio.Cohorts().Sum(cohort => cohort.Process?.Obligors ?? cohort.Total.Obligors);
        if (scan.Tables[0][Role.Weight] is { } column && 2 * obligors < rows && scan.Closing.Label is null)
        {
            string text =
                Invariant($"The weights in '{column.Name}' make {obligors:N0} obligors of {rows:N0}, and the tests ")
                + "take them as counts. Scale them so that the smallest is 1.";
            var question = new Question(Codes.WrongColumn, text) { Column = column.Name };
            yield return new(question.SettledBy(Role.Weight.Name, "none"), Doubts.All);
        }
    }

    private static Concern Unused(SourceTable table, SourceColumn weights)
    {
        string text =
            $"column '{weights.Name}' may hold sample weights, but every row counts once. "
            + "Name it with --weight, or give --weight none.";
        Question question = table.Ask(Codes.UnusedColumn, text, weights);
        return new(question.SettledBy(Role.Weight.Name, weights.Name, "none"), Doubts.All);
    }

    /// <summary>Under any name: 1 for all defaulters, and a few larger numbers for the others.</summary>
    private static SourceColumn? ByValues(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        long defaults = scan.Logs.Sum(log => log.Defaults);
        long obligors = scan.Logs.Sum(log => log.Obligors);
        bool isTelling =
            Math.Min(defaults, obligors - defaults) >= FewestTelling && defaults >= LeastShareOfDefaulters * obligors;
        if (!isTelling || scan.Rules.Windows is not null || mapped[Role.Default] is not { } flags)
            return null;

        static bool IsOne(ProfiledValue weight) => NumberText.WithEitherMark(weight.Text) == 1;
        bool MayWeigh(ColumnProfile values) =>
            values is { HasGaps: false, Values.Count: > 1 and <= MostStrata }
            && values.Holds(text => NumberText.WithEitherMark(text) >= 1)
            && values.Values.Where(IsOne).Sum(weight => weight.Rows) is var ones
            && ones >= defaults
            && ones - defaults <= scan.Profile.Rows - obligors;
        string[] defaulted = scan.OutcomesMet(defaulted: true);
        bool Weighs(ColumnProfile crossed) =>
            crossed.Values.All(weight => weight.Beside.Texts.All(flag => defaulted.Contains(flag) == IsOne(weight)));
        SourceColumn[] suspects = [.. mapped.UnusedColumns.Where(column => MayWeigh(scan.Profile.Of(column)))];
        return suspects.Zip(scan.Crossed(suspects, flags)).FirstOrDefault(pair => Weighs(pair.Second)).First;
    }
}
