using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Requests;

/// <summary>All that a front end asks of one run.</summary>
/// <param name="Command">The name of a <see cref="Verb"/>.</param>
/// <param name="Files">The data, or whatever else the command reads.</param>
/// <param name="Settings">
/// As they would be typed. The outputs are settings too, such as <c>html</c>; with none, no file is written.
/// </param>
internal sealed record RunRequest(string Command, IReadOnlyList<string> Files, IReadOnlyList<SettingChoice> Settings)
{
    /// <summary>
    /// The words after <c>pdval</c> that ask for this run. A terminal gives them as the user typed them.
    /// </summary>
    public IReadOnlyList<string> Arguments
    {
        get => field ?? [Command, .. Files, .. Settings.SelectMany(Words)];
        init;
    }

    /// <summary>
    /// Whether a run that reaches conclusions, and names no output, writes a page in the current folder.
    /// </summary>
    public bool WantsPage { get; init; }

    /// <summary>Opens what a stored result named <c>-</c> stands for.</summary>
    public Func<Stream> StandardInput { get; init; } = () => Stream.Null;

    public bool Has(Setting setting) => Settings.Any(choice => choice.Name == setting.Flag);

    /// <summary>
    /// The same request with an answer to a question. The answer replaces an earlier value of its setting, but joins
    /// those of one that adds up, as the conditions of <c>--where</c> do.
    /// </summary>
    public RunRequest Answered(LikelyAnswer answer, Verb verb)
    {
        Setting[] replaced =
        [
            .. answer
                .Settings.Select(choice => verb.Find(choice.Name))
                .OfType<Setting>()
                .Where(setting => setting.Kind is not (SettingKind.Repeated or SettingKind.Map)),
        ];
        string[] kept = [.. ArgumentsWithout(replaced)];

        // Whatever follows "--" is a file.
        int end = kept.TakeWhile(argument => argument != "--").Count();
        return this with
        {
            Settings = [.. Settings.Where(choice => !replaced.Any(s => s.Flag == choice.Name)), .. answer.Settings],
            Arguments = [.. kept[..end], .. answer.Settings.SelectMany(Words), .. kept[end..]],
        };
    }

    public IEnumerable<string> ArgumentsWithout(IReadOnlyList<Setting> settings)
    {
        var arguments = Arguments;
        for (int i = 0; i < arguments.Count; i++)
        {
            string flag = Setting.WithoutValue(arguments[i]);
            var setting = settings.FirstOrDefault(s => flag == "--" + s.Flag);
            if (setting is null)
                yield return arguments[i];
            else if (setting.Kind != SettingKind.Switch && flag == arguments[i])
                i++;
        }
    }

    private static string[] Words(SettingChoice choice) =>
        choice.Value switch
        {
            null => ["--" + choice.Name],
            ['-', _, ..] => [$"--{choice.Name}={choice.Value}"],
            _ => ["--" + choice.Name, choice.Value],
        };
}
