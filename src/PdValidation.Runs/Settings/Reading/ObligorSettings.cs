using PdValidation.Import;

namespace PdValidation.Runs.Settings;

/// <summary>A corporate book as it is kept: facilities, changed scales and outside ratings.</summary>
internal static class ObligorSettings
{
    public static Setting MergeBy { get; } =
        new(
            "columns",
            "merge-by",
            "COLUMN",
            "The column of obligors, where a row is a facility. The rows that share one in a period become one obligor."
        );

    public static Setting GradeMap { get; } =
        new("input", "grade-map", "FILE", "A table that renames grades, with the columns from, to and perhaps until.")
        {
            IsPath = true,
        };

    public static Setting External { get; } =
        new(
            "columns",
            "external",
            "COLUMN",
            "An agency's ratings of the same obligors, to set the grades beside. Repeatable."
        )
        {
            Kind = SettingKind.List,
        };

    public static Setting ExternalMap { get; } =
        new(
            "input",
            "external-map",
            "FILE",
            "A table that says which agency rating (to) a grade or an outside rating (from) is."
        )
        {
            IsPath = true,
        };

    public static ImportOptions Apply(Options options, ImportOptions import) =>
        import with
        {
            MergeBy = options.Text(MergeBy) is { } column && ImportOptions.NamesColumn(column) ? column : null,
            GradeMap = options.Text(GradeMap),
            External = options.List(External),
            ExternalMap = options.Text(ExternalMap),
        };
}
