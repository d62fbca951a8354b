namespace PdValidation.Runs.Input;

/// <summary>Expands * and ?, which Windows' shells leave to the program.</summary>
internal static class Wildcards
{
    private const string LongPathPrefix = @"\\?\";

    /// <summary>The paths that match, in order; the path itself where none does.</summary>
    public static string[] Expand(string path)
    {
        if (!HasWildcard(path) || Path.Exists(path))
            return [path];

        // A report folder beside the data is not meant by data\*, but the folders are by book\year=*.
        string[] matches = [.. Matches(path).Order(StringComparer.Ordinal)];
        string[] files = [.. matches.Where(File.Exists)];
        return files.Length > 0 ? files
            : matches.Length > 0 ? matches
            : [path];
    }

    /// <summary>Excel keeps one beside each workbook that is open.</summary>
    public static bool IsLockFile(string path) => Path.GetFileName(path).StartsWith("~$", StringComparison.Ordinal);

    private static bool HasWildcard(string path) =>
        path.AsSpan(path.StartsWith(LongPathPrefix, StringComparison.Ordinal) ? LongPathPrefix.Length : 0)
            .ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string path)
    {
        if (!HasWildcard(path))
            return [path];
        string pattern = Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
        string parent = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path)) ?? "";
        return Matches(parent).SelectMany(folder => NamesIn(folder, pattern).Select(name => Path.Join(folder, name)));
    }

    /// <summary>As in a Unix shell, a wildcard does not stand for the dot that starts a hidden name.</summary>
    private static string[] NamesIn(string folder, string pattern)
    {
        var place = new DirectoryInfo(folder.Length == 0 ? "." : folder);
        if (!HasWildcard(pattern))
            return Path.Exists(Path.Join(place.FullName, pattern)) ? [pattern] : [];
        try
        {
            var names = place.Exists ? place.GetFileSystemInfos(pattern).Select(entry => entry.Name) : [];
            return [.. names.Where(name => !IsLockFile(name) && (name[0] != '.' || pattern[0] == '.'))];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"{place}: the folder cannot be read. {failure.Message}", failure);
        }
    }
}
