namespace PdValidation.Assessment.Batteries;

/// <summary>Every method of a validation, in the order of the report.</summary>
internal static class Battery
{
    public static IReadOnlyList<BatteryEntry> Entries { get; } =
    [
        .. StandardCalibrationMethods.All,
        .. CorrelatedCalibrationMethods.All,
        .. LevelAndShapeMethods.All,
        .. YardstickMethods.All,
        .. PartMethods.All,
        .. LifetimeMethods.All,
        .. LongRunMethods.All,
        .. EstimationMethods.All,
        .. RankingMethods.All,
        .. HeterogeneityMethods.All,
        .. OverrideMethods.All,
        .. DriverMethods.All,
        .. ExternalMethods.All,
        .. StabilityMethods.All,
        .. ReturnMethods.All,
        .. CapitalMethods.All,
    ];

    /// <summary>Parts the entries that the data allow from the others, each with what it lacks.</summary>
    public static (BatteryEntry[] Entries, SkippedMethod[] Skipped) Allowed(
        IEnumerable<BatteryEntry> entries,
        SubPortfolio whole
    )
    {
        List<BatteryEntry> allowed = [];
        List<SkippedMethod> skipped = [];
        foreach (var entry in entries)
        {
            if (entry.Requirements.FirstOrDefault(r => !r.IsMet(whole)) is { } lacking)
                skipped.Add(entry.Method.Skipped(lacking.Reason, lacking.Remedy));
            else
                allowed.Add(entry);
        }

        return ([.. allowed], [.. skipped]);
    }

    public static BatteryEntry[] Only(params Method[] methods) => [.. Entries.Where(e => methods.Contains(e.Method))];
}
