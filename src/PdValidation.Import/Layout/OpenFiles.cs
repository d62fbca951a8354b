using PdValidation.Import.Cells;
using PdValidation.Import.Layout.Parts;
using PdValidation.Import.Layout.Profiles;

namespace PdValidation.Import.Layout;

/// <summary>Opens files as tidy tables, and closes them all at the end.</summary>
internal sealed class OpenFiles(CancellationToken cancellation = default) : IDisposable
{
    private readonly List<SourceFile> files = [];

    /// <summary>Opens one table as it stands, such as a rating scale.</summary>
    public SourceTable Open(string path, TableRequest request) =>
        Passes.Over(TablesIn(path, request with { IsBook = false }), cancellation)[0];

    /// <summary>Opens the files and folders that hold one book.</summary>
    public SourceTable[] OpenAll(IReadOnlyList<string> paths, TableRequest request)
    {
        ArgumentNullException.ThrowIfNull(paths);
        if (paths.Count == 0)
            throw new InvalidInputException("Name at least one file to read.");

        request = request with { IsBook = true };
        var names = new FileNamePeriods(paths, request);
        List<SourceTable> tables = [];
        foreach (string path in paths)
        {
            var ofPath = Directory.Exists(path) ? PartitionedFolder.Read(path, TablesOfFile) : TablesOfFile(path);
            tables.AddRange(ofPath.Select(table => names.Apply(table, path)));
        }

        return Passes.Over(tables.Select(table => ZonedTimes.Apply(table, request)), cancellation);

        IEnumerable<SourceTable> TablesOfFile(string path) =>
            TablesIn(path, request).Select(table => PartitionColumns.Add(table, path, request));
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private IReadOnlyList<SourceTable> TablesIn(string path, TableRequest request)
    {
        files.Add(SourceFile.Open(path));
        return TableLayouts.Read(files[^1], request with { Cancellation = cancellation });
    }
}
