using PdValidation.Import;

namespace PdValidation.Runs.Settings;

/// <summary>Which rows are read.</summary>
internal static class RowSettings
{
    private static readonly Setting SkipBadRows = new(
        "input",
        "skip-bad-rows",
        null,
        "Leaves out the rows that would stop the run. The report counts them."
    );

    public static Setting Where { get; } =
        new(
            "input",
            "where",
            "CONDITION",
            "Keeps the rows that meet it, such as \"region=North,West\" or \"score!=9999\"; also <, <=, > and "
                + ">=. Repeatable."
        )
        {
            Kind = SettingKind.Repeated,
        };

    public static Setting[] All { get; } = [Where, SkipBadRows];

    public static ImportOptions Apply(Options options, ImportOptions import) =>
        import with
        {
            Where = options.List(Where),
            SkipBadRows = options.Switch(SkipBadRows),
        };
}
