namespace PdValidation.Assessment.Batteries;

/// <summary>Something that a method needs of the data, with what to tell a user who lacks it.</summary>
internal sealed record Requirement(Func<SubPortfolio, bool> IsMet, string Reason, string Remedy)
{
    public static Requirement Pds { get; } =
        new(
            book => book.Portfolio.HasPds,
            "No column was taken for the PDs.",
            "Name it with --pd, or give a --scale file with a PD for each grade."
        );

    public static Requirement Outcomes { get; } =
        new(
            book => book.Portfolio.HasOutcomes,
            "No column was taken for the defaults.",
            "Name a default flag with --default, a count with --defaults, or a defaulted end grade with "
                + "--default-label. For a status or dates of default, give --snapshots."
        );

    public static Requirement OwnValues { get; } =
        new(
            book => book.Populated.Any(c => (c.Scores ?? c.Pds) is not null),
            "No column was taken for the PDs or a score.",
            "Name a column with --pd or --score."
        );

    public static Requirement Periods { get; } =
        new(
            book => book.Populated.Count > 1,
            "The data cover one period.",
            "Add earlier periods, in a column named by --period."
        );

    public static Requirement TwoYears { get; } =
        new(
            book => book.History.Cohorts.Count > 1,
            "The periods' default windows all overlap with the latest one's.",
            Periods.Remedy
        );

    public static Requirement ThreeYears { get; } =
        new(
            book => book.History.Cohorts.Count >= Calibration.LongRunLevel.FewestPeriods,
            "The data cover fewer than three periods whose default windows do not overlap.",
            Periods.Remedy
        );

    public static Requirement BaselineAuc { get; } =
        new(
            book => book.Populated.Any(c => book.Baseline.AucFor(c) is not null),
            "There is no baseline to compare with.",
            "Give --baseline FILE or --baseline-auc, or add earlier periods."
        );

    public static Requirement BaselineShares { get; } =
        new(
            book => book.Populated.Any(c => book.Baseline.SharesFor(c) is not null),
            BaselineAuc.Reason,
            "Give --baseline FILE or --baseline-shares, or add earlier periods."
        );

    public static Requirement Migrations { get; } =
        new(
            book => book.Cohorts.Any(c => c.Migration is not null),
            "The data do not follow obligors to the end of a period.",
            "Give loans with an --id over consecutive periods, or name the closing grade with --end-grade."
        );

    public static Requirement ProcessFlags { get; } =
        new(
            book => book.Cohorts.Any(c => c.Process is not null),
            "No rating-process flag is mapped.",
            "Name flag columns with --outdated, --transferred, --deficient, --override or --technical-default."
        );

    public static Requirement Exposure { get; } =
        new(
            book => book.Populated.Any(cohort => cohort.Total.Exposure is not null),
            "Capital needs exposures.",
            "Name their column with --exposure."
        );

    public static Requirement Lgd { get; } =
        new(
            book =>
                book.Populated.SelectMany(c => c.Populated)
                    .Any(g => g.Exposure is not null && book.Settings.Capital.LgdOf(g) is not null),
            "Capital needs a loss given default.",
            "Give --lgd, as a fraction such as 0.45 or as the name of a column."
        );
}
