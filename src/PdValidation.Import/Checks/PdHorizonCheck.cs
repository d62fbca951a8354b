using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>PDs of one horizon must not be tested on the defaults of another.</summary>
internal sealed class PdHorizonCheck : IDataCheck
{
    /// <summary>No real book's risk in year 2 is below this share of that in year 1.</summary>
    private const double LeastLaterRisk = 1.0 / 3;

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        if (mapped[Role.Pd] is not { } pd || !(scan.Shape.HasOutcomes || scan.Options.History is not null))
            return [];
        SourceColumn? outcome = scan.Rules.Windows is null ? mapped[Role.Default] ?? mapped[Role.Defaults] : null;
        return ByName(mapped.Table, pd, outcome, scan.Shape.HorizonMonths, mapped.UnusedColumns);
    }

    /// <param name="table">The table.</param>
    /// <param name="pd">The column of its PDs.</param>
    /// <param name="outcome">That of ready-made outcomes, whose name may state their horizon.</param>
    /// <param name="horizon">Null where it is not stated.</param>
    /// <param name="unused">Columns that may hold the right PDs.</param>
    public static IEnumerable<Concern> ByName(
        SourceTable table,
        SourceColumn pd,
        SourceColumn? outcome,
        int? horizon,
        IEnumerable<SourceColumn> unused
    )
    {
        int tested = horizon ?? outcome?.Wording.HorizonMonths ?? Portfolio.UsualHorizon;
        int? named = pd.Wording.HorizonMonths;
        bool isLifetime = pd.Wording.IsOfLifetime && outcome?.Says(Term.Years) != true;
        bool fits = named is null ? !isLifetime || tested > Portfolio.UsualHorizon : named == tested;
        if (fits)
            yield break;

        string span = named is null ? "a lifetime" : Invariant($"{named} months");
        string text =
            $"column '{pd.Name}' is named as the PD of {span}, "
            + Invariant($"but the defaults are those of {tested} months. ")
            + "Name the PD of that horizon with --pd, give its own --horizon, or test every year with --pd-curve.";
        var fitting = PdColumns.For(tested, unused).Select(column => column.Name);
        yield return new(table.Ask(Codes.WrongColumn, text, pd).SettledBy(Role.Pd.Name, fitting), Doubts.Calibration);
    }

    /// <summary>Yearly PDs that happen to rise pass for a cumulative curve, which then hardly climbs.</summary>
    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        YearCount[] years = YearCount.Pool(portfolio.Cohorts().SelectMany(cohort => cohort.YearsAhead ?? []));
        if (!portfolio.HasPdCurve || scan.Options.CurveForm is not null || years is not [var first, var second, ..])
            yield break;
        double fall = second.Expected / second.Time / (first.Expected / first.Time);
        if (!(fall < LeastLaterRisk))
            yield break;
        string text =
            Invariant($"read as cumulative, the curve gives year 2 only {100 * fall:0}% of the risk of year 1, as if ")
            + "its columns held each year's own PD. Say what they hold with --curve-form marginal, "
            + "conditional or cumulative.";
        Question question = scan.Tables[0].Table.Ask(Codes.WrongColumn, text);
        yield return new(question.SettledBy("curve-form", "marginal", "conditional", "cumulative"), Doubts.Calibration);
    }
}
