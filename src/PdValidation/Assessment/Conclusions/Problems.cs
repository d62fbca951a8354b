using PdValidation.MultipleTesting;

namespace PdValidation.Assessment.Conclusions;

/// <summary>Gathers flagged statements into one finding for each problem.</summary>
/// <remarks>The whole book comes first, since a segment or an earlier period mostly repeats what it shows.</remarks>
internal sealed class Problems
{
    private readonly OrderedDictionary<Key, List<Statement>> evidence = [];
    private readonly List<Statement> passed = [];

    /// <summary>The gravest first.</summary>
    public IEnumerable<Problem> All =>
        evidence.Select(found => Of(found.Key, found.Value)).OrderByDescending(p => p.Light);

    /// <summary>What earlier periods showed and the latest does not. It has no light.</summary>
    public IReadOnlyList<Statement> Passed => passed;

    public void AddOfWholeBook(Statement statement)
    {
        if (statement is TestOutcome pockets && pockets.Test == Method.Pockets)
        {
            foreach (var ofDriver in SupervisoryRules.ByDriver(pockets))
                Add(new(ProblemKind.Pocket, ofDriver.Driver), ofDriver);
            return;
        }

        if (statement is not CalibrationOutcome outcome)
        {
            if (statement.IsFlagged)
                Add(KeyOf(statement), statement);
            return;
        }

        // Where the rest of the book is in order, its total is off only through the groups that stand out.
        var isCaused = outcome.Signals.ToLookup(signal => outcome.Rest is not null && signal.IsOfTotal);
        foreach (var signal in isCaused[false].OrderByDescending(signal => signal.IsOfTotal))
            Add(KeyOf(signal), signal);
        if (outcome.Rest is null)
            return;
        var cause = KeyOf(outcome.Signals.OfType<GroupSignal>().First());
        foreach (var caused in isCaused[true].Append<Statement>(outcome.Rest))
            Add(cause, caused);
    }

    public void AddOfOutsideRatings(OutsideBias bias) => Add(new(ProblemKind.OutsideRatings, bias.Result.Other), bias);

    public void AddOfSegment(Statement statement)
    {
        var ofWholeBook = KeyOf(statement);
        if (statement.Area != Area.Calibration)
        {
            Add(ofWholeBook, statement);
            return;
        }

        var own = new Key(ProblemKind.Segment, statement.Segment);
        Key[] candidates = [own, ofWholeBook, LevelKey(statement), new(ProblemKind.Grades)];
        Add(candidates.FirstOrDefault(evidence.ContainsKey, own), statement);
    }

    public void AddOfEarlierPeriods(EarlierOutcomes earlier)
    {
        if (evidence.TryGetValue(KeyOf(earlier.Flagged[^1]), out var known))
            known.Add(earlier);
        else
            passed.Add(earlier with { Light = null });
    }

    /// <summary>The gravest statement leads; on a problem of the whole book, one on the whole book.</summary>
    private static Problem Of(Key key, List<Statement> statements)
    {
        var current = statements.Where(s => s is not EarlierOutcomes);
        bool isOfSegment = key.Kind == ProblemKind.Segment;
        var lead = current.OrderBy(s => !isOfSegment && s.Segment is not null).ThenByDescending(s => s.Light).First();
        return new(key.Kind, key.Subject, [lead, .. statements.Where(s => !ReferenceEquals(s, lead))])
        {
            Method = lead.Method,
            Segment = isOfSegment ? key.Subject : lead.Segment,
            Period = lead.Period,
        };
    }

    private void Add(Key key, Statement statement)
    {
        evidence.TryAdd(key, []);
        evidence[key].Add(statement);
    }

    private Key KeyOf(Statement statement) =>
        statement switch
        {
            _ when SupervisoryRules.KindOf(statement) is { } kind => new(kind),
            GroupSignal { Subject: { } segment } => new(ProblemKind.Segment, segment),
            BreakSignal { Driver: { } driver } => new(ProblemKind.Pocket, driver),

            // A wrong slope shows in the grades at both ends, which is one problem.
            GroupSignal when evidence.ContainsKey(new(ProblemKind.Slope)) => new(ProblemKind.Slope),
            GroupSignal or VerdictSignal { Parts: [.., { IsTotal: false }] } => new(ProblemKind.Grades),
            SlopeSignal => new(ProblemKind.Slope),
            PartSignal part => new(part.Rule == CalibrationRule.Tail ? ProblemKind.Tail : ProblemKind.Money),
            LaterYearsSignal => new(ProblemKind.LaterYears),
            TimingSignal => new(ProblemKind.Timing),
            RefutedMarket => new(ProblemKind.Market),
            TestOutcome { Area: Area.Calibration } outcome when !FlagsTotal(outcome) => new(ProblemKind.Grades),
            { Area: Area.Calibration } => LevelKey(statement),
            { Area: Area.Ranking } => new(ProblemKind.Ranking),
            { Area: Area.Stability } => new(StabilityKind(statement.Method)),
            SkippedRows => new(ProblemKind.SkippedRows),
            TestOutcome => new(ProblemKind.Process),
            _ => new(ProblemKind.Warnings),
        };

    private static bool FlagsTotal(TestOutcome outcome) =>
        outcome.Results.Any(r => r.Grade is null && r.Light >= Light.Amber);

    private static Key LevelKey(Statement statement) =>
        new(
            statement is CalibrationSignal { Direction: Direction.TooHigh }
                ? ProblemKind.PdsTooHigh
                : ProblemKind.PdsTooLow
        );

    /// <summary>A book that has crowded into fewer grades has shifted, which is one problem.</summary>
    private ProblemKind StabilityKind(Method? method)
    {
        if (method == Method.MigrationCell)
            return ProblemKind.Migration;
        bool hasShifted = method == Method.Psi || evidence.ContainsKey(new(ProblemKind.Shift));
        return hasShifted ? ProblemKind.Shift : ProblemKind.Concentration;
    }

    private sealed record Key(ProblemKind Kind, string? Subject = null);
}
