using PdValidation.Import;

namespace PdValidation.Runs.Settings;

/// <summary>How the data are read: the groups of settings, in the order of the help.</summary>
internal static class InputSettings
{
    /// <summary>The one setting of values that also shapes a counting query.</summary>
    public static Setting PdUnit => ValueSettings.PdUnit;

    /// <summary>For a command that reads files only.</summary>
    public static Setting[] OfFiles { get; } =
    [
        .. ColumnSettings.All,
        ObligorSettings.MergeBy,
        .. ValueSettings.All,
        .. FormatSettings.All,
        .. RowSettings.All,
        .. EndLabelSettings.All,
        .. SnapshotSettings.All,
        .. LoanSettings.OfOneWindow,
    ];

    public static Setting[] All { get; } =
    [.. OfFiles, ObligorSettings.GradeMap, .. HistorySettings.All, .. LoanSettings.OfLifetime, .. DatabaseSettings.All];

    public static ImportOptions Read(Options options)
    {
        ImportOptions import = ColumnSettings.Read(options);
        import = ValueSettings.Apply(options, import);
        import = FormatSettings.Apply(options, import);
        import = RowSettings.Apply(options, import);
        import = EndLabelSettings.Apply(options, import);
        import = HistorySettings.Apply(options, import);
        import = ObligorSettings.Apply(options, import);
        import = DriverSettings.Apply(options, import);
        import = LoanSettings.Apply(options, import);
        return SnapshotSettings.Apply(options, import);
    }
}
