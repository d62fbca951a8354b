using PdValidation.Import.Rows;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>The checks that the tables of every reader meet, in the order of their warnings.</summary>
internal static class DataChecks
{
    private static readonly IDataCheck[] All =
    [
        new CautionsCheck(),
        new TimeZoneCheck(),
        new SkippedRowsCheck(),
        new FilterCheck(),
        new StatedTotalsCheck(),
        new SummedPartCheck(),
        new GuessedColumnsCheck(),
        new SamplesCheck(),
        new SeveralModelsCheck(),
        new PooledRowsCheck(),
        new CopiesCheck(),
        new CountColumnCheck(),
        new RepeatedObligorsCheck(),
        new WeightsCheck(),
        new PeriodColumnCheck(),
        new GradeColumnCheck(),
        new OutcomeColumnCheck(),
        new StatusAtStartCheck(),
        new ImmatureLoansCheck(),
        new PdHorizonCheck(),
        new FollowUpCheck(),
        new DirectionCheck(),
        new ObservedRateCheck(),
        new CodesCheck(),
        new MixedUnitsCheck(),
        new MissingAmountsCheck(),
        new DefaultValueCheck(),
    ];

    /// <summary>Of the latest pass: each table in turn, and then all together.</summary>
    public static DataReview Review(PortfolioScan scan)
    {
        var ofTables = scan.Logs.SelectMany(log => All.SelectMany(check => check.OfTable(log)));
        var own = new DataReview
        {
            Concerns = [.. Specific([.. ofTables, .. All.SelectMany(check => check.OfAllTables(scan))])],
            ChecksMade = [.. All.Select(check => check.SubjectIn(scan)).OfType<string>().Distinct()],
            PassedOver = [.. PassedOver.In(scan)],
            Hints = [.. Hints.On(scan)],
        };
        return own.And(scan.Rules.Windows?.Review ?? DataReview.None);
    }

    /// <summary>
    /// Adds the concerns about what was counted. Every reader must end with this, since <see cref="Review"/> has claimed
    /// these checks too.
    /// </summary>
    public static Portfolio Reviewed(PortfolioScan scan, Portfolio portfolio) =>
        portfolio.With(new() { Concerns = [.. All.SelectMany(check => check.OfPortfolio(scan, portfolio))] });

    /// <summary>A doubt that says which rows are pooled makes the general warning of pooled rows needless.</summary>
    private static IEnumerable<Concern> Specific(Concern[] concerns) =>
        concerns.Where(concern =>
            concern is not { Question.Code: Codes.PooledRows, Doubts: Doubts.None }
            || !concerns.Any(other =>
                other is { Question.Code: Codes.PooledRows or Codes.UnusedColumn, Doubts: not Doubts.None }
            )
        );
}
