using PdValidation.Import;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class SqlCommand
{
    public static Verb Verb { get; } =
        new(
            "sql",
            "Prints the query that counts a table in a database. Its result, saved as CSV, is an input for "
                + "any command.",
            "None: name the data with --table or --query.",
            [
                "pdval sql --table risk.loans --period year --id obligor_id --grade rating --pd pd --default "
                    + "default_flag",
                "pdval sql --table risk.loans --connection-env WAREHOUSE --pd-digits 5",
                "pdval sql --table risk.monthly --connection-env WAREHOUSE --snapshots --default-events risk.defaults",
            ],
            [
                .. DatabaseSettings.All,
                .. ColumnSettings.All,
                ObligorSettings.MergeBy,
                .. DriverSettings.All.Except([ObligorSettings.ExternalMap]),
                CapitalSettings.Lgd,
                InputSettings.PdUnit,
                ValueSettings.DefaultValue,
                RowSettings.Where,
                .. SnapshotSettings.All,
                .. LoanSettings.OfQueries,
                Setting.Config,
            ],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        var options = run.Options;
        if (run.Files.Count > 0 || !DatabaseSettings.IsGiven(options))
            throw Verb.Misused("'sql' takes --table or --query, and no file");

        string? connection = DatabaseSettings.NamesConnection(options)
            ? DatabaseSettings.ConnectionString(options)
            : null;
        run.Text.WriteLine(
            PortfolioReader.CountingQuery(
                DatabaseSettings.Read(options),
                InputSettings.Read(options),
                connection,
                run.Cancellation
            )
        );
        return new();
    }
}
