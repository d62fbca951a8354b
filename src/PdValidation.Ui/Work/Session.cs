using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using PdValidation.Reports;
using PdValidation.Reports.Monitoring;
using PdValidation.Runs;
using PdValidation.Runs.Commands;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Ui.Storage;
using static PdValidation.Runs.Settings.ConfigurationTemplate;

namespace PdValidation.Ui.Work;

/// <summary>Turns the user's choices into requests to the run layer, and keeps the results until the end.</summary>
internal sealed class Session(PrivateFolder folder, Uploads uploads)
{
    private const string ResultName = "result.json";
    private const string NotesName = "notes.toml";
    private const string ConfigurationName = "pdval.toml";

    /// <summary>The flags that send each file to standard output.</summary>
    private static readonly Dictionary<string, SettingChoice[]> Outputs = new()
    {
        ["report.html"] = [new("html", "-")],
        ["report.docx"] = [new("docx", "-")],
        ["annex.docx"] = [new("docx", "-"), new("annex", null)],
        ["results.xlsx"] = [new("xlsx", "-")],
    };

    private readonly ConcurrentDictionary<string, Kept> results = [];

    public Reply Inspect(Choices choices, IProgress<RunProgress> progress, CancellationToken cancellation)
    {
        var outcome = Runner.Run(RequestOf(InspectCommand.Verb, choices), progress, cancellation);
        return new()
        {
            Refusal = Shown(outcome.Refusal),
            Questions = [.. outcome.Preview?.Questions.Select(question => Shown(question)) ?? []],
            Preview = outcome.Preview is { } preview
                ? preview with
                {
                    Name = uploads.WithoutFolders(preview.Name),
                    Questions = [],
                }
                : null,
            Inspection = uploads.WithoutFolders(outcome.Text),
        };
    }

    public Reply Validate(Choices choices, IProgress<RunProgress> progress, CancellationToken cancellation)
    {
        var validation = RequestOf(ValidateCommand.Verb, choices);
        string json = folder.PlaceFor(ResultName);
        var outcome = Runner.Run(
            validation with
            {
                Settings = [.. validation.Settings, new("json", json)],
            },
            progress,
            cancellation
        );
        return Keep(outcome, new(validation, json));
    }

    /// <summary>Replaces the validator's words in a result, without reading the data again.</summary>
    public Reply Annotate(string id, IEnumerable<Note> notes, CancellationToken cancellation)
    {
        var earlier = Find(id);
        var noted = earlier with { Json = folder.PlaceFor(ResultName), Notes = NotesText(notes) };
        string notesFile = folder.PlaceFor(NotesName);
        File.WriteAllText(notesFile, noted.Notes);
        return Keep(
            Report(earlier, [new(OutputSettings.Notes.Flag, notesFile), new("json", noted.Json)], cancellation),
            noted
        );
    }

    /// <summary>One of the files that a result can be had as.</summary>
    public byte[] FileOf(string id, string name, CancellationToken cancellation)
    {
        var result = Find(id);
        if (name == ResultName)
            return File.ReadAllBytes(result.Json);
        if (name == NotesName)
            return Encoding.UTF8.GetBytes(result.Notes);
        if (name == ConfigurationName)
            return Encoding.UTF8.GetBytes(Configurations.Write(result.Validation));

        var flags = Outputs.GetValueOrDefault(name) ?? throw new BadRequestException("There is no such file.", 404);
        var outcome = Report(result, flags, cancellation);
        if (outcome.Refusal is { } refusal)
            throw new BadRequestException(Shown(refusal).Text, 422);
        using var content = new MemoryStream();
        outcome.Piped?.Invoke(content);
        return content.ToArray();
    }

    private static RunOutcome Report(Kept result, SettingChoice[] flags, CancellationToken cancellation) =>
        Runner.Run(new(ReportCommand.Verb.Name, [result.Json], flags), progress: null, cancellation);

    private static string NotesText(IEnumerable<Note> notes) =>
        string.Concat(notes.Select(note => $"{string.Join('.', note.Key.Select(Quoted))} = {Quoted(note.Text)}\n"));

    /// <summary>Each file goes by its name, as it would in the folder that holds them all.</summary>
    private static string CommandOf(RunRequest validation, bool hasNotes)
    {
        SettingChoice Portable(SettingChoice choice) =>
            Form.Find(choice.Name) is { IsPath: true }
                ? choice with
                {
                    Value = Path.GetFileName(choice.Value),
                }
                : choice;
        SettingChoice[] notes = hasNotes ? [new(OutputSettings.Notes.Flag, NotesName)] : [];
        var repeated = new RunRequest(
            validation.Command,
            [.. validation.Files.Select(AuditTrail.Portable)],
            [.. validation.Settings.Select(Portable), .. notes]
        );
        return CommandLine.Of(repeated.Arguments);
    }

    private static IEnumerable<OpenFinding> FindingsOf(ResultDocument document) =>
        Register
            .Of(document)
            .Where(entry => entry.IsOpen || entry.IsClosedByValidator)
            .Select(entry => new OpenFinding(entry.Id, entry.Title, entry.Light.ToString().ToLowerInvariant()));

    /// <summary>The one place where a request's words become paths. Only an upload can become one.</summary>
    private RunRequest RequestOf(Verb verb, Choices choices)
    {
        SettingChoice Checked(SettingChoice choice) =>
            Form.Find(choice.Name) switch
            {
                null => throw new BadRequestException($"The page has no setting '{choice.Name}'."),
                { IsPath: true } => choice with { Value = uploads.PathOf(choice.Value) },
                _ => choice,
            };
        var settings = choices.Settings.Select(Checked).Where(choice => verb.Find(choice.Name) is not null);
        return new(verb.Name, [.. choices.Files.Select(uploads.PathOf)], [.. settings]);
    }

    private Reply Keep(RunOutcome outcome, Kept result)
    {
        if (outcome.Document is not { } document)
            return new() { Refusal = Shown(outcome.Refusal) };

        string id = Guid.NewGuid().ToString("N");
        results[id] = result;
        return new()
        {
            Questions = document.Results.Questions,
            Result = new(
                id,
                CommandOf(result.Validation, hasNotes: result.Notes.Length > 0),
                [.. FindingsOf(document)],
                [.. outcome.Warnings.Select(uploads.WithoutFolders)]
            ),
        };
    }

    private Kept Find(string id) =>
        results.GetValueOrDefault(id) ?? throw new BadRequestException("There is no such result. Validate again.", 404);

    [return: NotNullIfNotNull(nameof(question))]
    private Question? Shown(Question? question) =>
        question is null ? null : question with { Text = uploads.WithoutFolders(question.Text), File = null };

    /// <param name="Validation">The request that first gave the result.</param>
    /// <param name="Json">The path of the stored result.</param>
    /// <param name="Notes">The text of its notes.</param>
    private sealed record Kept(RunRequest Validation, string Json, string Notes = "");
}
