using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Checks;

/// <summary>A ready-made flag of a loan that is younger than its window has not had the time to turn.</summary>
/// <remarks>
/// An age that the model uses is much the same in every period. An age on the day of the extract falls from each
/// vintage to the next, and that is the sign.
/// </remarks>
internal sealed class ImmatureLoansCheck : IDataCheck
{
    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        if (scan.Rules.Windows is not null || !scan.Shape.HasOutcomes || mapped[Role.Period] is not { } period)
            yield break;

        int horizon = scan.Options.HorizonMonths ?? Portfolio.UsualHorizon;
        bool MayBeAge(SourceColumn column) =>
            column.Wording.IsOfAge
            && scan.Profile.Of(column) is var values
            && values.Holds(NumberText.IsNumber)
            && MonthsIn(values).Any(months => months < horizon)
            && MonthsIn(values).Any(months => months >= horizon);
        bool FallsByVintage(SourceColumn age)
        {
            var byPeriod = scan.Crossed([period], age)[0].Values.Select(vintage => MonthsIn(vintage.Beside));
            double[][] ages = [.. byPeriod.Where(months => months.Length > 0).OrderBy(months => months.Average())];
            return ages is [var youngest, .., var oldest] && youngest.Min() < horizon && youngest.Max() <= oldest.Min();
        }

        if (mapped.UnusedColumns.Where(MayBeAge).FirstOrDefault(FallsByVintage) is not { } onBook)
            yield break;
        string mature = Invariant($"{onBook.Name}>={horizon}");
        string text =
            Invariant($"by column '{onBook.Name}', the latest loans have been on the book for less than {horizon} ")
            + $"months, so their defaults are not all in. Leave them out with --where \"{mature}\", if each flag "
            + "covers just that window; or give their dates with --origination and --default-date.";
        Question question = mapped.Table.Ask(Codes.KindOfRows, text, onBook);
        yield return new(question.SettledBy("where", mature), Doubts.Calibration);
    }

    /// <summary>Dates of default that nobody uses show when the extract was made.</summary>
    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        const int FewestDates = 30;
        const int MonthsOfGrace = 3;
        bool hasStatedOutcomes = portfolio.HasOutcomes && scan.Rules.Windows is null && scan.Options.History is null;
        if (!hasStatedOutcomes || portfolio.Periods[^1] is not { Start: { } start } latest)
            yield break;

        // Whichever of day and month is first.
        static DateOnly? LatestOf(string text) =>
            new[] { DateOrder.Dmy, DateOrder.Mdy }.Max(order => DateText.Parse(text, order));
        MappedTable mapped = scan.Tables[0];
        foreach (var column in mapped.UnusedColumns.Where(c => c.Says(Term.Default) && !c.Says(Term.Past)))
        {
            ColumnProfile dates = scan.Profile.Of(column);
            if (dates.Values.Count < FewestDates || !LoanColumns.AreDays(dates, scan.Options))
                continue;
            DateOnly? last = dates.Texts.Where(text => !Words.IsNoDate(text)).Max(LatestOf);
            if (!(last > start && last < start.AddMonths(portfolio.HorizonMonths - MonthsOfGrace)))
                continue;
            string text =
                Invariant($"the defaults in column '{column.Name}' end around {last:yyyy-MM}, before the window of ")
                + $"{latest.Label} is over. Leave out the immature periods with --where; or where a row is one loan, "
                + $"name its own date with --origination, and give --default-date \"{column.Name}\".";
            Question question = mapped.Table.Ask(Codes.KindOfRows, text, column);
            yield return new(question.SettledBy("origination"), Doubts.Calibration);
        }
    }

    private static double[] MonthsIn(ColumnProfile values) =>
        [.. values.Texts.Select(NumberText.WithEitherMark).OfType<double>()];
}
