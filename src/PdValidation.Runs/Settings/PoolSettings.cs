namespace PdValidation.Runs.Settings;

/// <summary>The pools that are typed into a calculator. With a file, the same flags name its columns.</summary>
internal static class PoolSettings
{
    public const long MostObligors = 1_000_000_000_000;

    private const int MostPools = 500;

    public static Setting Pd { get; } =
        ColumnSettings.Pd with
        {
            Hint = "PD,...|COLUMN",
            Description = "The PDs, as fractions or with %. With a file, their column.",
        };

    public static Setting Obligors { get; } =
        ColumnSettings.Obligors with
        {
            Hint = "N,...|COLUMN",
            Description = "The numbers of obligors. With a file, their column.",
        };

    public static double[] Pds(Options options, Allowed allowed, string example) =>
        options.IsTyped(Pd)
            ? Few(options, Pd, allowed)
            : throw Pd.Refusal($"Give --pd or a file, as in: {example}", Codes.MissingSetting);

    /// <summary>Null where none were typed.</summary>
    public static long[]? Sizes(Options options) =>
        options.IsTyped(Obligors)
            ? [.. Few(options, Obligors, Allowed.Whole(1, MostObligors)).Select(n => (long)n)]
            : null;

    /// <summary>One value serves for all.</summary>
    public static T[] Matched<T>(Options options, Setting setting, T[] values, int count, string of) =>
        values.Length == count ? values
        : values.Length == 1 ? [.. Enumerable.Repeat(values[0], count)]
        : throw options.Refusal(
            setting,
            Invariant($"has {values.Length} values, but {of} has {count}. Give lists of equal length.")
        );

    private static double[] Few(Options options, Setting setting, Allowed allowed) =>
        options.Numbers(setting, allowed) is { Length: <= MostPools } values
            ? values
            : throw options.Refusal(setting, Invariant($"takes at most {MostPools} values."));
}
