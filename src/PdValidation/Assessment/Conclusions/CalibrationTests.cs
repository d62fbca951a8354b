using PdValidation.Assessment.Batteries;
using PdValidation.Calibration;
using PdValidation.MultipleTesting;
using static PdValidation.Assessment.CalibrationRule;

namespace PdValidation.Assessment.Conclusions;

/// <summary>Runs the test of each <see cref="CalibrationRule"/> on a book, and says what it found.</summary>
/// <param name="book">At the PDs in force.</param>
/// <param name="alpha">The level for one direction.</param>
internal sealed class CalibrationTests(SubPortfolio book, double alpha)
{
    private readonly HistoryLights lights = new(book.History, alpha);

    public delegate IEnumerable<CalibrationSignal> Test(Direction direction);

    /// <summary>Every rule with its test. Of two signals with one light, the earlier is told first.</summary>
    public (CalibrationRule Rule, Test Signals)[] All =>
        [
            (ForeseenLevel, OfLevel),
            (CalibrationRule.MarketLevel, OfLevel),
            (Level, OfLevel),
            (LaterYear, OfLaterYears),
            (Timing, OfTiming),
            (Break, OfBreaks),
            (Slope, OfSlope),
            (Shape, OfShape),
            (Tail, direction => OfPart(Tail, Parts?.Riskiest, direction)),
            (Money, direction => OfPart(Money, Parts?.Largest, direction)),
            (ForeseenLatest, OfForeseenLatest),
            (MarketLatest, OfMarketLatest),
            (Latest, OfLatest),
            (Verdict, direction => OfVerdicts(Verdict, direction)),
            (LoneVerdict, direction => OfVerdicts(LoneVerdict, direction)),
        ];

    private LevelTests Levels => book.History.Levels;

    /// <summary>The slope, the tail and the money are tested on the whole book only.</summary>
    private PartTests? Parts => book.Segment is null ? book.History.Parts : null;

    private IEnumerable<CalibrationSignal> OfLevel(Direction direction)
    {
        if (Levels.Reading is { } level)
            yield return new LevelSignal(book, direction, lights.OfLevel(level.Rule, level.PValue, direction), level);
    }

    private IEnumerable<CalibrationSignal> OfLatest(Direction direction)
    {
        if (Levels.OfHistory.PValueLatest is { } p)
            yield return OfLatestPeriods(1, Yardstick.History, direction, lights.OfLatest(p, direction));
    }

    private IEnumerable<CalibrationSignal> OfForeseenLatest(Direction direction)
    {
        if (Levels.OfForesight?.PValueLatest is { } p)
            yield return OfLatestPeriods(1, Yardstick.Foresight, direction, lights.Of(ForeseenLatest, p, direction));
    }

    private IEnumerable<CalibrationSignal> OfMarketLatest(Direction direction) =>
        (Levels.OfMarket?.Recent ?? []).Select(recent =>
            OfLatestPeriods(recent.Periods, Yardstick.Market, direction, lights.OfMarketLatest(recent, direction))
        );

    private LatestPeriodSignal OfLatestPeriods(int count, Yardstick yardstick, Direction direction, Light light) =>
        new(book, direction, light, count, yardstick)
        {
            // The other tests have their results across periods.
            Period = yardstick == Yardstick.History ? book.History.Cohorts[^1].Period.Label : null,
        };

    private IEnumerable<CalibrationSignal> OfTiming(Direction direction)
    {
        if (direction == Direction.TooLow && Levels.OfForesight?.PValueTiming is { } p)
            yield return new TimingSignal(book, lights.OfTiming(p));
    }

    private IEnumerable<CalibrationSignal> OfLaterYears(Direction direction)
    {
        var years = book.History.LaterYears.ToArray();
        Light[] ofYears = [.. years.Select(year => LifetimeMethods.LightOf(year, direction, lights))];
        int first = Array.FindIndex(ofYears, light => light >= Light.Amber);
        int last = Array.FindLastIndex(ofYears, light => light >= Light.Amber);
        if (first >= 0)
            yield return new LaterYearsSignal(book, direction, ofYears.Max(), years[first..(last + 1)]);
    }

    private IEnumerable<CalibrationSignal> OfSlope(Direction direction)
    {
        if (Parts?.Slope.Slope is { } slope)
            yield return new SlopeSignal(book, direction, lights.OfSlope(direction), slope);
    }

    private IEnumerable<CalibrationSignal> OfPart(CalibrationRule rule, BookPart? part, Direction direction)
    {
        if (part is not null)
            yield return new PartSignal(book, direction, lights.OfGroup(rule, part.Shape, direction), rule, part);
    }

    /// <summary>
    /// One signal for the grades that stand out, and one for each segment; the most surprising first.
    /// </summary>
    private IEnumerable<CalibrationSignal> OfShape(Direction direction)
    {
        Light LightOf(GroupShape group) => lights.OfGroup(Shape, group, direction);
        static double Surprise(GroupShape group) =>
            Math.Abs(group.Defaults - group.Expected) / Math.Sqrt(group.Expected);
        return book
            .History.Shape.Where(group => LightOf(group) >= Light.Amber)
            .OrderByDescending(LightOf)
            .ThenByDescending(Surprise)
            .GroupBy(group => group.Segment)
            .Select(groups => new ShapeSignal(book, direction, groups.Max(LightOf), [.. groups]));
    }

    /// <summary>One signal for the grades that broke, one for each segment, and one for each driver.</summary>
    private IEnumerable<CalibrationSignal> OfBreaks(Direction direction)
    {
        Light LightOf(GroupBreak group) => lights.OfBreak(group, direction);
        return book
            .History.Parts.Breaks.Where(group => LightOf(group) >= Light.Amber)
            .OrderByDescending(LightOf)
            .ThenByDescending(group => Math.Abs(group.Defaults - group.Forecast))
            .GroupBy(group => (group.Driver, Segment: group.Driver is null ? group.Segment : null))
            .Select(groups => new BreakSignal(book, direction, groups.Max(LightOf), [.. groups]));
    }

    private IEnumerable<CalibrationSignal> OfVerdicts(CalibrationRule rule, Direction direction) =>
        new VerdictSignals(book, rule, alpha).Current().Where(signal => signal.Direction == direction);
}
