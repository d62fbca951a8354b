using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Reports;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Output;

/// <summary>
/// Records what decided a run's results, and nothing about the machine or where the outputs went, so that equal runs
/// give equal files.
/// </summary>
internal static class AuditTrail
{
    public static ResultDocument Around(ResultSet results, IEnumerable<InputRecord> inputs, Invocation run)
    {
        InputRecord[] read =
        [
            .. inputs,
            .. run.Options.Configuration is { } file ? [file] : Array.Empty<InputRecord>(),
        ];
        string[] all =
        [
            .. run
                .Files.Concat(run.Options.Paths)
                .Concat(run.Files.Count > 0 ? read.Select(i => i.Name) : [])
                .Distinct(),
        ];
        string[] paths = [.. all.Where(Path.IsPathRooted).OrderByDescending(path => path.Length)];
        string[] secrets = CommandLine.Secrets(run.Request, run.Verb);
        string Clean(string text) =>
            paths.Aggregate(CommandLine.Without(secrets, text), (cleaned, path) =>
                cleaned.Replace(path, Distinct(path, all), StringComparison.Ordinal)
            );

        // A warning can name the file that it is about, and a finding or a conclusion can repeat it.
        results = results with
        {
            Warnings = [.. results.Warnings.Select(Clean)],
            Questions = [.. results.Questions.Select(question => Cleaned(question, Clean))],
            Findings =
            [
                .. results.Findings.Select(f =>
                    f with
                    {
                        Text = Clean(f.Text),
                        Evidence = f.Evidence is null ? null : Clean(f.Evidence),
                    }
                ),
            ],
            Conclusions = [.. results.Conclusions.Select(c => c with { Text = Clean(c.Text) })],
        };
        return new(run.Verb.Name, results)
        {
            CommandLine = CommandLine.Of(
                run.Request.ArgumentsWithout([.. Destinations.Settings, SnapshotSettings.CohortsPath]).Select(Clean)
            ),
            Inputs = [.. read.Select(i => i with { Name = Clean(i.Name), Notes = [.. i.Notes.Select(Clean)] })],
            Settings = [.. run.Options.Record().Select(s => s with { Value = Clean(s.Value) })],
            Seed = TestSettings.ReadSimulation(run.Options).Seed,
        };
    }

    /// <summary>
    /// A full path tells of one machine and its user. The hash identifies the file, so its name is enough.
    /// </summary>
    public static string Portable(string path) => Path.IsPathRooted(path) ? Distinct(path, inputs: []) : path;

    public static Question Cleaned(Question question, Func<string, string> clean)
    {
        SettingChoice Choice(SettingChoice choice) =>
            choice.Value is { } value ? choice with { Value = clean(value) } : choice;
        return question with
        {
            Text = clean(question.Text),
            File = question.File is { } file ? clean(file) : null,
            Answers = [.. question.Answers.Select(answer => new LikelyAnswer([.. answer.Settings.Select(Choice)]))],
        };
    }

    /// <summary>With as many of its folders as tell it from another input of the same name.</summary>
    private static string Distinct(string path, string[] inputs)
    {
        static string Tail(string path, int parts) =>
            string.Join('/', path.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar).TakeLast(parts));

        // After a folder's final separator comes an empty part.
        int parts = Path.EndsInDirectorySeparator(path) ? 2 : 1;
        while (parts < path.Length && inputs.Any(other => other != path && Tail(other, parts) == Tail(path, parts)))
            parts++;
        return Tail(path, parts);
    }
}
