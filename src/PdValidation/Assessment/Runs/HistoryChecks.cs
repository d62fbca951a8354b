using PdValidation.Calibration;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Assessment;

/// <summary>Holds a stated recalibration and the markets against the periods and segments of the data.</summary>
internal static class HistoryChecks
{
    private const int MostListed = 12;

    /// <summary>
    /// The settings with the data's own spellings, and with a market for the whole book if any is given.
    /// </summary>
    /// <exception cref="InvalidInputException">A period or segment is unknown, or a market lacks a year.</exception>
    public static ValidationSettings Settle(Portfolio portfolio, ValidationSettings settings)
    {
        settings = settings with
        {
            Recalibrated = settings.Recalibrated is { } typed ? FirstPeriod(portfolio, typed) : null,
            SegmentMarkets = OfSegments(portfolio, settings),
        };
        if (settings is { Market: null, SegmentMarkets.Count: 0 })
            return settings;

        foreach (var (segment, market) in settings.SegmentMarkets)
            RequireYears(portfolio, segment, market);
        settings = settings with { Market = settings.Market ?? Mixed(portfolio, settings.SegmentMarkets) };
        RequireYears(portfolio, null, settings.Market);
        return settings;
    }

    /// <summary>
    /// The settings for simulated histories of some length. They have one market, and as many years since a
    /// recalibration as the data do.
    /// </summary>
    public static ValidationSettings ForSimulation(Portfolio portfolio, ValidationSettings settings, int years)
    {
        string? first = null;
        if (settings.Recalibrated is { } typed)
        {
            var since = new Batteries.SubPortfolio(
                portfolio,
                null,
                new() { Recalibrated = FirstPeriod(portfolio, typed) }
            );
            first = Invariant($"{Math.Max(1, years + 1 - since.InForce.History.Cohorts.Count)}");
        }

        var market = settings.Market
            ?? (settings.SegmentMarkets.Count == 0 ? null : Mixed(portfolio, settings.SegmentMarkets));
        return settings with { Recalibrated = first, Market = market };
    }

    /// <summary>A date or a year that names no period stands for the first one from then on.</summary>
    private static string FirstPeriod(Portfolio portfolio, string typed)
    {
        Period[] periods = [.. portfolio.Cohorts().Where(c => c.Total.Obligors > 0).Select(c => c.Period)];
        var day = DateText.Parse(typed.Trim(), DateOrder.Dmy);
        bool isClear = day == (DateText.Parse(typed.Trim(), DateOrder.Mdy) ?? day);
        var named = periods.FirstOrDefault(period => LabelText.Key(period.Label) == LabelText.Key(typed))
            ?? periods.FirstOrDefault(period => isClear && period.Start >= day);
        if (named is not null)
            return named.Label;

        string[] labels = [.. periods.Select(period => period.Label)];
        string text =
            $"There is no period '{typed}' from which the ratings were recalibrated. Give --recalibrated the first "
            + $"period with the new ratings: one of {Phrase.List(labels.Reverse(), MostListed)}.";
        if (isClear && day > periods.LastOrDefault()?.Start)
            text += " Leave the flag out if no period has them yet.";
        throw new InvalidInputException(new Question("unknown-period", text).SettledBy("recalibrated"));
    }

    private static Dictionary<string, MarketRates> OfSegments(Portfolio portfolio, ValidationSettings settings)
    {
        var markets = settings.SegmentMarkets.Where(market => portfolio.Segments.Contains(market.Key)).ToDictionary();
        bool coversBook = markets.Count > 0 && markets.Count == portfolio.Segments.Count;
        return settings.Market is not null || settings.SegmentMarkets.Count == 0 || coversBook
            ? markets
            : throw new InvalidInputException(
                "Give a market for every segment of the book, or one for the whole book."
            );
    }

    /// <summary>The segments' rates in the years that all have, weighted by the segments' obligors.</summary>
    private static MarketRates Mixed(Portfolio portfolio, IReadOnlyDictionary<string, MarketRates> markets)
    {
        var obligors = markets.Keys.ToDictionary(s => s, s => (double)portfolio.Cohorts(s).Sum(c => c.Total.Obligors));
        var years = markets
            .Values.Select(market => market.ByYear.Keys)
            .Aggregate((some, others) => some.Intersect(others));
        double Rate(int year) => markets.Sum(m => obligors[m.Key] * m.Value.ByYear[year]) / obligors.Values.Sum();
        return new(years.ToDictionary(year => year, Rate));
    }

    private static void RequireYears(Portfolio portfolio, string? segment, MarketRates market)
    {
        Period[] periods = [.. portfolio.Cohorts(segment).Where(c => c.Total.Obligors > 0).Select(c => c.Period)];
        if (periods.FirstOrDefault(period => period.Start is null) is { } undated)
        {
            string cause =
                undated.Label == Period.Only
                    ? "The data have no periods"
                    : $"The period '{undated.Label}' is no year or date";
            string text =
                $"{cause}, so the market's years cannot be matched. Name a column of years or dates with --period.";
            throw new InvalidInputException(new Question("undated-periods", text).SettledBy("period"));
        }

        var needed = periods.SelectMany(period => MarketRates.YearsOf(period.Start!.Value, portfolio.HorizonMonths));
        string[] missing =
        [
            .. needed.Select(part => part.Year).Except(market.ByYear.Keys).Select(year => Invariant($"{year}")),
        ];
        if (missing.Length > 0)
        {
            string whose = segment is null ? "The market" : $"The market of segment {segment}";
            throw new InvalidInputException(
                $"{whose} has no rate for {Phrase.List(missing, MostListed)}, in which the book's defaults were counted. "
                    + "Add the missing years to the --market file, or leave those periods out of the data."
            );
        }
    }
}
