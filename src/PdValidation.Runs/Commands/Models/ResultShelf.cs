using PdValidation.Reports.Monitoring;
using PdValidation.Reports.Overviews;
using PdValidation.Runs.Output;

namespace PdValidation.Runs.Commands.Models;

/// <summary>The folder in which results are filed, by model and date. One run at a time may hold it.</summary>
internal sealed class ResultShelf : IDisposable
{
    private const string LockName = ".pdval-lock";

    private readonly FileStream held;

    public ResultShelf(string root)
    {
        Root = root;
        Directory.CreateDirectory(root);
        try
        {
            held = new(
                Path.Combine(root, LockName),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException failure)
        {
            throw AtomicFiles.Refusal(
                root,
                $"{root} cannot be written. If another run is filing results there, wait for it. ({failure.Message})",
                failure
            );
        }
    }

    public string Root { get; }

    /// <summary>
    /// A model's name as that of a folder, which is legal on every system and stays within the shelf.
    /// </summary>
    public static string FolderName(string model) => FileNames.Legal(model.TrimStart(' ', '.'));

    /// <summary>A path without its ending, which no file has: the date, and a number if that is taken.</summary>
    public static string FreeStem(string folder, string prefix, DateOnly date)
    {
        string first = Path.Combine(folder, prefix + ReportDates.Text(date));
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(run => run == 1 ? first : Invariant($"{first}-{run}"))
            .First(stem => !OverviewFiles.Formats.Any(format => Path.Exists($"{stem}.{format}")));
    }

    /// <summary>The validations in a model's folder, also those that were put there by hand.</summary>
    public static StoredValidation[] ResultsIn(string folder) =>
        [
            .. (Directory.Exists(folder) ? Directory.GetFiles(folder, "*.json") : [])
                .Select(StoredResult.InSeries)
                .OfType<StoredValidation>()
                .Where(result => result.Head.Command == "validate"),
        ];

    public string FolderOf(string model) => Path.Combine(Root, FolderName(model));

    public void Dispose() => held.Dispose();
}
