using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>Where pdval follows the obligors itself, it must follow them in the way that their rows need.</summary>
internal sealed class FollowUpCheck : IDataCheck
{
    /// <summary>Counted as survivors or left out, so many exits move the default rate by about a seventh.</summary>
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

        bool spansYears = portfolio.HasPdCurve || portfolio.HorizonMonths > Portfolio.UsualHorizon;
        bool exitsMatter = portfolio.HasPds && !scan.Options.ExitsAtRisk;
        if (exitsMatter && spansYears && scan.Options.Loans is { ExitDate: null } && !scan.Tables[0].Has(Role.ExitDate))
            yield return UnknownExits(scan);

        double share = portfolio.Review.ShareOfExits;
        if (
            exitsMatter
            && share >= MostExits
            && (windows.ExcludesExits || windows.HorizonMonths > Portfolio.UsualHorizon)
        )
        {
            yield return new(ManyExits(scan.Tables[0].Table, windows, share), Doubts.Calibration);
        }
    }

    /// <summary>In the last cohort nobody may be missed, as no date follows it.</summary>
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

    /// <summary>It is a doubt only where a column might hold them.</summary>
    private static Concern UnknownExits(PortfolioScan scan)
    {
        bool MayHoldExits(SourceColumn column) =>
            scan.Profile.Of(column) is { Values.Count: > 0 } values
            && values.Holds(text => LoanColumns.IsDay(text, scan.Options));
        string[] suspects = [.. scan.Tables[0].UnusedColumns.Where(MayHoldExits).Select(column => column.Name)];
        string text =
            "no column says when loans were repaid, so each counts as on the book for good, which "
            + "hides PDs that are too low. "
            + "Name that column with --exit-date, give --exit-date none if no loan ends, or "
            + "--exits-at-risk if the PDs allow for it.";
        Question question = scan.Tables[0]
            .Table.Ask(Codes.MissingColumn, text)
            .SettledBy(Role.ExitDate.Name, [.. suspects, "none"]);
        return new(question, suspects.Length > 0 ? Doubts.Calibration : Doubts.None);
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
