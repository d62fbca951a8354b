using PdValidation.Runs.Input;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class InspectCommand
{
    public static Verb Verb { get; } =
        new(
            "inspect",
            "Shows how the data are understood: encoding, columns, units, grade order, periods and totals.",
            Source.Files,
            ["pdval inspect portfolio.csv", "pdval inspect monthly.csv --snapshots --cohorts cohorts.csv"],
            [
                .. InputSettings.All,
                .. DriverSettings.All,
                SnapshotSettings.CohortsPath,
                CapitalSettings.Lgd,
                Setting.Config,
            ],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        string[] outputs = CohortsFile.PathIn(run) is { } path ? [path] : [];
        AtomicFiles.Check(outputs, Source.Paths(run));
        var (outcome, data) = Inspection.Of(run);
        if (data is null)
            return outcome;
        if (outputs is [var file])
            AtomicFiles.Write([(file, stream => CohortsFile.Write(data.Members, stream))], run.Cancellation);
        return outcome with { Written = outputs };
    }
}
