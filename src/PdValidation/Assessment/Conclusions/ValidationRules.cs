using PdValidation.Assessment.Batteries;
using PdValidation.Portfolios;
using PdValidation.Stability;

namespace PdValidation.Assessment.Conclusions;

/// <summary>Decides the lights and findings of a validation from its results.</summary>
/// <remarks>
/// A conclusion rests on the whole book, in the latest period and across periods. Segments and earlier periods only
/// give findings: taking the worst of them all would bring back the false alarms that the verdict is there to avoid.
/// </remarks>
internal sealed class ValidationRules(ResultSet set, SubPortfolio[] books)
{
    /// <summary>The methods that answer the areas' questions. Without its own an area cannot be green.</summary>
    private static readonly Method[] Leads = [Method.CalibrationVerdict, Method.Auc, Method.Psi];

    private readonly ILookup<(string Method, string? Segment), Result> results = set.Results.ToLookup(r =>
        (r.Method, r.Segment)
    );

    /// <summary>Those that were undone before any method ran.</summary>
    public IReadOnlyList<Renumbering> Renumberings { get; init; } = [];

    private SubPortfolio Whole => books[0];

    private IEnumerable<Method> Counted => CountedByOwnLight(Whole.Policy);

    /// <summary>The counted methods, less those that the calibration rule weighs together.</summary>
    public static IEnumerable<Method> CountedByOwnLight(Policy policy) =>
        Battery.Entries.Select(e => e.Method).Except(CalibrationJudge.Methods).Where(policy.Counts);

    public Judgement Judge()
    {
        Statement[] current = [.. Current(Whole, sharedBy: 1)];
        Statement[] ofData = [.. DataFindings()];
        var allOfSegments = books.Skip(1).SelectMany(segment => Current(segment, sharedBy: books.Length - 1));
        Statement[] ofSegments = [.. Flagged(allOfSegments).Where(IsBeyondChanceAmongSegments)];

        Answer[] answers =
        [
            .. Leads.Select(lead => Conclude(lead, current, ofSegments)),
            ConcludeQuality([.. ofData, .. current.Where(s => s.Area == Area.DataQuality)]),
        ];

        var problems = new Problems();
        foreach (var statement in current.Concat(ofData).Where(s => s.Method != Method.ExternalAgreement))
            problems.AddOfWholeBook(statement);
        foreach (var statement in ofSegments.Where(s => s.Method != Method.ExternalAgreement))
            problems.AddOfSegment(statement);
        foreach (var statement in Uncounted())
            problems.AddOfWholeBook(statement);
        foreach (var bias in ExternalRule.Biases(set.Results, books))
            problems.AddOfOutsideRatings(bias);
        foreach (var earlier in Earlier())
            problems.AddOfEarlierPeriods(earlier);

        var undecided = current.OfType<TestOutcome>().Where(s => s.Light == Light.Grey);
        var ofCalibration = CalibrationJudge.CanJudge(Whole) ? new CalibrationJudge(Whole).Remarks() : [];
        var hints = Whole.Portfolio.Review.Hints.Select(hint => new DataHint(hint));
        var remarks = new Remarks(set.Results, Whole).All().Concat(hints);
        var supervisory = new SupervisoryRules(results, Whole);
        var renumbered = Renumberings.Skip(1).Select(renumbering => new RenumberedGrades(renumbering));
        Judgement judgement = new(
            [.. answers.Select(answer => supervisory.Completed(answer, problems.All))],
            [
                .. problems.All,
                .. undecided,
                .. problems.Passed,
                .. renumbered,
                .. supervisory.Remarks(),
                .. ofCalibration,
                .. remarks,
            ]
        );
        return RedFindingRule.Apply(judgement, Whole.Policy);
    }

    /// <summary>The lights of calibration, ranking and stability, with none of the findings.</summary>
    public Statement[] Decide()
    {
        Statement[] current = [.. Current(Whole, sharedBy: 1)];
        return [.. Leads.Select(lead => Decisive(lead, current))];
    }

    /// <summary>The calibration rule's signals stand in the findings one by one.</summary>
    private static IEnumerable<Statement> Flagged(IEnumerable<Statement> statements) =>
        statements
            .SelectMany(s => s is CalibrationOutcome outcome ? outcome.Signals : (IEnumerable<Statement>)[s])
            .Where(s => s.IsFlagged);

    /// <summary>
    /// Among many segments, one ranks worse or grows crowded by chance, so they share the level of each test.
    /// </summary>
    private bool IsBeyondChanceAmongSegments(Statement statement)
    {
        if (statement is not TestOutcome outcome)
            return true;

        bool Holds(Measure p, LightRule rule) =>
            (outcome.Results[0][p] ?? 1) * (books.Length - 1) <= Whole.Policy.Levels(rule).Amber;
        if (outcome.Test == Method.ConcentrationChange)
            return Holds(Measure.PSimulatedBoth, LightRule.ConcentrationP);
        var ofFall = outcome.Results[0][Measure.PWithMix] is null ? Measure.P : Measure.PWithMix;
        return outcome.Test != Method.AucFall || Holds(ofFall, LightRule.AucChangeP);
    }

    /// <summary>Each counted method's latest period, and its result across periods.</summary>
    private IEnumerable<Statement> Current(SubPortfolio book, int sharedBy)
    {
        if (CalibrationJudge.CanJudge(book))
            yield return new CalibrationJudge(book, sharedBy).Judge();

        foreach (var method in Counted)
        {
            var outcomes = Outcomes(method, book);
            if (outcomes.LastOrDefault(o => o.Period is not null) is { } latest)
                yield return latest;
            if (outcomes.LastOrDefault(o => o.Period is null && o.Results.Any(r => r.Light is not null)) is { } across)
                yield return across;
        }
    }

    /// <summary>The supervisory analyses that give findings only: across periods, then in the latest.</summary>
    private IEnumerable<TestOutcome> Uncounted() =>
        SupervisoryRules
            .Methods.Where(method => !Whole.Policy.Counts(method))
            .SelectMany(method => Outcomes(method, Whole).Reverse())
            .Where(outcome => outcome.Period is null || outcome.Period == Whole.Latest?.Cohort.Period.Label);

    private IEnumerable<EarlierOutcomes> Earlier()
    {
        VerdictSignal[] verdicts = CalibrationJudge.CanJudge(Whole) ? [.. new CalibrationJudge(Whole).Earlier()] : [];
        if (verdicts.Length > 0)
        {
            yield return new EarlierOutcomes(verdicts)
            {
                Method = Method.CalibrationVerdict,
                Period = verdicts[^1].Period,
            };
        }

        foreach (var method in Counted)
        {
            var beforeLatest = Outcomes(method, Whole).Where(o => o.Period is not null).SkipLast(1);
            TestOutcome[] flagged = [.. beforeLatest.Where(o => o.IsFlagged)];
            if (flagged.Length > 0)
                yield return new EarlierOutcomes(flagged) { Method = method, Period = flagged[^1].Period };
        }
    }

    private TestOutcome[] Outcomes(Method method, SubPortfolio book)
    {
        var byPeriod = results[(method.Name, book.Segment)].GroupBy(r => r.Period);
        return [.. byPeriod.Select(period => new TestOutcome(method, [.. period], book))];
    }

    private IEnumerable<Statement> DataFindings()
    {
        var portfolio = Whole.Portfolio;
        if (portfolio.SkippedRows > 0)
        {
            yield return new SkippedRows(
                portfolio.SkippedRows,
                Whole.Policy.Rising(LightRule.SkippedShare, portfolio.SkippedShare)
            );
        }
        // A doubt comes first, since the grey conclusions send the reader to it.
        var doubts = portfolio.Review.Concerns.Where(concern => concern.Doubts != Doubts.None);
        foreach (string warning in doubts.Select(doubt => doubt.Text).Union(set.Warnings))
            yield return new DataWarning(warning);
        if (CalibrationJudge.CanJudge(Whole) && new CalibrationJudge(Whole).MarketDoubt() is { } refuted)
            yield return refuted;
    }

    private Answer Conclude(Method lead, Statement[] current, Statement[] ofSegments)
    {
        var decisive = Decisive(lead, current);
        if (decisive is NotTested)
            return new(decisive);

        var worse = ofSegments.Where(s => s.Area == lead.Area && s.Light > decisive.Light);
        return new(decisive)
        {
            WorseSegments = [.. worse.Select(s => s.Segment).OfType<string>().Distinct()],
            Besides = Explanation(decisive, current),
        };
    }

    /// <summary>A change in the data that a reader must know of to understand the light.</summary>
    private Statement? Explanation(Statement decisive, Statement[] current) =>
        decisive.Area switch
        {
            Area.Stability
                when decisive.IsFlagged && decisive.Method == Method.Psi && Whole.RegradedSinceBaseline is { } period =>
                new ShiftByRecalibration(period.Label),
            Area.Stability when Renumberings is [var latest, ..] => new RenumberedGrades(latest),
            Area.Ranking => current
                .OfType<TestOutcome>()
                .FirstOrDefault(outcome =>
                    outcome.Test == Method.AucFall && RankingMethods.IsExplainedByMix(outcome.Results[0])
                ),
            _ => null,
        };

    /// <summary>The worst warning or failure; with none, what the leading method found.</summary>
    private Statement Decisive(Method lead, Statement[] current)
    {
        Statement[] ofArea = [.. current.Where(s => s.Area == lead.Area)];
        if (ofArea.Where(s => s.IsFlagged).MaxBy(s => s.Light) is { } worst)
            return worst;

        var skippedLead = set.Skipped.FirstOrDefault(s => s.Name == lead.Name);
        if (ofArea.Length == 0 || (skippedLead is not null && Whole.Policy.Counts(lead)))
            return new NotTested(lead.Area, skippedLead);
        return ofArea.FirstOrDefault(s => s is CalibrationOutcome || s.Method == lead) ?? ofArea[0];
    }

    private Answer ConcludeQuality(Statement[] statements)
    {
        Statement[] flagged = [.. statements.Where(s => s.IsFlagged)];
        if (flagged.MaxBy(s => s.Light) is { } worst)
            return new(worst) { More = flagged.Length - 1 };
        var skipped = statements.OfType<SkippedRows>().FirstOrDefault();
        return new(skipped is null ? new CleanData(Whole.Portfolio.Review) : skipped with { Light = Light.Green });
    }
}
