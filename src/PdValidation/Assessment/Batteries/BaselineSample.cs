using PdValidation.Discrimination;
using PdValidation.Portfolios;
using PdValidation.Stability;

namespace PdValidation.Assessment.Batteries;

/// <summary>Settles what a book's AUC and grade shares are compared with.</summary>
internal sealed class BaselineSample
{
    private readonly SubPortfolio book;
    private readonly Source ofAuc;
    private readonly Source ofShares;
    private readonly double? statedAuc;
    private readonly IReadOnlyDictionary<string, double>? statedShares;
    private readonly string statedName;

    public BaselineSample(SubPortfolio book)
    {
        this.book = book;
        var baseline = book.Settings.Baseline;
        ofAuc = Source.Of(book.Portfolio, book.Segment, baseline);
        ofShares = baseline.IsForAucAlone ? Source.Of(book.Portfolio, book.Segment, new()) : ofAuc;
        statedName = baseline.Name ?? "the stated baseline";
        if (book.Segment is null)
            (statedAuc, statedShares) = (baseline.Auc, baseline.Shares);

        // Every book counts the same K, even one that its baseline lacks.
        var ofFile = baseline.IsForAucAlone ? null : baseline.Portfolio?.Grades;
        Grades = [.. book.Portfolio.Grades.Union(ofFile ?? []).Union(baseline.Shares?.Keys ?? [])];
    }

    /// <summary>The book's grades, then those that only the baseline has.</summary>
    public IReadOnlyList<string> Grades { get; }

    public string AucName => statedAuc is null ? ofAuc.Name : statedName;

    public string SharesName => statedShares is null ? ofShares.Name : statedName;

    /// <summary>
    /// The grades of a baseline file whose scale differs from today's, so that each has its own K; else null.
    /// </summary>
    public IReadOnlyList<GradeCount>? OwnScale
    {
        get
        {
            var today = book.Portfolio.Grades;
            if (HasStatedShares || ofShares.Counts is not { Length: > 1 } counts || today.Count < 2)
                return null;
            return counts.Length == Grades.Count && today.Count == Grades.Count ? null : counts;
        }
    }

    /// <summary>Whether the shares are bare figures, which have no sampling error.</summary>
    public bool HasStatedShares => statedShares is not null;

    /// <summary>The cohorts of a baseline from outside the data; none where it is one of their own periods.</summary>
    public IReadOnlyList<Cohort> OutsideCohorts => ofAuc.IsOwn ? [] : ofAuc.Cohorts;

    /// <summary>
    /// The grades behind the baseline's AUC, pooled over its periods; null where it is a bare number.
    /// </summary>
    public IReadOnlyList<GradeCount>? AucCounts =>
        statedAuc is null && ofAuc.Counts is { } counts ? InTodaysOrder(counts) : null;

    /// <summary>The cohorts behind the baseline's AUC; none where it is a bare number.</summary>
    public IReadOnlyList<Cohort> AucCohorts => statedAuc is null ? ofAuc.Cohorts : [];

    /// <summary>The same for its shares.</summary>
    public IReadOnlyList<Cohort> SharesCohorts => HasStatedShares ? [] : ofShares.Cohorts;

    private string Missing =>
        book.Segment is null ? "The baseline has no obligors." : "The baseline has no obligors in this segment.";

    /// <summary>Null where the cohort is itself the baseline.</summary>
    public BaselineFigure<double?>? AucFor(Cohort cohort) =>
        AucFor(cohort, counts => Auc.Estimate(RiskDistribution.OfGrades(counts)));

    /// <summary>
    /// For periods pooled as the ECB does it, a baseline of several periods is pooled in the same way.
    /// </summary>
    public BaselineFigure<double?>? PooledAucFor(Cohort cohort) =>
        AucFor(cohort, _ => Auc.EstimatePooled(ofAuc.Cohorts.Select(c => InTodaysOrder(c.Grades))));

    /// <summary>
    /// The baseline's obligors in the order of <see cref="Grades"/>; null where the cohort is itself the baseline.
    /// </summary>
    public BaselineFigure<double[]?>? SharesFor(Cohort cohort)
    {
        if (statedShares is not null)
        {
            double sum = statedShares.Values.Sum();
            return new(
                [.. Grades.Select(g => statedShares.GetValueOrDefault(g) / sum * cohort.Total.Obligors)],
                statedName,
                null
            );
        }

        if (ofShares.Cohorts.Contains(cohort) && ofShares.IsOwn)
            return null;
        if (ofShares.Counts is not { } counts)
            return new(null, ofShares.Name, Missing);

        var obligors = counts.ToDictionary(c => c.Grade, c => (double)c.Obligors);
        return new([.. Grades.Select(grade => obligors.GetValueOrDefault(grade))], ofShares.Name, null);
    }

    /// <summary>Whether the latest period seems to be on another scale than the baseline.</summary>
    public bool HasOtherScale => book.Latest is { } latest && ScaleChangeIn(latest.Cohort.Period) is not null;

    /// <summary>How the scale seems to have changed since the baseline. A segment goes by the whole book.</summary>
    public ScaleChange? ScaleChangeIn(Period period)
    {
        var whole = book.Portfolio.Cohorts().First(cohort => cohort.Period == period);
        var baseline = book.Settings.Baseline;
        var earlier = baseline.Shares is { } shares
            ? Grades.Select(g => new GradeCount(
                g,
                (long)(shares.GetValueOrDefault(g) / shares.Values.Sum() * whole.Total.Obligors),
                0
            ))
            : Source.Of(book.Portfolio, null, baseline.IsForAucAlone ? new() : baseline).Counts;
        return earlier is null || book.Portfolio.Bands is not null ? null : ScaleChange.Between(earlier, whole.Grades);
    }

    /// <summary>A cohort's grades, with those that only the baseline has as empty ones.</summary>
    public GradeCount[] Padded(Cohort cohort) =>
        [.. cohort.Grades, .. Grades.Skip(cohort.Grades.Count).Select(grade => new GradeCount(grade, 0, 0))];

    private BaselineFigure<double?>? AucFor(Cohort cohort, Func<IReadOnlyList<GradeCount>, AucResult> estimate)
    {
        if (statedAuc is not null)
            return new(statedAuc, statedName, null);
        if (ofAuc.Cohorts.Contains(cohort) && ofAuc.IsOwn)
            return null;
        if (AucCounts is not { } counts)
            return new(null, ofAuc.Name, Missing);
        if (book.Settings.Baseline.Portfolio is { HasOutcomes: false })
            return new(null, ofAuc.Name, "The baseline has no outcomes. Add them, or give --baseline-auc.");

        var auc = estimate(counts);
        string? reason = auc.Value is null ? $"The baseline has no AUC. {auc.Reason}" : null;
        return new(auc.Value, ofAuc.Name, reason) { IsRough = auc.IsRough };
    }

    /// <summary>Today's order of the grades holds for both, where it covers the baseline's.</summary>
    private IReadOnlyList<GradeCount> InTodaysOrder(IReadOnlyList<GradeCount> grades)
    {
        var today = book.Portfolio.Grades;
        int Position(GradeCount count) => today.TakeWhile(grade => grade != count.Grade).Count();
        bool isCovered = grades.All(count => count.Obligors == 0 || Position(count) < today.Count);
        return isCovered ? [.. grades.OrderBy(Position)] : grades;
    }

    /// <summary>The cohorts that serve as a baseline, and their name in a sentence.</summary>
    private sealed record Source(IReadOnlyList<Cohort> Cohorts, string Name, bool IsOwn)
    {
        /// <summary>Each grade pooled over the cohorts; null where there are none.</summary>
        public GradeCount[]? Counts { get; } =
            Cohorts.Count == 0
                ? null
                :
                [
                    .. Cohorts[0]
                        .Grades.Select((first, i) => GradeCount.Pool(Cohorts.Select(c => c.Grades[i]), first.Grade)),
                ];

        public static Source Of(Portfolio today, string? segment, Baseline baseline)
        {
            bool IsChosen(Cohort cohort) =>
                cohort.Total.Obligors > 0 && (baseline.Period is null || baseline.Period == cohort.Period.Label);
            if (baseline.Portfolio is { } file)
            {
                Cohort[] cohorts = [.. file.Cohorts(segment).Where(IsChosen)];
                string name = cohorts.Length > 1 ? "the pooled baseline file" : "the baseline file";
                return new(cohorts, baseline.Name ?? name, IsOwn: false);
            }

            return today.Cohorts(segment).FirstOrDefault(IsChosen) is { } own
                ? new([own], $"the baseline of {own.Period.Label}", IsOwn: true)
                : new([], "the baseline period", IsOwn: true);
        }
    }
}

/// <summary>A baseline's figure and its name in a sentence, or why there is none.</summary>
internal sealed record BaselineFigure<T>(T Value, string Name, string? Reason)
{
    public bool IsRough { get; init; }

    public string Note => $"Against {Name}.";
}
