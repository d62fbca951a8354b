using PdValidation.Import.Checks;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Portfolios;

namespace PdValidation.Import.Readers;

/// <summary>Opens files, and hands their tables to the reader for their kind of rows.</summary>
internal static class FileReader
{
    /// <param name="paths">The files.</param>
    /// <param name="options">The user's statements.</param>
    /// <param name="opened">Sees each file's table before its rows are judged.</param>
    /// <param name="progress">Receives the share read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static ImportedPortfolio Read(
        IReadOnlyList<string> paths,
        ImportOptions options,
        Action<SourceTable>? opened,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        bool hasDrivers = options.By.Count + options.External.Count > 0 || options.GradeBeforeOverride is not null;
        if (options.History is not null && hasDrivers)
        {
            throw new InvalidInputException(
                "--external, --by and --grade-before-override cannot be used with --history, whose rows are rating "
                    + "actions. They need a row for each obligor and period, or --snapshots."
            );
        }

        using var files = new OpenFiles(cancellation);
        SourceTable[] tables = files.OpenAll(paths, RequestFor(options));
        foreach (var table in tables)
            opened?.Invoke(table);
        try
        {
            return options.History is null
                ? new CohortReader(options, progress, cancellation).Read(tables)
                : new HistoryReader(options, progress, cancellation).Read(tables);
        }
        catch (InvalidInputException refusal)
            when (refusal.Question is { Setting: "default-value", Answers: [], Column: { } name })
        {
            string[] likely = DefaultValueCheck.LikelyDefaults(tables[0].Profile.Of(new(0, name)), isOutcome: true);
            string[] answers = likely.Length == 0 ? [] : [string.Join(',', likely)];
            throw new InvalidInputException(refusal.Question.SettledBy("default-value", answers), refusal);
        }
        catch (InvalidInputException refusal) when (LikelyCause(tables) is { } cause)
        {
            string text = $"{refusal.Message} This may be why: {cause.Text}";
            throw new InvalidInputException(cause with { Text = text }, refusal);
        }
    }

    /// <summary>
    /// Reads a baseline or a reference, which need not be a history or snapshots just because the portfolio is.
    /// </summary>
    public static ImportedPortfolio ReadCompanion(
        string path,
        ImportOptions options,
        Portfolio main,
        CancellationToken cancellation
    )
    {
        // Only the one-year PDs of a companion are used.
        options = options with { Pd = options.PdCurve.Count > 0 ? options.PdCurve[0] : options.Pd, PdCurve = [] };
        using var files = new OpenFiles(cancellation);
        SourceTable[] tables = files.OpenAll([path], RequestFor(options) with { IsCompanion = true });
        if (options.History is not null && HistoryReader.Fits(tables[0], options))
            return new HistoryReader(options, null, cancellation) { Main = main }.Read(tables);

        ImportOptions own = options switch
        {
            { Snapshots: { } snapshots } when SnapshotColumns.Fit(tables[0], options) => options with
            {
                Snapshots = snapshots with { ListsMembers = false },
            },
            { Loans: { } loans } when LoanColumns.Fit(tables[0], loans) => options with
            {
                Loans = loans with { ListsMembers = false },
            },
            _ => options with { History = null, Snapshots = null, Loans = null, DefaultDate = null },
        };
        return new CohortReader(own, null, cancellation) { Main = main }.Read(tables);
    }

    private static Question? LikelyCause(SourceTable[] tables) =>
        tables.SelectMany(table => table.Cautions).FirstOrDefault(caution => caution.MayExplainRefusal)?.Question;

    private static TableRequest RequestFor(ImportOptions options) => new(options, QueryColumns.All);
}
