namespace PdValidation.Import.Vocabulary;

/// <summary>How the columns of <c>--by</c> are named.</summary>
internal static class DriverNames
{
    /// <summary>A counting query puts this before the name, which might otherwise be that of one of its sums.</summary>
    public const string QueryPrefix = "by_";

    /// <summary>The same for a column of <c>--external</c>.</summary>
    public const string OutsidePrefix = "outside_by_";

    public const string AsLabels = ":labels";

    /// <summary>The column's name in what the user typed.</summary>
    public static string In(string request) =>
        request.EndsWith(AsLabels, StringComparison.OrdinalIgnoreCase) ? request[..^AsLabels.Length] : request;
}
