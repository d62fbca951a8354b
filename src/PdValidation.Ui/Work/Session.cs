using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using PdValidation.Reports;
using PdValidation.Reports.Monitoring;
using PdValidation.Runs;
using PdValidation.Runs.Commands;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;
using PdValidation.Ui.Storage;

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
        var request = RequestOf(ValidateCommand.Verb, choices);
        return Keep(request, request, choices.Notes, progress, cancellation);
    }

    /// <summary>Writes the validator's words into a result, without reading the data again.</summary>
    public Reply Annotate(string id, Choices choices, IProgress<RunProgress> progress, CancellationToken cancellation)
    {
        var earlier = Find(id);
        var report = new RunRequest(ReportCommand.Verb.Name, [earlier.Json], []);
        return Keep(report, earlier.Validation, choices.Notes, progress, cancellation);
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
            return Encoding.UTF8.GetBytes(result.Configuration);

        var flags = Outputs.GetValueOrDefault(name) ?? throw new BadRequestException("There is no such file.", 404);
        var outcome = Runner.Run(new(ReportCommand.Verb.Name, [result.Json], flags), null, cancellation);
        if (outcome.Refusal is { } refusal)
            throw new BadRequestException(Shown(refusal).Text, 422);
        using var content = new MemoryStream();
        outcome.Piped?.Invoke(content);
        return content.ToArray();
    }

    private static string NotesText(IEnumerable<Note> notes) =>
        string.Concat(
            notes.Select(note =>
                $"{string.Join('.', note.Key.Select(ConfigurationTemplate.Quoted))} = {ConfigurationTemplate.Quoted(note.Text)}\n"
            )
        );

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

    private Reply Keep(
        RunRequest request,
        RunRequest validation,
        IReadOnlyList<Note> notes,
        IProgress<RunProgress> progress,
        CancellationToken cancellation
    )
    {
        string json = folder.PlaceFor(ResultName);
        string notesText = NotesText(notes);
        List<SettingChoice> settings = [.. request.Settings, new("json", json)];

        // An empty file takes back the notes that a stored result has.
        if (notes.Count > 0 || request != validation)
        {
            string notesFile = folder.PlaceFor(NotesName);
            File.WriteAllText(notesFile, notesText);
            settings.Add(new(OutputSettings.Notes.Flag, notesFile));
        }

        var outcome = Runner.Run(request with { Settings = settings }, progress, cancellation);
        if (outcome.Document is not { } document)
            return new() { Refusal = Shown(outcome.Refusal) };

        string id = Guid.NewGuid().ToString("N");
        results[id] = new(validation, json, notesText, Configurations.Write(validation, document));
        return new()
        {
            Questions = document.Results.Questions,
            Result = new(
                id,
                CommandOf(validation, notes.Count > 0),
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
    /// <param name="Configuration">The text of the configuration that repeats it.</param>
    private sealed record Kept(RunRequest Validation, string Json, string Notes, string Configuration);
}
