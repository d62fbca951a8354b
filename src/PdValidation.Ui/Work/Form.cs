using PdValidation.Runs.Commands;
using PdValidation.Runs.Output;
using PdValidation.Runs.Settings;
using PdValidation.Ui.Storage;

namespace PdValidation.Ui.Work;

/// <summary>A setting, as the page needs it to draw a control.</summary>
/// <param name="Name">Its flag.</param>
/// <param name="Group">The heading that it stands under.</param>
/// <param name="Kind">A <see cref="SettingKind"/> in lower case, or "file".</param>
/// <param name="Hint">What stands for its value in the help.</param>
/// <param name="Description">As in the help.</param>
/// <param name="Default">The value that holds unless it is set.</param>
/// <param name="ShapesReading">Whether it bears on how the data are read.</param>
internal sealed record Field(
    string Name,
    string Group,
    string Kind,
    string Hint,
    string Description,
    string? Default,
    bool ShapesReading
);

/// <summary>All that the page must know before the user has chosen anything.</summary>
internal sealed record Form(
    string Version,
    int MostGigabytes,
    IReadOnlyList<Field> Fields,
    IReadOnlyList<Example> Examples
)
{
    /// <summary>The settings that a request may give. None of them writes a file or reaches a database.</summary>
    public static IReadOnlyList<Setting> Offered { get; } = [.. ValidateCommand.Verb.Settings.Where(IsOffered)];

    public static Form Current =>
        new(Reports.ResultDocument.CurrentVersion, Uploads.MostGigabytes, [.. Offered.Select(FieldOf)], Example.All);

    public static Setting? Find(string flag) => Offered.FirstOrDefault(setting => setting.Flag == flag);

    /// <summary>A flag without a section is about a command's files and screen. The page has its own notes.</summary>
    private static bool IsOffered(Setting setting) =>
        (setting.Section is not null || setting == OutputSettings.Previous)
        && setting != OutputSettings.Notes
        && setting != OutputSettings.FailOn
        && !DatabaseSettings.All.Contains(setting);

    private static Field FieldOf(Setting setting) =>
        new(
            setting.Flag,
            setting.Heading,
            setting.IsPath ? "file" : setting.Kind.ToString().ToLowerInvariant(),
            setting.Hint ?? "",
            setting.Description,
            setting.Default,
            InspectCommand.Verb.Find(setting.Flag) is not null
        );
}
