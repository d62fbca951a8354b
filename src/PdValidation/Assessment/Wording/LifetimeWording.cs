using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Lifetime;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Wording;

/// <summary>Words what PD curves, vintages, stages and exits show.</summary>
internal static class LifetimeWording
{
    /// <summary>Counted as survivors, so many exits lower the default rate by about a twentieth.</summary>
    private const double LeastExitsTold = 0.1;

    /// <summary>Null for another kind of problem.</summary>
    public static string? Title(Problem problem) =>
        problem.Lead switch
        {
            LaterYearsSignal signal => Claim(signal),
            _ when problem.Kind == ProblemKind.YoungVintage => "The newest loans default faster than earlier ones did",
            _ => null,
        };

    public static string Of(LaterYearsSignal signal)
    {
        var years = signal.Years;
        long defaults = years.Sum(year => year.Defaults);
        double forecast = years.Sum(year => year.Forecast);
        string span =
            years.Count == 1
                ? $"year {Phrase.Count(years[0].Year)}"
                : $"years {Phrase.Count(years[0].Year)} to {Phrase.Count(years[^1].Year)}";
        string size =
            forecast > 0 ? $"{Phrase.Multiple(defaults / forecast)} times the forecast" : "not forecast at all";
        string cause = years.Any(year => year.CalendarYears > 0)
            ? "Year 1 met the same economy and fared otherwise"
            : "Good and bad years hardly explain that";
        return $"Defaults in {span} were {size} ({Phrase.Count(defaults)} against {Phrase.Expected(forecast)}). "
            + $"{cause}, so {Phrase.Uncapitalised(Claim(signal))}.";
    }

    /// <summary>The curve's last well-observed year; null without a curve, or before any second year is over.</summary>
    public static string? Cumulative(SubPortfolio book)
    {
        const double LeastShareFollowed = 0.02;
        var years = TermStructure.Estimate((book.AsForecast ?? book).Populated);
        var last = years.LastOrDefault(year => year.AtRisk >= LeastShareFollowed * years[0].AtRisk);
        if (!book.Portfolio.HasPdCurve || last is not { ForecastCumulative: { } forecast })
            return null;
        return last.Year == 1
            ? "No cohort has a whole second year yet, so the rest of the curve is untested."
            : $"The {Phrase.Spelt(last.Year)}-year default rate was {Phrase.Percent(last.ObservedCumulative)}, against "
                + $"{Phrase.Percent(forecast)} forecast.";
    }

    /// <summary>Null where too few left to matter.</summary>
    public static string? Exits(Portfolio portfolio)
    {
        if (portfolio.Review.ShareOfExits is not (>= LeastExitsTold and var share))
            return null;
        string fate = portfolio.Review.ExcludedExits > 0 ? "are left out" : "count as survivors";
        string window =
            portfolio.HorizonMonths == Portfolio.UsualHorizon
                ? "a year"
                : $"{Phrase.Count(portfolio.HorizonMonths)} months";
        string year = portfolio.HasPdCurve ? " of year 1" : "";
        return $"Exits within {window} were {Phrase.Percent(share, 2)}, and {fate}{year}.";
    }

    public static string OfYoungVintages(TestOutcome outcome)
    {
        static string Sized(Result vintage) =>
            $"The loans of {vintage.Other} have so far had "
            + $"{Phrase.Multiple(vintage[Measure.RatioToMature] ?? 0)} times "
            + "the defaults of the mature vintages at the same age and PDs "
            + $"({Phrase.Count(vintage[Measure.Defaults] ?? 0)} "
            + $"against {Phrase.Expected(vintage[Measure.ExpectedFromMature] ?? 0)}).";
        var flagged = outcome.Results.Where(vintage => vintage.Light >= Light.Amber);
        return $"{string.Join(' ', flagged.Select(Sized))} That may be the lending or the economy.";
    }

    public static string Of(StagingRemark remark)
    {
        StageLead[] leads = [.. remark.Staging.Leads.Where(lead => lead.Defaults > 0)];
        if (leads is not [var latest, ..])
            return "No defaulter was seen in stage 1 or 2 beforehand, so the stages cannot be judged.";

        static string Foreseen(StageLead lead) => Phrase.Percent(1 - ((double)lead.InStageOne / lead.Defaults), 2);
        var earlier = leads.Skip(1).Select(lead => $"{Foreseen(lead)} {Phrase.Count(lead.Months)} months before");
        var times = earlier.Prepend($"{Foreseen(latest)} were in stage 2 at the snapshot before");
        return $"Of {Phrase.Count(latest.Defaults, "default")}, {Phrase.List(times)}.";
    }

    private static string Claim(LaterYearsSignal signal) =>
        $"The lifetime PDs {(signal.Light == Light.Red ? "are" : "may be")} too "
        + $"{(signal.Direction == Direction.TooLow ? "low" : "high")} from year {Phrase.Count(signal.Years[0].Year)}";
}
