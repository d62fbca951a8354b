using PdValidation.Import;

namespace PdValidation.Runs.Settings;

/// <summary>The ratings that are no grades.</summary>
internal static class EndLabelSettings
{
    private static readonly Setting DefaultLabel = new(
        "input",
        "default-label",
        "TEXT",
        "The ratings that mean default; D, SD and RD unless set."
    );
    private static readonly Setting WithdrawnLabel = new(
        "input",
        "withdrawn-label",
        "TEXT",
        "The ratings that mean withdrawal or no rating; NR, WR and WD unless set."
    );

    public static Setting[] All { get; } = [DefaultLabel, WithdrawnLabel];

    public static ImportOptions Apply(Options options, ImportOptions import) =>
        import with
        {
            DefaultLabels = options.Text(DefaultLabel),
            WithdrawnLabels = options.Text(WithdrawnLabel),
        };
}
