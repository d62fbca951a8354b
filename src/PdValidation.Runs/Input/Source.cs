using PdValidation.Import;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Parts;
using PdValidation.Import.Readers;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Input;

/// <summary>Loads what a command is pointed at.</summary>
internal static class Source
{
    public const string Files =
        "The data: loans or a table by grade. Several files, or a folder of Parquet files, are read as one; "
        + "- is standard input.";

    /// <summary>Whether there are data, as opposed to figures typed into a calculator.</summary>
    public static bool IsGiven(Invocation run) =>
        run.Files.Count > 0 || DatabaseSettings.FirstTyped(run.Options) is not null;

    /// <summary>Every file that the run may read, which no output may replace.</summary>
    public static IEnumerable<string> Paths(Invocation run) =>
        run.Files.SelectMany(Wildcards.Expand).Concat(run.Options.Paths).SelectMany(PartitionedFolder.FilesOf);

    /// <summary>Reads the files, or where there are none, the database.</summary>
    /// <param name="run">The command.</param>
    /// <param name="opened">Sees each file's table before its rows are judged.</param>
    public static ImportedPortfolio Portfolio(Invocation run, Action<SourceTable>? opened = null)
    {
        var options = run.Options;
        DatabaseSettings.VariableName(options);
        if (
            DatabaseSettings.FirstTyped(options) is { } flag
            && (run.Files.Count > 0 || !DatabaseSettings.IsGiven(options))
        )
        {
            throw options.Refusal(
                flag,
                run.Files.Count > 0
                    ? "is for a database, but a file is named too. "
                        + "Give one or the other, and put a connection string in quotes."
                    : "needs --table or --query."
            );
        }

        var progress = run.Stage("Reading");
        return run.Files.Count == 0 && DatabaseSettings.IsGiven(options)
            ? PortfolioReader.ReadDatabase(
                DatabaseSettings.ConnectionString(options),
                DatabaseSettings.Read(options),
                InputSettings.Read(options),
                run.Cancellation
            )
            : FileReader.Read(FilesOf(run), InputSettings.Read(options), opened, progress, run.Cancellation);
    }

    /// <summary>The baseline or reference that a setting names; null where it is not set.</summary>
    public static ImportedPortfolio? Companion(Invocation run, Setting setting, ImportedPortfolio main)
    {
        if (run.Options.Text(setting) is not { } path)
            return null;
        var companion = PortfolioReader.ReadCompanion(
            path,
            InputSettings.Read(run.Options),
            main.Portfolio,
            run.Cancellation
        );
        return companion with
        {
            Inputs =
            [
                .. companion.Inputs.Where(i => i.Role == "portfolio").Select(i => i with { Role = setting.Flag }),
            ],
        };
    }

    public static ImportedModels Models(Invocation run, IReadOnlyList<string> models)
    {
        var progress = run.Stage("Reading");
        return PortfolioReader.ReadModels(
            FilesOf(run),
            models,
            InputSettings.Read(run.Options),
            progress,
            run.Cancellation
        );
    }

    private static string[] FilesOf(Invocation run)
    {
        if (run.Files.Count == 0)
            throw run.Verb.Misused("Name the file to read");
        if (run.Files.Any(DatabaseSettings.LooksLikeConnection))
        {
            throw new InvalidInputException(
                "That is an address or a connection string, not a file. For a database, give --connection and --table."
            );
        }

        // A shell that expands *.xlsx itself includes Excel's lock files.
        string[] files = [.. run.Files.SelectMany(Wildcards.Expand)];
        return files.All(Wildcards.IsLockFile) ? files : [.. files.Where(file => !Wildcards.IsLockFile(file))];
    }
}
