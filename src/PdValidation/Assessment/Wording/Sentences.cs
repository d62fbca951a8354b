using PdValidation.Assessment.Conclusions;

namespace PdValidation.Assessment.Wording;

/// <summary>The one place where a statement becomes English.</summary>
internal static class Sentences
{
    private const int MostSegmentsNamed = 3;
    private const int MostEvidenceTold = 4;

    public static ResultSet Worded(ResultSet set, Judgement judgement)
    {
        var firstOnPds = judgement.Findings.FirstOrDefault(finding => Lead(finding) is CalibrationSignal);
        return set with
        {
            Conclusions = [.. judgement.Answers.Select(Conclusion)],
            Findings = [.. judgement.Findings.Select(f => Finding(f, tellsChanges: ReferenceEquals(f, firstOnPds)))],
        };
    }

    public static string Of(Statement statement) =>
        statement switch
        {
            TestOutcome outcome => Of(outcome),
            CalibrationOutcome outcome => ConclusionWording.Of(outcome),
            StagingRemark staging => LifetimeWording.Of(staging),
            CalibrationSignal signal => SignalWording.Of(signal),
            CorrelationConflict conflict => ConclusionWording.Of(conflict),
            UnexplainedStep step => ChangeWording.Of(step),
            ShiftByRecalibration shift => ChangeWording.Of(shift),
            RenumberedGrades renumbered => ChangeWording.Of(renumbered),
            RefutedMarket =>
                "The book's defaults have not moved with the market's, so the conclusion on calibration does without the market.",
            RedFinding red =>
                $"Finding {red.Problem.Id} is red: {Phrase.Uncapitalised(ProblemWording.Title(red.Problem))}. Apart from that, {Phrase.Uncapitalised(Of(red.Otherwise))}",
            RestOfBook rest => SignalWording.Of(rest),
            ThinMargins margins => SignalWording.Of(margins),
            IndependentExcess excess => ConclusionWording.Of(excess),
            EarlierOutcomes earlier => Of(earlier),
            NotTested { Lead: { } lead } => $"Not tested. {lead.Reason}",
            NotTested => "No test of this area counts under the policy.",
            SkippedRows rows => DataWording.Of(rows),
            DataWarning warning => warning.Warning,
            CleanData clean => DataWording.Of(clean),
            DataHint hint => hint.Hint,
            InDoubt doubt => DataWording.Of(doubt),
            UnconfirmedFlags flags => CalibrationWording.Of(flags),
            PdsTooHigh tooHigh => CalibrationWording.Of(tooHigh),
            JointClaim claim => CalibrationWording.Of(claim),
            EndedSegments ended => StabilityWording.Of(ended),
            MissedConcentration missed => StabilityWording.Of(missed),
            PooledRanking ranking => SupervisoryWording.Of(ranking),
            FewDefaultsInAll few => SupervisoryWording.Of(few),
            PocketsOfDriver pockets => DriverWording.Of(pockets),
            OutsideBias bias => ExternalWording.Of(bias),
            UnusableDriver driver => $"{driver.Reason} It can say nothing as a risk driver.",
            CapitalCost cost => PlanningWording.Of(cost),
            PoolOutcome pool => BenchmarkWording.Of(pool),
            PoolHistory history => BenchmarkWording.Of(history),
            SourceDifference sources => BenchmarkWording.Of(sources),
            BestModel best => ComparisonWording.Of(best),
            ModelCalibration model => ComparisonWording.Of(model),
            CalibrationOfModels models => ComparisonWording.Of(models),
            UnearnedSaving saving => ComparisonWording.Of(saving),
            RanksBetter pair => ComparisonWording.Of(pair),
            AddsInformation pair => ComparisonWording.Of(pair),
            OtherWinner winner => ComparisonWording.Of(winner),
            _ => throw new ArgumentException($"A {statement.GetType().Name} has no wording.", nameof(statement)),
        };

    private static Conclusion Conclusion(Answer answer)
    {
        string text = Of(answer.Decisive);
        if (answer.Besides is { } besides)
            text += $" {Of(besides)}";
        if (answer.SeeAlso is { Count: > 0 } others)
            text += $" See also {(others.Count == 1 ? "finding" : "findings")} {Phrase.List(others, 2)}.";
        if (answer.WorseSegments.Count > 0)
            text += $" See the findings on {Phrase.Segments(answer.WorseSegments, MostSegmentsNamed)}.";
        if (answer.More > 0)
            text += $" The findings list {Phrase.Count(answer.More)} more.";
        return new(answer.Decisive.Area, answer.Decisive.Light, text) { Assumptions = Assumptions(answer.Decisive) };
    }

    private static string? Assumptions(Statement decisive) =>
        decisive switch
        {
            CalibrationOutcome outcome => ConclusionWording.Assumptions(outcome),
            RedFinding red => Assumptions(red.Otherwise),
            CalibrationOfModels all => ConclusionWording.Assumptions(all.Models[0].Outcome),
            _ => null,
        };

    private static Statement Lead(Statement finding) => (finding as Problem)?.Lead ?? finding;

    private static Finding Finding(Statement statement, bool tellsChanges)
    {
        var problem = statement as Problem;
        var lead = Lead(statement);

        // The figures of a finding must not be taken for those at the PDs as they were forecast.
        string opening = lead is CalibrationSignal signal ? ChangeWording.Opening(signal.Book, tellsChanges) : "";
        var finding = new Finding(statement.Area, statement.Light, $"{opening} {Placed(lead)}".TrimStart())
        {
            Method = statement.Method?.Name,
            Segment = statement.Segment,
            Period = statement.Period,
        };
        return problem is null
            ? finding
            : finding with
            {
                Id = problem.Id,
                Title = ProblemWording.Title(problem),
                Evidence = Evidence(problem),
                NextStep = ProblemWording.NextStep(problem),
            };
    }

    /// <summary>Warnings about the data are all told, since each is another point to settle.</summary>
    private static string? Evidence(Problem problem)
    {
        var further = problem.Evidence.Skip(1);

        // A segment that merely repeats what the whole book shows is only named.
        bool Repeats(Statement statement) => statement.Segment is not null && problem.Segment is null;
        var telling = further.Where(statement => !Repeats(statement));
        Statement[] told = [.. problem.Kind == ProblemKind.Warnings ? telling : telling.Take(MostEvidenceTold)];
        string[] named = [.. further.Except(told).Select(s => s.Segment).OfType<string>().Distinct()];

        List<string> sentences = [.. told.Select(Placed)];
        if (named.Length > 0)
            sentences.Add($"It also shows within {Phrase.Segments(named)}.");
        return sentences.Count == 0 ? null : string.Join(' ', sentences);
    }

    private static string Placed(Statement statement) =>
        statement.Segment is { } segment && statement.IsFlagged ? $"Segment {segment}: {Of(statement)}" : Of(statement);

    private static string Of(TestOutcome outcome) =>
        SupervisoryWording.Of(outcome)
        ?? ExternalWording.Of(outcome)
        ?? RankingWording.Of(outcome)
        ?? StabilityWording.Of(outcome)
        ?? DataWording.Of(outcome)
        ?? Listed(outcome);

    private static string Of(EarlierOutcomes earlier)
    {
        if (earlier.Flagged is [var only])
            return Of(only);

        string[] Periods(Light light) =>
            [.. earlier.Flagged.Where(o => o.Light == light).Select(o => o.Period ?? "").Distinct()];
        List<string> outcomes = [];
        if (Periods(Light.Red) is { Length: > 0 } failed)
            outcomes.Add($"failed in {Phrase.List(failed)}");
        if (Periods(Light.Amber) is { Length: > 0 } warned)
            outcomes.Add($"gave a warning in {Phrase.List(warned)}");
        return $"Before the latest period, the test \"{earlier.Method?.Title}\" {string.Join(", and ", outcomes)}.";
    }

    /// <summary>For a test with no sentence of its own.</summary>
    private static string Listed(TestOutcome outcome)
    {
        Result[] behind = outcome.IsFlagged ? [.. outcome.Results.Where(r => r.Light == outcome.Light)] : [];
        string[] grades = [.. behind.Select(r => r.Grade).OfType<string>().Distinct()];
        List<string> places = [];
        if (grades.Length > 0)
            places.Add(" for " + Phrase.Grades(grades));
        if (behind.Any(r => r.Grade is null))
            places.Add(outcome.Segment is null ? " for the whole book" : " for the whole segment");

        string when = outcome.Period switch
        {
            null => " across periods",
            Portfolios.Period.Only => "",
            var period => " in " + period,
        };
        return $"{outcome.Test.Title}{when}: {Phrase.Name(outcome.Light ?? Light.Grey)}{string.Join(" and", places)}.";
    }
}
