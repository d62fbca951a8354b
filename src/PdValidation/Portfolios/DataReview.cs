namespace PdValidation.Portfolios;

/// <summary>What reading the data showed about them.</summary>
internal sealed record DataReview
{
    public static DataReview None { get; } = new();

    public IReadOnlyList<Concern> Concerns { get; init; } = [];

    /// <summary>What was looked for, each in a few words, such as "repeated ids".</summary>
    public IReadOnlyList<string> ChecksMade { get; init; } = [];

    /// <summary>What no figure counts, each in a few words, such as "2 rows of totals".</summary>
    public IReadOnlyList<string> PassedOver { get; init; } = [];

    /// <summary>Sentences about what more the data could give.</summary>
    public IReadOnlyList<string> Hints { get; init; } = [];

    /// <summary>One for each cohort that was built from snapshots or dated loans.</summary>
    public IReadOnlyList<Reconciliation> Reconciliations { get; init; } = [];

    /// <summary>One for each period, where rows were merged into obligors.</summary>
    public IReadOnlyList<MergedRows> Merged { get; init; } = [];

    /// <summary>
    /// The obligors that were left out as already in default, which a supervisor's return still counts.
    /// </summary>
    public IReadOnlyList<DefaultedAtStart> InDefault { get; init; } = [];

    /// <summary>Those of the excluded, over all these cohorts, who were gone before the end of their window.</summary>
    public long ExcludedExits { get; init; }

    /// <summary>Those who left, be they counted or excluded, among all who started; 0 without such cohorts.</summary>
    public double ShareOfExits =>
        (double)(Reconciliations.Sum(cohort => cohort.Exits) + ExcludedExits)
        / Math.Max(1, Reconciliations.Sum(cohort => cohort.Pool) + ExcludedExits);

    public Doubts Doubts => Concerns.Aggregate(Doubts.None, (all, concern) => all | concern.Doubts);

    public DataReview And(DataReview more) =>
        new()
        {
            Concerns = [.. Concerns, .. more.Concerns],
            ChecksMade = [.. ChecksMade.Union(more.ChecksMade)],
            PassedOver = [.. PassedOver, .. more.PassedOver],
            Hints = [.. Hints, .. more.Hints],
            Reconciliations = [.. Reconciliations, .. more.Reconciliations],
            Merged = [.. Merged, .. more.Merged],
            InDefault = [.. InDefault, .. more.InDefault],
            ExcludedExits = ExcludedExits + more.ExcludedExits,
        };
}

/// <summary>
/// Obligors who were in default when a period began. The labels may be spelt otherwise than the cohort's.
/// </summary>
internal sealed record DefaultedAtStart(string? Segment, string Period, long Obligors)
{
    /// <param name="segment">Null for the whole book.</param>
    public bool AreIn(string? segment) => segment is null || LabelText.Key(Segment ?? "") == LabelText.Key(segment);
}
