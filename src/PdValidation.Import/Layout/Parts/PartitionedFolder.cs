using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Parts;

/// <summary>A folder that holds one table in many files, as Spark, Hive, DuckDB and Arrow write it.</summary>
internal static class PartitionedFolder
{
    private static readonly string[] ParquetEndings = [".parquet", ".parq", ".pq"];
    private static readonly string[] TextEndings = [".csv", ".csv.gz", ".tsv", ".tsv.gz"];
    private static readonly EnumerationOptions AllBelow = new()
    {
        RecurseSubdirectories = true,
        IgnoreInaccessible = false,
        AttributesToSkip = 0,
        MaxRecursionDepth = 16,
    };

    /// <summary>The files that would be read for a path: those of the table if it is a folder, else itself.</summary>
    public static IEnumerable<string> FilesOf(string path) => Directory.Exists(path) ? Survey(path).Parts : [path];

    public static IEnumerable<SourceTable> Read(string folder, Func<string, IEnumerable<SourceTable>> open)
    {
        RequireNoVersions(folder);
        var (parts, others) = Survey(folder);
        if (parts.Length == 0)
        {
            throw new InvalidInputException(
                $"{folder}: this is a folder, with no Parquet files in it. Name the files to read."
            );
        }

        SourceTable[] tables = [.. parts.SelectMany(open)];

        // Spark writes a file for every task, even for one that had no rows.
        SourceTable[] filled = [.. tables.Where(table => table.Sample.Count > 0).DefaultIfEmpty(tables[0])];
        string empty =
            filled.Length < tables.Length ? Invariant($" Files without rows: {tables.Length - filled.Length:N0}.") : "";
        filled[0] = filled[0].Noted(Invariant($"Files read in its folder: {filled.Length:N0}.{empty}"));
        if (others.Length > 0)
        {
            string names = LabelText.Listed(others.Select(file => Path.GetRelativePath(folder, file)));
            string text = $"{folder}: the files {names} were not read. Name them too if they hold part of the book.";
            filled[0] = filled[0].Warned(new(text));
        }

        return filled;
    }

    /// <summary>The files of the table, and other files that may hold data.</summary>
    private static (string[] Parts, string[] Others) Survey(string folder)
    {
        string[] files =
        [
            .. Listing(folder).Where(file => !IsBookkeeping(folder, file)).OrderBy(Portable, StringComparer.Ordinal),
        ];
        string[] parquet = [.. files.Where(file => EndsIn(file, ParquetEndings) || IsUnmarkedPart(file))];
        string[] text = [.. files.Where(file => EndsIn(file, TextEndings) && LooksLikePart(file))];
        return parquet.Length > 0 ? (parquet, text) : (text, []);

        bool LooksLikePart(string file) =>
            Path.GetFileName(file).StartsWith("part-", StringComparison.Ordinal)
            || PartitionColumns.KeysIn(Path.GetRelativePath(folder, file)).Count > 0;

        // Hive and Athena give their files no ending.
        bool IsUnmarkedPart(string file) =>
            !Path.HasExtension(file) && (LooksLikePart(file) || char.IsAsciiDigit(Path.GetFileName(file)[0]));
    }

    private static string[] Listing(string folder)
    {
        try
        {
            return Directory.GetFiles(folder, "*", AllBelow);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                $"{folder}: the folder cannot be read. {LabelText.Clean(exception.Message)}",
                exception
            );
        }
    }

    private static string Portable(string file) => file.Replace('\\', '/');

    private static bool EndsIn(string file, string[] endings) =>
        endings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Such as _SUCCESS, _temporary and checksums.</summary>
    private static bool IsBookkeeping(string folder, string file) =>
        Portable(Path.GetRelativePath(folder, file))
            .Split('/')
            .Any(name => name is ['_' or '.', ..] && !name.Contains('=', StringComparison.Ordinal));

    private static void RequireNoVersions(string folder)
    {
        string metadata = Path.Combine(folder, "metadata");
        bool isIceberg = Directory.Exists(metadata) && Listing(metadata).Any(file => EndsIn(file, [".metadata.json"]));
        bool Has(string log) => Directory.Exists(Path.Combine(folder, log));
        if (isIceberg || Has("_delta_log") || Has(".hoodie"))
        {
            throw new InvalidInputException(
                $"{folder}: this is a Delta, Iceberg or Hudi table, whose folder also keeps rows that were deleted or "
                    + "replaced. Export its current version as plain Parquet."
            );
        }
    }
}
