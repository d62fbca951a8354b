using PdValidation.Import;

namespace PdValidation.Runs.Settings;

/// <summary>
/// The columns that only a validation reads: risk drivers, outside ratings, and the grade before override.
/// </summary>
internal static class DriverSettings
{
    private static readonly Setting By = new(
        "columns",
        "by",
        "COLUMN",
        "A risk driver or sub-population in which to look for risk that the grades miss. Repeatable. Numbers are cut "
            + "into groups, unless it is given as COLUMN:labels."
    )
    {
        Kind = SettingKind.List,
    };

    private static readonly Setting GradeBeforeOverride = new(
        "columns",
        "grade-before-override",
        "COLUMN",
        "The column of the model's grades, to test whether the overrides helped."
    );

    public static Setting[] All { get; } =
    [By, GradeBeforeOverride, ObligorSettings.External, ObligorSettings.ExternalMap];

    public static ImportOptions Apply(Options options, ImportOptions import) =>
        import with
        {
            By = options.List(By),
            GradeBeforeOverride = options.Text(GradeBeforeOverride),
        };
}
