using PdValidation.Assessment.Batteries;
using PdValidation.Assessment.Conclusions;
using PdValidation.Calibration;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Wording;

/// <summary>
/// Words the changes of a book's PDs and grades, and the faults that came lately or lie in a part of it.
/// </summary>
internal static class ChangeWording
{
    /// <summary>The others are only named.</summary>
    private const int MostGroupsSized = 2;

    /// <summary>A change by less than this multiple neither raised nor cut the PDs as a whole.</summary>
    private const double ClearMove = 1.1;

    /// <summary>When the PDs changed, in a sentence for each kind of change; empty where they did not.</summary>
    public static string OfChanges(SubPortfolio book) =>
        string.Join(' ', book.Changes.GroupBy(change => change.Kind).Select(same => Of([.. same], book)));

    /// <summary>The first finding tells the changes, and the others only say where their figures were restated.</summary>
    public static string Opening(SubPortfolio book, bool isFirst) =>
        isFirst ? OfChanges(book)
        : book.Changes.Any(change => change.Kind == PdChangeKind.Repriced) ? "At today's PDs:"
        : "";

    public static string Of(UnexplainedStep unexplained)
    {
        var step = unexplained.Step;
        return $"In {step.Period.Label} the mean PD {(step.Ratio > 1 ? "rose" : "fell")} to {Phrase.Multiple(step.Ratio)} times "
            + $"the year before's. If the model was changed then, give --recalibrated {step.Period.Label}.";
    }

    public static string Of(ShiftByRecalibration shift) => $"A recalibration in {shift.Since} may be the cause.";

    public static string Of(RenumberedGrades renumbered)
    {
        var (period, labels) = renumbered.Renumbering;
        var moves = labels.Where(pair => pair.Key != pair.Value).Select(pair => $"{pair.Key} as {pair.Value}");
        return $"The grades were renumbered {(period is null ? "since the baseline" : $"in {period.Label}")} and kept their PDs. "
            + $"So the earlier ones stand under today's labels: {Phrase.List(moves, 2)}.";
    }

    public static string Of(BreakSignal signal)
    {
        var groups = signal.Groups;
        string Sized(GroupBreak group) =>
            $"In {Name(group)} {SignalWording.Size(group.Defaults, group.Forecast, SignalWording.Lately(signal.Book, group.Periods))}";

        string sizes = string.Join(' ', groups.Take(MostGroupsSized).Select(Sized));
        if (groups.Count > MostGroupsSized)
            sizes += $" The same goes for {Phrase.List(groups.Skip(MostGroupsSized).Select(Name), 3)}.";
        string fault = groups.All(group => group.RatioBefore is null)
            ? "That stands out from the rest of the book"
            : "That is a break from the earlier years which the rest of the book does not show";
        return $"{sizes} {fault}, so {SignalWording.Judged("these PDs", signal)}.";
    }

    public static string Of(SlopeSignal signal)
    {
        string verb = signal.Light == Light.Red ? "are" : "may be";
        string fault =
            signal.Direction == Direction.TooLow
                ? "overconfident: they lie further apart than the risks do"
                : "underconfident: they lie closer together than the risks do";
        string sentence =
            $"The PDs {verb} {fault} (a calibration slope of {Phrase.Fixed(signal.Slope, 2)}, where 1 is right).";
        return signal.Book.History.Parts.Safest is { } safest
            ? $"{sentence} Among the safest {Phrase.Percent(safest.Share, 2)} of the obligors, {Size(safest, signal.Book)}"
            : sentence;
    }

    public static string Of(PartSignal signal)
    {
        string share = Phrase.Percent(signal.Part.Share, 2);
        bool isTail = signal.Rule == CalibrationRule.Tail;
        string who = isTail
            ? $"the riskiest {share} of the obligors"
            : $"the largest {share} of the obligors, who hold half of the exposure";
        string text =
            $"Among {who}, {Size(signal.Part, signal.Book)} That stands out from the rest of the book in the same "
            + $"years, so {SignalWording.Judged("their PDs", signal)}.";
        return !isTail && LevelAndShapeMethods.RatioByExposure(signal.Book.History.Cohorts) is { } ratio
            ? $"{text} By exposure, the book's defaults were {Phrase.Multiple(ratio)} times the forecast."
            : text;
    }

    public static string Of(TimingSignal signal)
    {
        static double Ratio(Cohort cohort) => cohort.Total.DefaultRate / cohort.Total.RequiredPd;
        Cohort[] byRatio = [.. signal.Book.History.Cohorts.OrderBy(Ratio)];
        string In(Cohort cohort) => $"{Phrase.Multiple(Ratio(cohort))} times the forecast in {cohort.Period.Label}";
        return $"Defaults were {In(byRatio[^1])}, and {In(byRatio[0])}. Point-in-time PDs should have foreseen that "
            + $"swing, so these {(signal.Light == Light.Red ? "miss" : "may miss")} the timing of the cycle.";
    }

    /// <summary>The title of a problem that one of these signals leads; null for any other.</summary>
    public static string? Title(Problem problem)
    {
        bool isSure = problem.Light == Light.Red;
        string verb = isSure ? "are" : "may be";
        string Wrong(CalibrationSignal signal) => signal.Direction == Direction.TooLow ? "too low" : "too high";
        if (problem.Evidence.OfType<SlopeSignal>().FirstOrDefault() is { } slope)
            return $"The PDs {verb} {(slope.Direction == Direction.TooLow ? "overconfident" : "underconfident")}";
        return problem.Lead switch
        {
            PartSignal part =>
                $"The PDs of the {(part.Rule == CalibrationRule.Tail ? "riskiest obligors" : "largest exposures")} {verb} {Wrong(part)}",
            TimingSignal => $"The PDs {(isSure ? "miss" : "may miss")} the timing of the cycle",
            BreakSignal { Segment: null } broken =>
                $"The PDs of {Names(broken)} {(isSure ? "have" : "may have")} been {Wrong(broken)} since "
                    + broken.Book.History.Cohorts[^broken.Groups[0].Periods].Period.Label,
            _ => null,
        };
    }

    private static string Of(PdChange[] same, SubPortfolio book)
    {
        string when = Phrase.List(same.Select(change => change.Period.Label).Distinct(), 2);
        string[] segments = [.. same.Select(change => change.Segment).OfType<string>()];
        bool isOfAll =
            book.Segment is not null || segments.Length == 0 || segments.Length == book.Portfolio.Segments.Count;
        string whose = isOfAll ? "" : $" of {Phrase.Segments(segments, 2)}";
        string their = segments.Length == 1 ? "its " : "their ";
        string leftOut = $"so {(isOfAll ? "" : their)}earlier years are left out";
        string Moved(string up, string down, string mixed) =>
            same.All(change => change.Ratio > ClearMove) ? up
            : same.All(change => change.Ratio < 1 / ClearMove) ? down
            : mixed;
        bool keepsAllYears = book.Changes.All(change => change.Kind is PdChangeKind.Repriced or PdChangeKind.Ended);
        return same[0].Kind switch
        {
            PdChangeKind.Stated => $"The ratings were recalibrated in {when}, {leftOut}.",
            PdChangeKind.Rebuilt => $"The grades{whose} and their PDs were changed in {when}, {leftOut}.",
            PdChangeKind.Stepped =>
                $"The mean PD{whose} {Moved("rose", "fell", "moved")} in {when} and the defaults did not follow, "
                    + $"as after a recalibration, {leftOut}.",
            PdChangeKind.Ended =>
                $"{Phrase.Capitalised(Phrase.Segments(segments, 2))} ended with {when} and fared unlike the rest, "
                    + $"so {their}years are left out.",
            _ => $"The PDs{whose} were {Moved("raised", "cut", "changed")} in {when}, "
                + $"so {(keepsAllYears ? "all" : "the remaining")} years are judged at today's.",
        };
    }

    private static string Size(BookPart part, SubPortfolio book) =>
        SignalWording.Size(part.Shape.Defaults, part.Shape.Forecast, SignalWording.When(book, part.Shape.Periods));

    private static string Name(GroupBreak group) =>
        group.Grade is { } grade ? $"grade {grade}"
        : group.Driver is { } driver ? $"{driver} {group.Segment?[(driver.Length + 1)..]}"
        : $"segment {group.Segment}";

    private static string Names(BreakSignal signal) =>
        signal.Grades.Any() ? Phrase.Grades(signal.Grades, 3) : Phrase.List(signal.Groups.Select(Name), 1);
}
