using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Parts;

/// <summary>The columns that a partitioned table keeps in the names of its folders, as in <c>year=2023</c>.</summary>
internal static class PartitionColumns
{
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    public static SourceTable Add(SourceTable table, string path, TableRequest request)
    {
        var keys = KeysIn(path);
        if (keys.Count == 0)
            return table;

        // Two partitions may well hold the same bytes.
        table = table with { Part = table.Part + string.Join('/', keys) };
        IReadOnlyList<string> own = table.Header.Names;
        foreach (var (key, value) in request.Options.Period is null ? WithOneDate(keys) : keys)
        {
            if (!own.Any(name => Replaces(name, key, request)))
                table = table.With(key, value, "the name of its folder");
        }

        return table;
    }

    public static List<(string Key, string Value)> KeysIn(string path)
    {
        var pairs = path.Split('/', '\\').SkipLast(1).Select(folder => folder.Split('=', 2));
        var keys = pairs
            .Where(pair => pair is [{ Length: > 0 }, _])
            .Select(pair => (Key: Decoded(pair[0]), Value: Decoded(pair[1])));
        return [.. keys.Reverse().DistinctBy(pair => pair.Key).Reverse()];
    }

    private static string Decoded(string text) => text == NoValue ? "" : LabelText.Clean(Uri.UnescapeDataString(text));

    /// <summary>Whether a file's own column says what a folder's key does, and at least as surely.</summary>
    private static bool Replaces(string column, string key, TableRequest request)
    {
        var (own, folders) = (request.FitOf(column), request.FitOf(key));
        bool sameRole = own.Role != Role.None && own.Role == folders.Role && own.Certainty <= folders.Certainty;
        return sameRole || ColumnName.Of(column).Whole == ColumnName.Of(key).Whole;
    }

    /// <summary>Taken alone, the year of year=2023/month=6 would pool twelve snapshots.</summary>
    private static List<(string Key, string Value)> WithOneDate(List<(string Key, string Value)> keys)
    {
        string? within = ValueOf("month")?.PadLeft(2, '0');
        if (within is not null && ValueOf("day") is { } day)
            within += "-" + day.PadLeft(2, '0');
        if (within is null && ValueOf("quarter") is { } quarter)
            within = "Q" + quarter.TrimStart('Q', 'q');
        string date = $"{ValueOf("year")}-{within}";
        if (within is null || !PeriodNames.IsPeriod(date))
            return keys;
        return
        [
            .. keys.Where(pair => pair.Key.ToLowerInvariant() is not ("year" or "quarter" or "month" or "day")),
            ("period", date),
        ];

        string? ValueOf(string key) =>
            keys.Find(pair => pair.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;
    }
}
