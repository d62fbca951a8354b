using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Calibration;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Wording;

/// <summary>Words the evidence that PDs are wrong: the size of the error first, then how sure it is.</summary>
internal static class SignalWording
{
    /// <summary>The others are only named.</summary>
    private const int MostGroupsSized = 2;

    public static string Of(CalibrationSignal signal) =>
        signal switch
        {
            LatestPeriodSignal latest => Of(latest),
            ShapeSignal shape => Of(shape),
            VerdictSignal verdict => Of(verdict),
            BreakSignal broken => ChangeWording.Of(broken),
            SlopeSignal slope => ChangeWording.Of(slope),
            PartSignal part => ChangeWording.Of(part),
            LaterYearsSignal later => LifetimeWording.Of(later),
            TimingSignal timing => ChangeWording.Of(timing),
            LevelSignal level =>
                $"{Size(level.Book)} {Interval(level.Level, level.Book)}, so {Judged("the forecasts", level)}.",
            _ => throw new ArgumentException($"A {signal.GetType().Name} has no wording.", nameof(signal)),
        };

    /// <summary>All defaults of a book against the forecast.</summary>
    public static string SizeOfAll(SubPortfolio book) => Phrase.Capitalised(Size(book.History.Total, When(book)));

    /// <summary>The same, and those of its latest period.</summary>
    public static string Size(SubPortfolio book)
    {
        var history = book.History;
        string all = SizeOfAll(book);
        var (period, latest) = (history.Cohorts[^1].Period.Label, history.Cohorts[^1].Total);
        if (history.Cohorts.Count == 1 || history.Total.Defaults == 0 || latest.Pd == 0)
            return all;
        string ratio =
            latest.Defaults == 0
                ? "there was none"
                : $"{Phrase.Multiple(latest.DefaultRate / latest.RequiredPd)} times";
        return $"{all[..^1]}, and {ratio} in {period}.";
    }

    /// <summary>A clause with its full stop.</summary>
    public static string Size(long defaults, double forecast, string where)
    {
        if (forecast == 0)
        {
            return $"there {(defaults == 1 ? "was" : "were")} {Phrase.Count(defaults, "default")}{where}, "
                + $"where the PDs forecast none.";
        }
        if (defaults == 0)
            return $"there was no default{where}, against {Phrase.Expected(forecast)} forecast.";
        string counts = $"{Phrase.Count(defaults)} against {Phrase.Expected(forecast)}";
        return $"defaults were {Phrase.Multiple(defaults / forecast)} times the forecast{where} ({counts}).";
    }

    /// <summary>Without the last full stop.</summary>
    public static string Interval(LevelReading level, SubPortfolio book)
    {
        string truth = $"the true PDs are {Phrase.Multiples(level.FactorLower, level.FactorUpper)} times the forecast";
        return level.Rule.Under switch
        {
            Yardstick.Market => $"{Market(book, book.History.Cohorts.Count)} Allowing for that, {truth}",
            Yardstick.Foresight => $"With no allowance for the economy, which they should foresee, {truth}",
            _ => $"Allowing for good and bad years, {truth}",
        };
    }

    /// <summary>" over six years", " in 2024", or nothing for data without periods.</summary>
    public static string When(SubPortfolio book) => When(book, book.History.Cohorts.Count);

    /// <summary>The same for some of its periods. One alone is the latest.</summary>
    public static string When(SubPortfolio book, int periods)
    {
        var cohorts = book.History.Cohorts;
        if (periods == 1)
            return When(cohorts[^1].Period.Label);

        double[] years = book.History.Years;
        bool areYears = cohorts[0].Period.Start is not null && Math.Abs(years[^1] - (cohorts.Count - 1)) < 0.1;
        return $" over {Phrase.Spelt(periods)} {(areYears ? "years" : "periods")}";
    }

    /// <summary>" in 2024", " in 2023 and 2024", or " since 2021".</summary>
    public static string Lately(SubPortfolio book, int periods)
    {
        string[] labels = [.. book.History.Cohorts.TakeLast(periods).Select(cohort => cohort.Period.Label)];
        return periods > 2 ? $" since {labels[0]}" : $" in {Phrase.List(labels)}";
    }

    public static string Judged(string subject, CalibrationSignal signal)
    {
        string verb = signal.Light == Light.Red ? "are" : "may be";
        return $"{subject} {verb} {(signal.Direction == Direction.TooLow ? "too low" : "too high")}";
    }

    /// <summary>Names the flagged parts of a verdict, to follow "in".</summary>
    public static string Places(IReadOnlyList<VerdictPart> parts)
    {
        string[] grades = [.. parts.Where(part => !part.IsTotal).Select(part => part.Count.Grade)];
        if (grades.Length == 0)
            return "total";
        return parts[^1].IsTotal ? $"total and in {Phrase.Grades(grades)}" : Phrase.Grades(grades);
    }

    public static string Of(RestOfBook rest) => $"In the rest of the book {Size(rest.Total, "")}";

    public static string Of(ThinMargins margins) =>
        $"The PDs have a thinner margin in {Phrase.List(margins.Groups.Select(Name))} than in the rest of the "
        + $"book, but still cover the defaults.";

    private static string Name(GroupShape group) =>
        group.Grade is { } grade ? $"grade {grade}" : $"segment {group.Segment}";

    /// <summary>A group may have had obligors in only some of the book's periods.</summary>
    private static string When(SubPortfolio book, GroupShape group) =>
        group.Periods == 1 && book.History.Cohorts.Count > 1 ? " in its one period" : When(book, group.Periods);

    private static string When(string period) => period == Period.Only ? "" : $" in {period}";

    private static string Size(GradeCount count, string where) =>
        Size(count.Defaults, count.Obligors * count.RequiredPd, where);

    /// <summary>How the latest few periods compare with the market's long run, and the very latest.</summary>
    private static string Market(SubPortfolio book, int periods)
    {
        var market = book.Settings.MarketOf(book.Segment)!;
        string Multiple(int latest) =>
            Phrase.Multiple(
                book.History.Cohorts.TakeLast(latest).Average(c => book.RateOf(market, c)) / market.LongRunRate
            );
        return periods == 1
            ? $"In that year the market had {Multiple(1)} times its long-run default rate."
            : $"In those years the market had {Multiple(periods)} times its long-run default rate, and {Multiple(1)} times in the last.";
    }

    private static string Of(LatestPeriodSignal signal)
    {
        var total = GradeCount.Pool(
            signal.Book.History.Cohorts.TakeLast(signal.Periods).Select(cohort => cohort.Total)
        );
        string size = Phrase.Capitalised(Size(total, Lately(signal.Book, signal.Periods)));
        string judged = Judged("the latest PDs", signal);
        string kind = signal.Direction == Direction.TooLow ? "bad" : "good";
        return signal.Yardstick switch
        {
            Yardstick.Market => $"{size} {Market(signal.Book, signal.Periods)} Allowing for that, {judged}.",
            Yardstick.Foresight => $"{size} Point-in-time PDs should have foreseen the year, so {judged}.",
            _ when signal.Light == Light.Red =>
                $"{size} That is far beyond the earlier years' swings and the assumed correlation, so {judged}.",
            _ => $"{size} That is unusual beside the earlier years. It may be a {kind} year, or a fault of the PDs.",
        };
    }

    private static string Of(ShapeSignal signal)
    {
        string Sized(GroupShape group) =>
            $"In {Name(group)} {Size(group.Defaults, group.Forecast, When(signal.Book, group))}";

        var groups = signal.Groups;
        string sizes = string.Join(' ', groups.Take(MostGroupsSized).Select(Sized));
        if (groups.Count > MostGroupsSized)
        {
            string verb = groups.Count == MostGroupsSized + 1 ? "stands" : "stand";
            sizes += $" {Phrase.Capitalised(Phrase.List(groups.Skip(MostGroupsSized).Select(Name)))} {verb} out too.";
        }

        string those = groups.Count == 1 ? "That stands" : "Each stands";
        return $"{sizes} {those} out from the rest of the book in the same years, so {Judged("these PDs", signal)}.";
    }

    private static string Of(VerdictSignal signal)
    {
        string when = signal.Period is { } period ? When(period) : When(signal.Book);
        var parts = signal.Parts;
        var worst = parts[^1].IsTotal
            ? parts[^1]
            : parts.MinBy(part => (part.Correlated, part.Independent)) ?? parts[0];
        string size =
            !worst.IsTotal ? $"In grade {worst.Count.Grade} {Size(worst.Count, when)}"
            : signal.Period is null ? Size(signal.Book)
            : Phrase.Capitalised(Size(worst.Count, when));

        bool isTooLow = signal.Direction == Direction.TooLow;
        if (isTooLow && worst.IsTotal && signal.Period is null)
            size += WhereTheExcessLies(signal.Book);

        string kind = isTooLow ? "bad" : "good";
        string luck = signal.Period is null ? $"a run of {kind} years" : $"a {kind} year";
        string where = parts.Count == 1 ? "" : $" in {Places(parts)}";
        if (!signal.IsBeyondCorrelation)
        {
            return $"{size} That is {(isTooLow ? "more" : "fewer")} than chance allows{where}. It may be {luck}, or a "
                + "fault of the PDs.";
        }

        string explains = signal.Light == Light.Red ? "does not explain" : "hardly explains";
        string usualLuck = signal.Period is null ? "The usual swing of good and bad years" : Phrase.Capitalised(luck);
        return $"{size} {usualLuck} {explains} that, so {Judged("the PDs", signal)}{where}.";
    }

    /// <summary>A sum over many years must not hide that one or two of them make it.</summary>
    private static string WhereTheExcessLies(SubPortfolio book)
    {
        const int FewestPeriods = 5;
        const double Most = 0.75;

        static double Excess(GradeCount count) => count.Defaults - (count.Obligors * (count.Pd ?? 0));

        var cohorts = book.History.Cohorts;
        Cohort[] worst = [.. cohorts.OrderByDescending(cohort => Excess(cohort.Total)).Take(2)];
        var pooled = GradeCount.Pool(worst.Select(cohort => cohort.Total));
        if (cohorts.Count < FewestPeriods || Excess(pooled) < Most * Excess(book.History.Total))
            return "";

        string periods = Phrase.List(cohorts.Intersect(worst).Select(cohort => cohort.Period.Label));
        return $" Most of the excess came in {periods}, when {Size(pooled, "")}";
    }
}
