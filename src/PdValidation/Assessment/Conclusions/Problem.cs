namespace PdValidation.Assessment.Conclusions;

/// <summary>
/// A kind of problem, and the number under which it is reported. Banks track these, so none may ever change.
/// </summary>
internal sealed record ProblemKind(string Number, Area Area)
{
    public static readonly ProblemKind PdsTooLow = new("C1", Area.Calibration);
    public static readonly ProblemKind PdsTooHigh = new("C2", Area.Calibration);
    public static readonly ProblemKind Grades = new("C3", Area.Calibration);
    public static readonly ProblemKind Segment = new("C4", Area.Calibration);
    public static readonly ProblemKind Pocket = new("C5", Area.Calibration);
    public static readonly ProblemKind Slope = new("C6", Area.Calibration);
    public static readonly ProblemKind Tail = new("C7", Area.Calibration);
    public static readonly ProblemKind Money = new("C8", Area.Calibration);
    public static readonly ProblemKind Timing = new("C9", Area.Calibration);
    public static readonly ProblemKind LaterYears = new("C10", Area.Calibration);
    public static readonly ProblemKind YoungVintage = new("C11", Area.Calibration);
    public static readonly ProblemKind OutsideRatings = new("C20", Area.Calibration);
    public static readonly ProblemKind Ranking = new("R1", Area.Ranking);
    public static readonly ProblemKind Inversion = new("R2", Area.Ranking);
    public static readonly ProblemKind Overrides = new("R3", Area.Ranking);
    public static readonly ProblemKind Shift = new("S1", Area.Stability);
    public static readonly ProblemKind Concentration = new("S2", Area.Stability);
    public static readonly ProblemKind Migration = new("S3", Area.Stability);
    public static readonly ProblemKind DriverShift = new("S4", Area.Stability);
    public static readonly ProblemKind SkippedRows = new("D1", Area.DataQuality);
    public static readonly ProblemKind Warnings = new("D2", Area.DataQuality);
    public static readonly ProblemKind Process = new("D3", Area.DataQuality);
    public static readonly ProblemKind Market = new("D4", Area.DataQuality);
}

/// <summary>One thing that is wrong, with all that shows it, across segments, periods and methods.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="Subject">Where, for a kind that can occur several times in one book.</param>
/// <param name="Evidence">The statement that leads, then those that bear it out.</param>
internal sealed record Problem(ProblemKind Kind, string? Subject, IReadOnlyList<Statement> Evidence)
    : Statement(Kind.Area, Evidence[0].Light)
{
    public string Id => Subject is null ? Kind.Number : $"{Kind.Number}-{Subject}";

    /// <summary>Whether another reading of the data could undo it.</summary>
    public bool IsInDoubt { get; init; }

    public Statement Lead => Evidence[0];
}
