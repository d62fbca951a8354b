using PdValidation.Import.Databases;
using PdValidation.Import.Layout;
using PdValidation.Import.Models;
using PdValidation.Import.Readers;
using PdValidation.Portfolios;

namespace PdValidation.Import;

/// <summary>
/// Reads portfolios from delimited text (gzipped or not), Excel, Parquet and SAS. The path <c>-</c> is standard input.
/// </summary>
/// <remarks>
/// Data that cannot be used throw an <see cref="InvalidInputException"/> that names the file, line, column, value and
/// remedy.
/// </remarks>
public static class PortfolioReader
{
    /// <summary>
    /// Reads one or more files as one portfolio. Their rows may be loans, counts by grade, or rating actions.
    /// </summary>
    /// <param name="paths">The files.</param>
    /// <param name="options">Whatever is not to be found from the data.</param>
    /// <param name="progress">Receives the share read, from 0 to 1, on any thread.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static ImportedPortfolio ReadFiles(
        IReadOnlyList<string> paths,
        ImportOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => FileReader.Read(paths, options ?? new(), opened: null, progress, cancellation);

    /// <summary>Reads a portfolio from a database, which does the counting: only counts come back.</summary>
    /// <param name="connectionString">
    /// For Npgsql, a <c>postgresql://</c> address, or for ODBC (with <c>Driver=</c> or <c>DSN=</c>). It appears in no
    /// record and no message.
    /// </param>
    /// <param name="source">The table or query.</param>
    /// <param name="options">Whatever is not to be found from the names of the columns.</param>
    /// <param name="cancellation">Cancels the query.</param>
    public static ImportedPortfolio ReadDatabase(
        string connectionString,
        DatabaseSource source,
        ImportOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        BookQueries.RequireUsable(source, options);
        using var database = Database.Open(connectionString, source.Dialect, cancellation);
        return new DatabaseReader(database, source, options).Read(cancellation);
    }

    /// <summary>
    /// The query that counts a table for those who run it themselves. Its result, saved with its header, can be read as
    /// any other file.
    /// </summary>
    /// <param name="source">The table or query.</param>
    /// <param name="options">The columns. Without a connection, each must be named.</param>
    /// <param name="connectionString">If given, the columns and the dialect are found from the database.</param>
    /// <param name="cancellation">Cancels that look-up.</param>
    public static string CountingQuery(
        DatabaseSource source,
        ImportOptions options,
        string? connectionString = null,
        CancellationToken cancellation = default
    )
    {
        BookQueries.RequireUsable(source, options);
        using var database = connectionString is null
            ? null
            : Database.Open(connectionString, source.Dialect, cancellation);
        return new BookQueries(database, source, options).OfCounts.Text(standsAlone: true);
    }

    /// <summary>
    /// Reads a baseline or a reference to set beside a portfolio: its PDs are graded, and its grades spelled and
    /// ordered, as the portfolio's are.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Those of the portfolio. A column that they name may be absent here.</param>
    /// <param name="main">The portfolio.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static ImportedPortfolio ReadCompanion(
        string path,
        ImportOptions options,
        Portfolio main,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(main);
        return FileReader.ReadCompanion(path, options, main, cancellation);
    }

    /// <summary>Reads the ratings that several models gave the same obligors. A missing rating is NaN.</summary>
    /// <param name="paths">The files.</param>
    /// <param name="models">
    /// Two or more columns. <c>NAME:grade</c>, <c>NAME:pd</c>, <c>NAME:score</c> (higher is safer) and <c>NAME:risk</c>
    /// (higher is riskier) state the kind, and <c>NAME+PD_COLUMN</c> gives grades or scores their PDs.
    /// </param>
    /// <param name="options">Whatever is not to be found from the data.</param>
    /// <param name="progress">Receives the share read, from 0 to 1, on any thread.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static ImportedModels ReadModels(
        IReadOnlyList<string> paths,
        IReadOnlyList<string> models,
        ImportOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(models);
        options ??= new();
        if (models.Count < 2)
        {
            throw new InvalidInputException(
                "A comparison needs two models or more. Give --model once for each column."
            );
        }

        if (options.History is not null)
        {
            throw new InvalidInputException(
                "Models are compared on one row for each obligor and period, not on a --history."
            );
        }

        using var files = new OpenFiles(cancellation);
        TableRequest request = new(options, models.SelectMany(ModelColumns.NamesIn));
        SourceTable[] tables = files.OpenAll(paths, request);
        return tables[0].Passes.Read(() => new ModelsReader(models, options).Read(tables, progress, cancellation));
    }
}
