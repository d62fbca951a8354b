using PdValidation.Assessment.Batteries;
using PdValidation.Calibration;

namespace PdValidation.Assessment.Conclusions;

/// <summary>
/// Draws one light for the PDs now in force: the worst of the rows of <see cref="CalibrationRule"/> that apply.
/// </summary>
internal sealed class CalibrationJudge
{
    private readonly SubPortfolio book;
    private readonly LevelReading? level;
    private readonly double alpha;

    /// <summary>Takes a book with obligors, PDs and outcomes, and the number of books that share α with it.</summary>
    public CalibrationJudge(SubPortfolio asForecast, int sharedBy = 1)
    {
        book = asForecast.InForce;
        var reading = Try(() => book.History.Levels.Reading);
        level = reading is not null && book.Policy.Counts(reading.Rule.Method) ? reading : null;
        alpha = book.Settings.AlphaOfEachSide / (book.Policy.Counts(Method.LongRunLevel) ? sharedBy : 1);
    }

    /// <summary>The methods whose own lights give way to the rules.</summary>
    public static IReadOnlyList<Method> Methods { get; } =
    [.. CalibrationRule.All.Select(rule => rule.Method).Distinct()];

    private Yardstick Yardstick => level?.Rule.Under ?? Yardstick.Assumption;

    /// <summary>Null where the verdicts do not count.</summary>
    private VerdictSignals? Verdicts =>
        new[] { CalibrationRule.Verdict, CalibrationRule.LoneVerdict }.FirstOrDefault(Applies) is { } rule
            ? new(book, rule, alpha)
            : null;

    /// <summary>Whether there is anything to judge.</summary>
    public static bool CanJudge(SubPortfolio book) =>
        book is { Portfolio: { HasPds: true, HasOutcomes: true }, Populated.Count: > 0 }
        && Methods.Any(book.Policy.Counts);

    public CalibrationOutcome Judge()
    {
        var signals =
            from test in new CalibrationTests(book, alpha).All
            where Applies(test.Rule)
            from direction in book.Settings.Directions
            from signal in Try(() => test.Signals(direction).ToArray()) ?? []
            where signal.IsFlagged
            orderby signal.Light descending
            select signal with
            {
                Method = signal.Method ?? book.Named(test.Rule.Method),
                Segment = book.Segment,
            };
        CalibrationSignal[] flagged = [.. Distinct([.. signals])];

        double? detectable = flagged.Length == 0 ? Detectable() : null;
        var light = flagged.FirstOrDefault()?.Light ?? book.Policy.GreyIfBlind(Light.Green, detectable);
        return new(book, light, flagged, level, detectable)
        {
            Method = level is null ? Method.CalibrationVerdict : book.Named(level.Rule.Method),
            Segment = book.Segment,
            Rest = RestIfInOrder(flagged),
        };
    }

    /// <summary>The flagged verdicts of the periods before the latest.</summary>
    public IEnumerable<VerdictSignal> Earlier() =>
        Try(() => Verdicts?.Earlier().Where(s => s.IsFlagged).ToArray()) ?? [];

    /// <summary>What the rules saw and gave no light.</summary>
    public IEnumerable<Statement> Remarks()
    {
        var history = book.History;
        var shape = Applies(CalibrationRule.Shape) ? Try(() => history.Shape) : null;
        GroupShape[] covered =
        [
            .. (shape ?? []).Where(g => g.PValueAdjusted <= alpha && history.Lights.IsCoveredByMargin(g)),
        ];
        if (covered.Length > 0 && book.Settings.Aim == Aim.Prudent)
            yield return new ThinMargins(covered) { Method = book.Named(Method.CalibrationShape) };
        if (history.Step is { } step)
            yield return new UnexplainedStep(step);

        if (Yardstick != Yardstick.History)
            yield break;
        var own = history.Levels.OfHistory;
        if (own.RhoAssumed < own.RhoLower || own.RhoAssumed > own.RhoUpper)
            yield return new CorrelationConflict(own) { Method = book.Named(Method.LongRunLevel) };

        if (Judge().IsFlagged)
            yield break;
        foreach (var (verdict, period) in Try(() => Verdicts?.Verdicts) ?? [])
        {
            var parts = verdict.Sides[0].Parts.Where(part => part.Independent <= alpha).ToArray();
            if (parts.Length > 0)
                yield return new IndependentExcess(parts) { Method = Method.CalibrationVerdict, Period = period };
        }
    }

    /// <summary>Why the market that was given could not serve; null where it could, or there is none.</summary>
    public RefutedMarket? MarketDoubt() =>
        !book.Settings.IsPointInTime && Try(() => book.History.Levels.OfMarket) is { IsLinkRefuted: true }
            ? new() { Method = book.Named(Method.MarketLevel) }
            : null;

    /// <summary>A method that does not converge has a result that says so, and gives no signal.</summary>
    private static T? Try<T>(Func<T?> compute)
    {
        try
        {
            return compute();
        }
        catch (NoConvergenceException)
        {
            return default;
        }
    }

    /// <summary>
    /// Each kind of fault is a problem of its own. The latest periods and the verdicts only repeat the level, so they
    /// stay where they are the worst signal, or the only failure of the total.
    /// </summary>
    private static IEnumerable<CalibrationSignal> Distinct(CalibrationSignal[] worstFirst)
    {
        var ofTotal = worstFirst.FirstOrDefault(signal => signal is LevelSignal or TimingSignal or LatestPeriodSignal);
        bool Stays(CalibrationSignal signal) =>
            signal is not (LatestPeriodSignal or VerdictSignal) || (signal == ofTotal && signal.Light == Light.Red);
        return worstFirst.Where((signal, i) => i == 0 || Stays(signal));
    }

    private bool Applies(CalibrationRule rule) =>
        (rule.Under ?? Yardstick) == Yardstick && book.Policy.Counts(rule.Method);

    /// <summary>The error of all PDs that would have left green four times out of five.</summary>
    private double? Detectable()
    {
        if (level is null)
            return Try(() => Verdicts?.DetectableFactor());

        // A verdict's power is costly, and is known only for PDs that are too low.
        bool isEnough = level.DetectableFactor <= book.Policy.ValueOf(Limit.DetectableFactor);
        if (isEnough || book.Settings.Aim == Aim.Unbiased)
            return level.DetectableFactor;
        double? ofVerdicts = Try(() => Verdicts?.Verdicts.Min(v => v.Verdict.Result.DetectableFactor));
        return Math.Min(level.DetectableFactor, ofVerdicts ?? double.PositiveInfinity);
    }

    private RestOfBook? RestIfInOrder(CalibrationSignal[] flagged)
    {
        if (flagged.FirstOrDefault(signal => signal.IsOfTotal) is not { } ofTotal)
            return null;
        GroupSignal[] groups = [.. flagged.OfType<GroupSignal>().Where(group => group.Direction == ofTotal.Direction)];
        return Try(() => RestOfBook.IfInOrder(book, groups, ofTotal));
    }
}
