using PdValidation.Assessment.Conclusions;
using PdValidation.MultipleTesting;

namespace PdValidation.Assessment.Wording;

/// <summary>Names a problem, and says what a validator would usually do about it.</summary>
internal static class ProblemWording
{
    private static readonly Dictionary<ProblemKind, string> NextSteps = new()
    {
        [ProblemKind.PdsTooLow] =
            "Check that the default definition is the one the model was built on. Then have the PDs "
            + "recalibrated upwards, and apply a margin until that is done.",
        [ProblemKind.PdsTooHigh] =
            "Check that every default is recorded. Then have the PDs recalibrated downwards, or keep the "
            + "margin apart from the best estimate.",
        [ProblemKind.Grades] =
            "Review how obligors come into these grades. Then have the grades' PDs estimated anew, or their "
            + "boundaries moved.",
        [ProblemKind.Segment] =
            "Find out what sets this segment apart. Then have it calibrated on its own, or the missing risk "
            + "driver added to the model.",
        [ProblemKind.Slope] =
            "Check the model for overfitting. Then have the slope of its PDs recalibrated on recent data, and not only their level.",
        [ProblemKind.Tail] =
            "Check for a cap on the PDs, and for warning signs that the model lacks. Then have the top of the scale recalibrated.",
        [ProblemKind.Money] =
            "Review the largest defaults one by one. Then have size added to the model, or the large obligors calibrated on their own.",
        [ProblemKind.Timing] =
            "Check how old the economic inputs are when the PDs are set. Then have their link to the defaults estimated anew.",
        [ProblemKind.LaterYears] =
            "Check how the curve is carried beyond its first year. Then have its later years "
            + "estimated anew, and review the provisions that rest on them.",
        [ProblemKind.YoungVintage] =
            "Find out whether the lending rules, the channel or the economy changed, and do not wait "
            + "for these loans to mature.",
        [ProblemKind.Market] =
            "Check that the market's years and definition of default match the book's, or take a closer market.",
        [ProblemKind.Ranking] =
            "Check the model's inputs for gaps and changes, and test each of them on its own. If the "
            + "weakness lasts, have the model rebuilt.",
        [ProblemKind.Inversion] =
            "Find out which obligors come into these grades. Then have the grades merged, or their criteria revised.",
        [ProblemKind.Pocket] =
            "Check that this column was known when the ratings were given. Then have it added to the model, or these "
            + "obligors calibrated on their own.",
        [ProblemKind.OutsideRatings] =
            "Check how the grades are mapped to the agency's scale, and review the obligors with the largest "
            + "differences. If the bias stands, have the model recalibrated, and apply a margin until then.",
        [ProblemKind.Overrides] =
            "Review the reasons given for the overrides, the upgrades first, and have their rules tightened.",
        [ProblemKind.DriverShift] =
            "Find out whether the business or the source of these inputs has changed, and confirm that the model "
            + "still suits this book.",
        [ProblemKind.Shift] =
            "Find out whether the business, the economy or the inputs moved the obligors, and confirm that "
            + "the model still suits this book.",
        [ProblemKind.Concentration] =
            "Check whether the fullest grades hold obligors of different risk, and have them split if they do.",
        [ProblemKind.Migration] =
            "Look into the obligors who moved several grades at once: late reviews, overrides or changed inputs.",
        [ProblemKind.SkippedRows] = "Have the rows corrected at their source, and run the validation again.",
        [ProblemKind.Warnings] =
            "Settle each point with the owner of the data, and run the validation again before relying on it.",
        [ProblemKind.Process] =
            "Ask the owner of the rating process for the causes, and for a plan that brings these shares down.",
    };

    public static string NextStep(Problem problem) =>
        problem.Lead switch
        {
            BreakSignal =>
                "Find out what changed for these obligors then: the lending, their market or the data. If it lasts, have them recalibrated.",
            LatestPeriodSignal { Yardstick: Yardstick.History, Light: Light.Amber }
            or VerdictSignal { IsBeyondCorrelation: false } =>
                "Find out whether comparable lenders had such a year too. If they did not, have the PDs recalibrated.",
            _ => NextSteps[problem.Kind],
        };

    public static string Title(Problem problem) =>
        problem.IsInDoubt ? $"{PlainTitle(problem)}, if the data were read rightly" : PlainTitle(problem);

    private static string PlainTitle(Problem problem)
    {
        if (
            (SupervisoryWording.Title(problem) ?? LifetimeWording.Title(problem) ?? ChangeWording.Title(problem)) is
            { } title
        )
        {
            return title;
        }

        var kind = problem.Kind;
        if (kind.Area == Area.Calibration)
            return OfPds(problem);

        string where = problem.Segment is null
            ? ""
            : $" in {Phrase.Segments(problem.Evidence.Select(s => s.Segment).OfType<string>().Distinct(), 2)}";
        if (kind == ProblemKind.Ranking)
        {
            bool isWeak =
                problem.Method == Method.Auc || problem.Method == Method.AucScore || problem.Method == Method.AucPooled;
            return (isWeak ? "The model ranks poorly" : "The model ranks worse than it did") + where;
        }

        return OfBook(kind) + where;
    }

    private static string OfBook(ProblemKind kind) =>
        kind switch
        {
            _ when kind == ProblemKind.Shift => "The mix of grades has shifted",
            _ when kind == ProblemKind.Concentration => "Obligors crowd into few grades",
            _ when kind == ProblemKind.Migration => "Ratings jump",
            _ when kind == ProblemKind.SkippedRows => "Rows were left out",
            _ when kind == ProblemKind.Process => "Many ratings fall outside the regular process",
            _ when kind == ProblemKind.Market => "The book does not follow its market",
            _ => "The data need checking",
        };

    private static string OfPds(Problem problem)
    {
        string subject = "The PDs";
        if (problem.Kind == ProblemKind.Segment)
        {
            subject += $" of segment {problem.Subject}";
        }
        else if (problem.Kind == ProblemKind.Grades)
        {
            subject += GradesOf(problem) is { Length: > 0 } grades
                ? $" of {Phrase.Grades(grades, 3)}"
                : " of some grades";
        }
        else if (problem.Lead is LatestPeriodSignal)
        {
            subject = "The latest PDs";
        }

        var directions = problem
            .Evidence.OfType<CalibrationSignal>()
            .Select(signal => signal.Direction)
            .Distinct()
            .ToArray();
        string wrong = directions switch
        {
            [Direction.TooLow] => "too low",
            [Direction.TooHigh] => "too high",
            _ => "wrong",
        };
        return $"{subject} {(problem.Light == Light.Red ? "are" : "may be")} {wrong}";
    }

    private static string[] GradesOf(Problem problem)
    {
        Statement[] ofWholeBook = [.. problem.Evidence.Where(s => s.Segment is null)];
        string[] grades = [.. ofWholeBook.OfType<GroupSignal>().SelectMany(signal => signal.Grades).Distinct()];
        if (grades.Length > 0)
            return grades;
        return problem.Lead is VerdictSignal verdict ? [.. verdict.Parts.Select(part => part.Count.Grade)] : [];
    }
}
