using System.Text.Json.Serialization;
using PdValidation.Runs.Requests;
using PdValidation.Ui.Storage;

namespace PdValidation.Ui.Work;

/// <summary>What the user has chosen on the page.</summary>
/// <param name="Files">The ids of the uploads that hold the data.</param>
/// <param name="Settings">A setting that takes a file has the id of an upload for its value.</param>
internal sealed record Choices(IReadOnlyList<string> Files, IReadOnlyList<SettingChoice> Settings);

/// <summary>One entry of a file of notes.</summary>
/// <param name="Key">The parts of its key, such as findings, C1, response.</param>
/// <param name="Text">Its value.</param>
internal sealed record Note(IReadOnlyList<string> Key, string Text);

/// <summary>One line of the answer to a run. Progress comes first, and the last line has the rest.</summary>
internal sealed record Reply
{
    public RunProgress? Progress { get; init; }

    public Question? Refusal { get; init; }

    /// <summary>The doubts about data that could be read.</summary>
    public IReadOnlyList<Question>? Questions { get; init; }

    public DataPreview? Preview { get; init; }

    /// <summary>What <c>pdval inspect</c> prints.</summary>
    public string? Inspection { get; init; }

    public ResultSummary? Result { get; init; }
}

/// <summary>What the page shows beside a report.</summary>
/// <param name="Id">Names the result in later requests.</param>
/// <param name="Command">Repeats the run in a terminal.</param>
/// <param name="Findings">Those that the validator can answer.</param>
/// <param name="Warnings">About the notes.</param>
internal sealed record ResultSummary(
    string Id,
    string Command,
    IReadOnlyList<OpenFinding> Findings,
    IReadOnlyList<string> Warnings
);

internal sealed record OpenFinding(string Id, string Title, string Light);

/// <summary>What a configuration file sets.</summary>
/// <param name="Settings">Those that the page takes over.</param>
/// <param name="LeftOut">The keys that name a file or a database, which the page never follows.</param>
internal sealed record LoadedConfiguration(IReadOnlyList<SettingChoice> Settings, IReadOnlyList<string> LeftOut);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(Choices))]
[JsonSerializable(typeof(Form))]
[JsonSerializable(typeof(LoadedConfiguration))]
[JsonSerializable(typeof(Note[]))]
[JsonSerializable(typeof(Reply))]
[JsonSerializable(typeof(Upload))]
internal sealed partial class Messages : JsonSerializerContext;
