using PdValidation.Assessment.Batteries;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Conclusions;

/// <summary>The findings and remarks of the analyses that supervisors ask for. By default they turn no light.</summary>
internal sealed class SupervisoryRules(ILookup<(string Method, string? Segment), Result> results, SubPortfolio book)
{
    /// <summary>Their warnings on the whole book are findings even where the policy does not count them.</summary>
    public static IReadOnlyList<Method> Methods { get; } =
    [Method.Pockets, Method.Heterogeneity, Method.Overrides, Method.YoungVintage];

    private StagingRemark? Stages =>
        book.Portfolio.Staging is { } staging ? new(staging) { Method = Method.StageBeforeDefault } : null;

    /// <summary>Null for a statement of another method.</summary>
    public static ProblemKind? KindOf(Statement statement) =>
        statement.Method switch
        {
            var method when method == Method.Pockets => ProblemKind.Pocket,
            var method when method == Method.Heterogeneity => ProblemKind.Inversion,
            var method when method == Method.Overrides => ProblemKind.Overrides,
            var method when method == Method.DriverPsi => ProblemKind.DriverShift,
            var method when method == Method.ExternalAgreement => ProblemKind.OutsideRatings,
            var method when method == Method.YoungVintage => ProblemKind.YoungVintage,
            _ => null,
        };

    /// <summary>
    /// The flagged pockets of each column, the largest first. A finding is a column's and not a value's, since quantile
    /// groups are cut anew each year.
    /// </summary>
    public static IEnumerable<PocketsOfDriver> ByDriver(TestOutcome pockets)
    {
        DriverCounts DriverOf(Result pocket) =>
            pockets.Book.Portfolio.Drivers.First(driver => driver.Values.Any(v => driver.LabelOf(v) == pocket.Other));

        return pockets
            .Results.Where(pocket => pocket.Light >= Light.Amber)
            .GroupBy(DriverOf)
            .Select(same => new PocketsOfDriver(same.Key.Name, [.. same], pockets.Book) { Method = Method.Pockets });
    }

    /// <summary>A conclusion must not read as all clear above a finding of its own area.</summary>
    public Answer Completed(Answer answer, IEnumerable<Problem> problems)
    {
        var decisive = answer.Decisive;
        var own = problems.Where(p => p.Area == decisive.Area && KindOf(p) is not null && p.Method != decisive.Method);
        return answer with
        {
            Besides = PooledRankingFor(decisive) ?? answer.Besides ?? (decisive.Area == Area.Ranking ? Stages : null),
            SeeAlso = [.. own.Select(problem => problem.Id)],
        };
    }

    public IEnumerable<Statement> Remarks()
    {
        foreach (string reason in book.Portfolio.Drivers.Select(driver => driver.Unusable).OfType<string>())
            yield return new UnusableDriver(reason);
        if (Stages is { } stages)
            yield return stages;
        if (book.History.HasFewDefaults && Across(Method.MostPrudent).FirstOrDefault() is { } ofAllGrades)
            yield return new FewDefaultsInAll(ofAllGrades, book);
    }

    /// <summary>What all years together say, where the latest alone cannot tell how the grades rank.</summary>
    private PooledRanking? PooledRankingFor(Statement decisive)
    {
        bool cannotTell = decisive.Light == Light.Grey && decisive.Method == Method.Auc;
        var pooled = Across(Method.AucPooled).FirstOrDefault(result => result[Measure.Auc] is not null);
        return cannotTell && pooled is not null ? new(pooled, book) : null;
    }

    private IEnumerable<Result> Across(Method method) => results[(method.Name, null)].Where(r => r.Period is null);
}

/// <summary>The AUC of all periods pooled.</summary>
internal sealed record PooledRanking(Result Result, SubPortfolio Book) : AboutResult(Result, Area.Ranking);

/// <summary>A low-default book over all its periods, with the bound of its safest grade, which pools all.</summary>
internal sealed record FewDefaultsInAll(Result Result, SubPortfolio Book) : AboutResult(Result, Area.Calibration);

/// <summary>The values of one driver that stand out from their grades, the largest first.</summary>
internal sealed record PocketsOfDriver(string Driver, IReadOnlyList<Result> Pockets, SubPortfolio Book)
    : Statement(Area.Calibration, Pockets.Max(pocket => pocket.Light));

internal sealed record UnusableDriver(string Reason) : Statement(Area.DataQuality, null);
