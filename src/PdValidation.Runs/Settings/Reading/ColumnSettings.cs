using PdValidation.Import;

namespace PdValidation.Runs.Settings;

/// <summary>Which column plays which role.</summary>
internal static class ColumnSettings
{
    private static readonly Setting Grade = Column(
        "grade",
        "The column of grades. For any column, 'none' stops it from being looked for."
    );
    private static readonly Setting Score = Column("score", "The column of scorecard points.");
    private static readonly Setting Default = Column("default", "The column that flags a default.");
    private static readonly Setting Defaults = Column("defaults", "The column that counts defaults.");
    private static readonly Setting Survivors = Column(
        "survivors",
        "The column that counts survivors, in a table of goods and bads."
    );
    private static readonly Setting Period = Column("period", "The column of periods, or of the dates in a history.");
    private static readonly Setting Id = Column("id", "The column that identifies an obligor.");
    private static readonly Setting Exposure = Column("exposure", "The column of exposures.");
    private static readonly Setting Weight = Column(
        "weight",
        "The column of sample weights. Every test takes them as counts."
    );
    private static readonly Setting Segment = Column("segment", "The column of segments.");
    private static readonly Setting EndGrade = Column("end-grade", "The column of grades at the end of the period.");
    private static readonly Setting Outdated = Column(
        "outdated",
        "The column that flags an outdated rating, to be excluded."
    );
    private static readonly Setting Transferred = Column(
        "transferred",
        "The column that flags a third party's rating, to be excluded."
    );
    private static readonly Setting Deficient = Column(
        "deficient",
        "The column that flags a deficient rating process, to be excluded."
    );
    private static readonly Setting Override = Column("override", "The column that flags an overridden rating.");
    private static readonly Setting TechnicalDefault = Column(
        "technical-default",
        "The column that flags a technical default, which counts as survival."
    );

    public static Setting Pd { get; } = Column("pd", "The column of PDs.");

    public static Setting Obligors { get; } = Column("obligors", "The column that counts obligors.");

    public static Setting[] All { get; } =
    [
        Grade,
        Pd,
        Score,
        Default,
        Obligors,
        Defaults,
        Survivors,
        Period,
        Id,
        Exposure,
        Weight,
        Segment,
        EndGrade,
        Outdated,
        Transferred,
        Deficient,
        Override,
        TechnicalDefault,
    ];

    public static ImportOptions Read(Options options) =>
        new()
        {
            Grade = options.Text(Grade),
            Pd = options.Text(Pd),
            Score = options.Text(Score),
            Default = options.Text(Default),
            Obligors = options.Text(Obligors),
            Defaults = options.Text(Defaults),
            Survivors = options.Text(Survivors),
            Period = options.Text(Period),
            Id = options.Text(Id),
            Exposure = options.Text(Exposure),
            Weight = options.Text(Weight),
            Segment = options.Text(Segment),
            EndGrade = options.Text(EndGrade),
            Outdated = options.Text(Outdated),
            Transferred = options.Text(Transferred),
            Deficient = options.Text(Deficient),
            Override = options.Text(Override),
            TechnicalDefault = options.Text(TechnicalDefault),
            Lgd = CapitalSettings.LgdColumn(options) ?? (options.Has(CapitalSettings.Lgd) ? "none" : null),
        };

    private static Setting Column(string flag, string description) => new("columns", flag, "COLUMN", description);
}
