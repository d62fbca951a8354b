namespace PdValidation.Assessment.Conclusions;

/// <summary>No conclusion is green above a red finding of its area.</summary>
/// <remarks>
/// Such a finding comes from a segment's own tests or from one that does not count, so the conclusion turns amber. Where
/// the bank lists the tests that count, its conclusions stand, and the finding is only a warning.
/// </remarks>
internal static class RedFindingRule
{
    public static Judgement Apply(Judgement judgement, Policy policy)
    {
        var green = judgement
            .Answers.Select(a => a.Decisive)
            .Where(d => d.Light == Light.Green)
            .Select(d => d.Area)
            .ToHashSet();
        bool IsUnderGreen(Statement finding) => finding.Light == Light.Red && green.Contains(finding.Area);
        if (policy.HasOwnList)
        {
            return judgement with
            {
                Findings = [.. judgement.Findings.Select(f => IsUnderGreen(f) ? f with { Light = Light.Amber } : f)],
            };
        }

        Problem[] red = [.. judgement.Findings.OfType<Problem>().Where(IsUnderGreen)];
        Answer Lifted(Answer answer) =>
            red.FirstOrDefault(problem => problem.Area == answer.Decisive.Area) is { } problem
                ? answer with
                {
                    Decisive = new RedFinding(problem, answer.Decisive),
                    SeeAlso = [.. answer.SeeAlso.Except([problem.Id])],
                    WorseSegments = [.. answer.WorseSegments.Where(segment => segment != problem.Segment)],
                }
                : answer;
        return judgement with { Answers = [.. judgement.Answers.Select(Lifted)] };
    }
}
