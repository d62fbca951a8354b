using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Requests;

/// <summary>A command of the tool.</summary>
/// <param name="Name">What the user types.</param>
/// <param name="Description">For the help.</param>
/// <param name="Files">What its file arguments are.</param>
/// <param name="Examples">Command lines for the help; the first also stands in the overview.</param>
/// <param name="Settings">Its flags. Of two with the same name, the first holds.</param>
/// <param name="Run">Does the work. It throws where it refuses.</param>
internal sealed record Verb(
    string Name,
    string Description,
    string Files,
    IReadOnlyList<string> Examples,
    IReadOnlyList<Setting> Settings,
    Func<Invocation, RunOutcome> Run
)
{
    public IReadOnlyList<Setting> Settings { get; } = [.. Settings.DistinctBy(s => s.Flag)];

    public Setting? Find(string flag) => Settings.FirstOrDefault(s => s.Flag == flag);

    /// <summary>A refusal that ends in the first example.</summary>
    public InvalidInputException Misused(string remedy) =>
        new(new Question(Codes.Usage, $"{remedy}, as in: {Examples[0]}"));

    /// <param name="flag">As it was typed, with its dashes.</param>
    public InvalidInputException Unknown(string flag)
    {
        string hint = Spelling.Suggest(flag, Settings.Select(s => "--" + s.Flag));
        return new(
            new Question(Codes.UnknownSetting, $"'{Name}' has no option {flag}.{hint} See 'pdval {Name} --help'.")
        );
    }
}
