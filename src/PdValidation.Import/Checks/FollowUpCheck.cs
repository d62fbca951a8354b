using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Where pdval follows the obligors itself, it must follow them in the way that their rows need.</summary>
internal sealed class FollowUpCheck : IDataCheck
{
    /// <summary>This share of exits biases the default rate by about a seventh, whether they count or not.</summary>
    private const double MostExits = 0.25;

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        if (scan.Rules.Windows is not { } windows)
            yield break;
        if (!windows.AreOfLoans && StandOnce(portfolio.Review))
        {
            yield return new(LoansAsSnapshots(scan.Tables[0]), Doubts.All);
            yield break;
        }

        MappedTable mapped = scan.Tables[0];
        var dated = mapped.UnusedColumns.Where(column => LoanColumns.AreDays(scan.Profile.Of(column), scan.Options));
        if (!mapped.Has(Role.ExitDate) && UnknownExits(mapped.Table, scan.Options, portfolio, dated) is { } unknown)
            yield return unknown;

        bool exitsMatter = portfolio.HasPds && !scan.Options.ExitsAtRisk;
        bool movesRate = windows.ExcludesExits || windows.HorizonMonths > Portfolio.UsualHorizon;
        if (exitsMatter && movesRate && portfolio.Review.ShareOfExits is >= MostExits and var share)
            yield return new(ManyExits(mapped.Table, windows, share), Doubts.Calibration);
    }

    /// <summary>Whether hardly any id comes again. The last cohort may have no later date to show that.</summary>
    private static bool StandOnce(DataReview review)
    {
        const int FewestExits = 5;
        var cohorts = review.Reconciliations;
        var missed = cohorts.Where((cohort, i) => i < cohorts.Count - 1 || cohort.Exits + cohort.Excluded > 0);
        long exits = missed.Sum(cohort => cohort.Exits) + review.ExcludedExits;
        return exits >= FewestExits && missed.Sum(cohort => cohort.Survivors) <= exits / 50;
    }

    private static Question LoansAsSnapshots(MappedTable mapped)
    {
        SourceColumn period = mapped[Role.Period]!;
        string text =
            "hardly any id is there again at the end of its window, as if each row were a loan with a date of its own. "
            + $"If so, name '{period.Name}' with --origination, in place of --period and --snapshots.";
        return mapped.Table.Ask(Codes.KindOfRows, text, period).SettledBy("origination", period.Name);
    }

    /// <summary>For loans without dates of exit. It is a doubt only where a column might hold them.</summary>
    public static Concern? UnknownExits(
        SourceTable table,
        ImportOptions options,
        Portfolio portfolio,
        IEnumerable<SourceColumn> suspects
    )
    {
        bool spansYears = portfolio.HasPdCurve || portfolio.HorizonMonths > Portfolio.UsualHorizon;
        if (!spansYears || !portfolio.HasPds || options is not { Loans: { ExitDate: null }, ExitsAtRisk: false })
            return null;

        const string Text =
            "no column says when loans were repaid, so each counts as on the book for good, which hides PDs that are "
            + "too low. Name that column with --exit-date, give --exit-date none if no loan ends, or "
            + "--exits-at-risk if the PDs allow for it.";
        string[] names = [.. suspects.Select(column => column.Name)];
        Question question = table.Ask(Codes.MissingColumn, Text).SettledBy(Role.ExitDate.Name, [.. names, "none"]);
        return new(question, names.Length > 0 ? Doubts.Calibration : Doubts.None);
    }

    private static Question ManyExits(SourceTable table, OutcomeWindows windows, double share)
    {
        string opening = Invariant(
            $"{100 * share:0}% of the obligors left within their {windows.HorizonMonths} months. "
        );
        const string Curve = "Test each year on those who were there for it, with --pd-curve";
        if (windows.ExcludesExits)
        {
            string leftOut =
                "--exclude-withdrawn drops them but keeps the defaulters, so right PDs look too low. "
                + $"{Curve}, or leave that flag out.";
            return table.Ask(Codes.KindOfRows, opening + leftOut).SettledBy("pd-curve");
        }

        string kept =
            $"They count as survivors, so PDs that are too low can look too high. {Curve}, or give "
            + "--exits-at-risk if the PDs allow for repayment.";
        return table.Ask(Codes.KindOfRows, opening + kept).SettledBy("exits-at-risk", [null]).SettledBy("pd-curve");
    }
}
