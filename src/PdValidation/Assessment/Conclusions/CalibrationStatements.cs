using PdValidation.Assessment.Batteries;
using PdValidation.Calibration;
using PdValidation.MultipleTesting;
using PdValidation.Stability;

namespace PdValidation.Assessment.Conclusions;

/// <summary>One rule's evidence that a book's PDs are wrong in some direction.</summary>
internal abstract record CalibrationSignal(SubPortfolio Book, Direction Direction, Light? Light)
    : Statement(Area.Calibration, Light)
{
    /// <summary>Whether it may be about all the PDs, and not about a part that stands out.</summary>
    public bool IsOfTotal => this is LevelSignal or LatestPeriodSignal or VerdictSignal;
}

/// <summary>Over the years, the PDs as a whole miss the defaults.</summary>
internal sealed record LevelSignal(SubPortfolio Book, Direction Direction, Light? Light, LevelReading Level)
    : CalibrationSignal(Book, Direction, Light);

/// <summary>The latest one or two periods lie further from their forecast than a yardstick allows.</summary>
internal sealed record LatestPeriodSignal(
    SubPortfolio Book,
    Direction Direction,
    Light? Light,
    int Periods,
    Yardstick Yardstick
) : CalibrationSignal(Book, Direction, Light);

/// <summary>Point-in-time PDs do not rise and fall when the defaults do.</summary>
internal sealed record TimingSignal(SubPortfolio Book, Light? Light) : CalibrationSignal(Book, Direction.TooLow, Light);

/// <summary>The PDs lie further apart than the risks, or closer. The direction is that of the safest PDs.</summary>
internal sealed record SlopeSignal(SubPortfolio Book, Direction Direction, Light? Light, double Slope)
    : CalibrationSignal(Book, Direction, Light);

/// <summary>The riskiest obligors, or the largest, stand out from the rest of the same years.</summary>
internal sealed record PartSignal(
    SubPortfolio Book,
    Direction Direction,
    Light? Light,
    CalibrationRule Rule,
    BookPart Part
) : CalibrationSignal(Book, Direction, Light);

/// <summary>Something is wrong in some grades, in one segment, or in some values of one driver.</summary>
internal abstract record GroupSignal(SubPortfolio Book, Direction Direction, Light? Light)
    : CalibrationSignal(Book, Direction, Light)
{
    public abstract IEnumerable<string> Grades { get; }

    /// <summary>The segment that stands out within the book, where it is one.</summary>
    public abstract string? Subject { get; }
}

/// <summary>They stand out from the rest of the same years; the worst comes first.</summary>
internal sealed record ShapeSignal(
    SubPortfolio Book,
    Direction Direction,
    Light? Light,
    IReadOnlyList<GroupShape> Groups
) : GroupSignal(Book, Direction, Light)
{
    public override IEnumerable<string> Grades => Groups.Select(group => group.Grade).OfType<string>();

    public override string? Subject => Groups[0].Segment;
}

/// <summary>They have lately parted from the rest; the worst comes first.</summary>
internal sealed record BreakSignal(
    SubPortfolio Book,
    Direction Direction,
    Light? Light,
    IReadOnlyList<GroupBreak> Groups
) : GroupSignal(Book, Direction, Light)
{
    public override IEnumerable<string> Grades => Groups.Select(group => group.Grade).OfType<string>();

    public override string? Subject => Driver is null ? Groups[0].Segment : null;

    public string? Driver => Groups[0].Driver;
}

/// <summary>A verdict flags the total or some grades, even with correlation allowed for or only without it.</summary>
internal sealed record VerdictSignal(
    SubPortfolio Book,
    Direction Direction,
    Light? Light,
    IReadOnlyList<VerdictPart> Parts,
    bool IsBeyondCorrelation
) : CalibrationSignal(Book, Direction, Light);

/// <summary>What the tests of calibration that count say about a book together.</summary>
/// <param name="Book">The whole book, a segment or a model, at the PDs in force.</param>
/// <param name="Light">That of the worst signal; with none, green or grey.</param>
/// <param name="Signals">The weightiest first.</param>
/// <param name="Level">Where a test of it ran, and counts.</param>
/// <param name="DetectableFactor">
/// The error of all PDs that would have left green 80% of the time; null where it is not green.
/// </param>
internal sealed record CalibrationOutcome(
    SubPortfolio Book,
    Light? Light,
    IReadOnlyList<CalibrationSignal> Signals,
    LevelReading? Level,
    double? DetectableFactor
) : Statement(Area.Calibration, Light)
{
    /// <summary>Where the total is off only through the groups that stand out, the book without them.</summary>
    public RestOfBook? Rest { get; init; }
}

/// <summary>The assumed correlation lies outside the interval that the history gives.</summary>
internal sealed record CorrelationConflict(LongRunLevelResult Level) : Statement(Area.Calibration, null);

/// <summary>
/// More defaults than independent obligors would have, which is true of half of all large correct books.
/// </summary>
internal sealed record IndependentExcess(IReadOnlyList<VerdictPart> Parts) : Statement(Area.Calibration, null);

/// <summary>Groups that stand out from the rest, but whose PDs are still high enough.</summary>
internal sealed record ThinMargins(IReadOnlyList<GroupShape> Groups) : Statement(Area.Calibration, null);

/// <summary>The mean PD stepped, and the data cannot say whether the model or the obligors changed.</summary>
internal sealed record UnexplainedStep(MeanPdStep Step) : Statement(Area.Calibration, null);

/// <summary>The book has not moved with the market that was given, which was therefore set aside.</summary>
internal sealed record RefutedMarket() : Statement(Area.DataQuality, PdValidation.Light.Amber);

/// <summary>Earlier grades stand under the labels that their PDs have today.</summary>
internal sealed record RenumberedGrades(Renumbering Renumbering) : Statement(Area.Stability, null);

/// <summary>A recalibration since the baseline moved obligors between the grades.</summary>
internal sealed record ShiftByRecalibration(string Since) : Statement(Area.Stability, null);

/// <summary>The area's own tests found nothing, but a finding under them is red.</summary>
internal sealed record RedFinding(Problem Problem, Statement Otherwise)
    : Statement(Problem.Area, PdValidation.Light.Amber);
