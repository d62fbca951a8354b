using PdValidation.Runs.Commands.Models;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class Verbs
{
    public static IReadOnlyList<Verb> All { get; } =
    [
        ValidateCommand.Verb,
        ValidateAllCommand.Verb,
        OverviewCommand.Verb,
        CompareCommand.Verb,
        BenchmarkCommand.Verb,
        ReportCommand.Verb,
        NotesCommand.Verb,
        InspectCommand.Verb,
        InitCommand.Verb,
        SqlCommand.Verb,
        PowerCommand.Verb,
        LimitsCommand.Verb,
        SimulateCommand.Verb,
        CapitalCommand.Verb,
    ];

    public static Verb Named(string name) => All.FirstOrDefault(v => v.Name == name) ?? throw Unknown(name);

    public static InvalidInputException Unknown(string name)
    {
        string hint = File.Exists(name)
            ? $" To validate that file, run 'pdval validate {name}'."
            : Spelling.Suggest(name, All.Select(v => v.Name));
        return new(new Question(Codes.Usage, $"'{name}' is not a command.{hint} See 'pdval --help'."));
    }

    /// <summary>One configuration file serves every command, so it may hold the keys of any.</summary>
    public static IEnumerable<Setting> AllSettings =>
        All.SelectMany(v => v.Settings).Where(s => s.Section is not null).DistinctBy(s => s.Path);
}
