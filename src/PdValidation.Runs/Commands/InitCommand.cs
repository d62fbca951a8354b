using System.Text;
using PdValidation.Runs.Input;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class InitCommand
{
    private static readonly Setting Target = new(null, "output", "PATH", "The file to write; - is standard output.")
    {
        Default = "pdval.toml",
    };
    private static readonly Setting Force = new(null, "force", null, "Replaces that file if it exists.");

    public static Verb Verb { get; } =
        new(
            "init",
            "Writes a configuration file with every setting, its comment, and the columns found in your data.",
            "Optionally, data whose columns are to be filled in.",
            [
                "pdval init portfolio.csv",
                "pdval init loans.csv --default status --default-value bad --output retail.toml",
            ],
            [Target, Force, .. ValidateCommand.Verb.Settings.Where(s => s.Section is not null)],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        var options = run.Options;
        string path = options.Text(Target) ?? "";

        // A value that a validation would refuse is refused now, not next year.
        _ = (ValidateCommand.ReadSettings(options), InputSettings.Read(options));
        if (path != "-")
        {
            AtomicFiles.Check([path], Source.Paths(run));
            if (File.Exists(path) && !options.Switch(Force))
            {
                throw Target.Refusal(
                    $"{path} exists already. Name another with --output, or replace it with --force.",
                    Codes.BadOutput
                );
            }
        }

        var found = Source.IsGiven(run) ? Source.Portfolio(run).Inputs.First(i => i.Role == "portfolio").Columns : null;
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";
        IReadOnlyList<string>? ValueOf(Setting setting) =>
            !options.Has(setting) ? (found?.GetValueOrDefault(setting.Flag) is { } column ? [column] : null)
            : setting.IsPath ? [Path.GetRelativePath(folder, options.Text(setting) ?? "").Replace('\\', '/')]
            : options.List(setting);

        string text = ConfigurationTemplate.Write(Verbs.AllSettings, ValueOf);
        if (path == "-")
        {
            run.Text.Write(text);
            return new();
        }

        AtomicFiles.Write([(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)))], run.Cancellation);
        string data = run.Files.Count > 0 ? run.Files[0] : "DATA_FILE";
        return new() { Written = [path], Advice = $"Edit it, then run: pdval validate {data} --config {path}" };
    }
}
