using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Calibration;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Wording;

/// <summary>
/// Words the conclusion on calibration: the size of the error, how sure that is, and what was assumed.
/// </summary>
internal static class ConclusionWording
{
    /// <summary>Beside this multiple of the forecast, a reader would not believe "no sign".</summary>
    private const double NoticeableExcess = 1.2;

    public static string Of(CalibrationOutcome outcome)
    {
        string?[] sentences =
        [
            ChangeWording.OfChanges(outcome.Book),
            outcome.Signals.Count == 0 ? $"{Overall(outcome)} {NoSignal(outcome)}" : Signals(outcome),
            LifetimeWording.Cumulative(outcome.Book),
            LifetimeWording.Exits(outcome.Book.Portfolio),
            WhatWouldSettle(outcome),
        ];
        return string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));
    }

    public static string Assumptions(CalibrationOutcome outcome)
    {
        var settings = outcome.Book.Settings;
        string source = settings.Correlation.IsAssetClass ? $" (Basel, {settings.Correlation})" : "";
        if (outcome.Level?.Rule.Under == Yardstick.Foresight)
        {
            string variance = Invariant($"{settings.Policy.ValueOf(Limit.UnforeseenVariance):0.####}");
            return "The PDs are taken to foresee the economy, so good and bad years are no excuse, beyond a small part "
                + $"that nobody could foresee (a variance of {variance} on the probit scale).";
        }

        if (outcome.Level?.Rule.Under == Yardstick.Market)
            return OfMarket(outcome.Book);
        if (outcome.Level is not null && outcome.Book.History.Levels.OfHistory is { RhoAssumed: { } assumed } level)
        {
            string persistence = Invariant($"{settings.Persistence:0.###}");
            return $"The asset correlation, which is how much good and bad years move all defaults together, "
                + $"is assumed to be {Rho(assumed)}{source}; this history shows {Estimate(level)}, on which "
                + "the range of the true PDs rests. Good and "
                + $"bad years are assumed to come in runs (a persistence of {persistence}).";
        }

        var pds = ProbitPds.Of([.. outcome.Book.History.Cohorts.SelectMany(c => c.Populated)]);
        double rho = pds.CanMove ? pds.MeanCorrelation(settings.Correlation) : settings.Correlation.At(0);
        return $"The asset correlation, which is how much good and bad years move all defaults together, is "
            + $"assumed to be {Rho(rho)}{source}. These data are too few to check that.";
    }

    public static string Of(CorrelationConflict conflict)
    {
        var level = conflict.Level;
        string comparison = $"The history shows an asset correlation of {Estimate(level)}";
        string assumed = $"the {Rho(level.RhoAssumed ?? 0)} assumed";
        return level.RhoLower > level.RhoAssumed
            ? $"{comparison}, above {assumed}. The test of the level follows the history, but the one-factor "
                + $"tests and verdicts are too strict. Raise --correlation."
            : $"{comparison}, below {assumed}. The one-factor tests and verdicts are lenient for such years, "
                + $"which may not hold a full downturn.";
    }

    public static string Of(IndependentExcess excess)
    {
        string clause =
            $"there were more defaults in {SignalWording.Places(excess.Parts)} than independent obligors would "
            + $"have. Good and bad years often cause that in a correct model, so it is no warning by itself.";
        return excess.Period is null ? $"Over all periods {clause}" : Phrase.In(excess.Period, clause);
    }

    /// <summary>The weightiest signals, and the whole book's ratio where they do not give it.</summary>
    private static string Signals(CalibrationOutcome outcome)
    {
        // Two signals about all the PDs would say the same thing twice.
        var first = outcome.Signals[0];
        var others = outcome.Signals.Skip(1).Where(signal => !(signal.IsOfTotal && first.IsOfTotal)).ToArray();
        var second = others.FirstOrDefault();
        bool isVerdictOnAll =
            first is VerdictSignal { Parts: [.., { IsTotal: true }] }
            && (first.Period is null || outcome.Book.History.Cohorts.Count == 1);
        bool givesOverall = first is LevelSignal || second is LevelSignal || isVerdictOnAll;

        // The whole book's ratio takes the room of a second signal, unless the two share their words.
        var joined = Joined(first, second);
        bool tellsSecond = second is not null && (givesOverall || joined is not null);
        string?[] sentences =
        [
            SignalWording.Of(joined ?? first),
            tellsSecond && joined is null ? After(first, second!) : null,
            givesOverall ? null : InAll(first),
            outcome.Rest is { } rest ? SignalWording.Of(rest) : null,
            others.Length > (tellsSecond ? 1 : 0) ? "The findings say more." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>After a signal about a part, the level must say that it is the whole book's.</summary>
    private static string After(CalibrationSignal first, CalibrationSignal second) =>
        second is LevelSignal && first is not TimingSignal
            ? $"In the whole book, {Phrase.Uncapitalised(SignalWording.Of(second))}"
            : SignalWording.Of(second);

    /// <summary>Two signals of the shape as one, where they agree; else null.</summary>
    private static ShapeSignal? Joined(CalibrationSignal first, CalibrationSignal? second) =>
        (first, second) is (ShapeSignal a, ShapeSignal b) && (a.Light, a.Direction) == (b.Light, b.Direction)
            ? a with
            {
                Groups = [.. a.Groups, .. b.Groups],
            }
            : null;

    /// <summary>The whole book over all periods, and in the latest unless a signal has just given that.</summary>
    private static string InAll(CalibrationSignal told)
    {
        if (told is LaterYearsSignal)
            return $"In year 1, {Phrase.Uncapitalised(SignalWording.SizeOfAll(told.Book))}";

        bool isOfLatestTotal = told is VerdictSignal { Period: not null, Parts: [.., { IsTotal: true }] };
        bool gaveLatest = isOfLatestTotal || told is LatestPeriodSignal { Periods: 1 };
        bool wasOfWholeBook = gaveLatest || told is LatestPeriodSignal or TimingSignal;
        string size = gaveLatest ? SignalWording.SizeOfAll(told.Book) : SignalWording.Size(told.Book);
        return $"{(wasOfWholeBook ? "In all" : "In the whole book")}, {Phrase.Uncapitalised(size)}";
    }

    /// <summary>The flag that could settle what these data leave open.</summary>
    private static string? WhatWouldSettle(CalibrationOutcome outcome)
    {
        var book = outcome.Book;
        if (outcome is { Light: Light.Amber, Signals: [LevelSignal, ..] } && book.History.Step is { } step)
            return ChangeWording.Of(new UnexplainedStep(step));
        bool mayBeTheYears = outcome is { Light: Light.Amber, Signals: [{ IsOfTotal: true }, ..], Rest: null };
        return mayBeTheYears && book.Settings is { Market: null, IsPointInTime: false, CanTakeMarket: true }
            ? "A comparable market's default rates (--market) could tell the years from the PDs."
            : null;
    }

    private static string OfMarket(SubPortfolio book)
    {
        var market = book.Settings.MarketOf(book.Segment)!;
        string span = Invariant($"{market.ByYear.Keys.First()} to {market.ByYear.Keys.Last()}");
        string link =
            book.History.Cohorts.Count < LongRunLevel.FewestPeriods
                ? "These data are too few to check that"
                : $"This history gives a link of {Phrase.Fixed(book.History.Levels.OfMarket?.Link ?? 1, 1)}, where 1 is as much";
        return $"The market's years {span} are taken as the long run, with a default rate of "
            + $"{Phrase.Percent(market.LongRunRate)}. The book is assumed to move about as much as the market, and a "
            + $"little on its own. {link}.";
    }

    private static string Overall(CalibrationOutcome outcome)
    {
        string size = SignalWording.Size(outcome.Book);
        return outcome.Level is { } level ? $"{size} {SignalWording.Interval(level, outcome.Book)}." : size;
    }

    private static string NoSignal(CalibrationOutcome outcome)
    {
        bool isUnbiased = outcome.Book.Settings.Aim == Aim.Unbiased;
        if (outcome.Light == Light.Grey)
        {
            return outcome.DetectableFactor is { } least
                ? $"The data are too few to tell: only an error of {Phrase.Multiple(least)} times or more "
                    + "would have been noticed."
                : "The data are too few to tell: no error of the PDs was likely to show.";
        }

        if (!isUnbiased && outcome.Level?.FactorUpper < 1)
            return "So the forecasts are high enough, and too high for IFRS 9 or pricing, which --aim unbiased tests.";
        string wrong = isUnbiased ? "too low or too high" : "too low";
        GradeCount[] totals = [outcome.Book.History.Total, outcome.Book.History.Cohorts[^1].Total];
        bool looksHigh = totals.Any(total => total.Defaults > NoticeableExcess * total.Obligors * total.Pd);
        string cause = outcome.Level?.Rule.Under switch
        {
            Yardstick.Foresight => "chance",
            Yardstick.Market => "the market's years or chance",
            _ => "the economy or chance",
        };
        string finding = looksHigh
            ? $"That could be {cause}, so the forecasts are not shown to be {wrong}"
            : $"There is no sign that the forecasts are {wrong}";

        // Under a policy that leaves the verdicts their own lights, the detectable
        // error is that of independent defaults.
        string luck = outcome.Book.History.Cohorts.Count == 1 ? "the year's economy" : "these years' economy";
        string caveat =
            outcome.Level is null && !outcome.Book.Policy.Counts(Method.LongRunLevel) ? $", unless {luck} hid it" : "";
        return $"{finding}. An error of {Phrase.Multiple(outcome.DetectableFactor ?? 0)} times or more would "
            + $"probably have been noticed{caveat}.";
    }

    private static string Estimate(LongRunLevelResult level) =>
        $"{Rho(level.Rho ?? 0)} ({Rho(level.RhoLower ?? 0)} to {Rho(level.RhoUpper ?? 0)})";

    private static string Rho(double rho) => Phrase.Fixed(rho, rho is > 0 and < 0.0995 ? 3 : 2);
}
