using PdValidation.Assessment;
using PdValidation.Import;
using PdValidation.Portfolios;
using PdValidation.Reports;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Monitoring;
using PdValidation.Runs.Requests;

namespace PdValidation.Runs.Output;

/// <summary>
/// Makes a command's results a document, with the previous result and the notes, and writes it where the user asked.
/// It is made before the work starts, so that a bad output is refused at once.
/// </summary>
internal sealed class Publisher
{
    private readonly Invocation run;
    private readonly FailingLights failing;
    private readonly Destinations destinations;
    private readonly StoredResult? previous;
    private readonly NotesFile? notes;
    private readonly DateOnly? date;

    public Publisher(Invocation run)
    {
        this.run = run;
        failing = new(run.Options);
        destinations = new(run);
        date = run.Options.Date(OutputSettings.Date);
        notes = run.Options.Text(OutputSettings.Notes) is { } file ? NotesFile.Read(file) : null;
        previous = run.Options.Text(OutputSettings.Previous) is { } path ? ReadPrevious(path) : null;
    }

    public ResultSet? PreviousResults => previous?.Document.Results;

    /// <summary>The rows for the file of cohorts, where one is asked for.</summary>
    public IReadOnlyList<CohortMember> Members { get; set; } = [];

    /// <summary>
    /// Whether the previous result was made with the same file, as a map that must not be applied twice.
    /// </summary>
    public bool PreviousRead(InputRecord? input) =>
        previous?.Document.Inputs.Any(earlier => earlier.Sha256 == input?.Sha256) == true;

    public RunOutcome Publish(ResultSet results, IEnumerable<InputRecord> inputs) =>
        Publish(AuditTrail.Around(results, inputs, run));

    public RunOutcome Publish(ResultDocument document)
    {
        document = document with
        {
            Title = run.Options.Text(OutputSettings.Title) ?? document.Title,
            ModelName = run.Options.Text(OutputSettings.ModelName) ?? document.ModelName,
        };
        document = Noted(document);
        if (previous is not null)
            document = Compared(document, previous);

        // The notes on a stored result may have closed or added a finding since it was compared.
        if (document.Changes is { } changes)
        {
            document = document with
            {
                Changes = changes with { Findings = Register.ChangesIn(Register.Of(document)) },
            };
        }
        if (notes is not null)
            document = Listing(document, notes.Record);

        return destinations.Write(document, Members) with
        {
            Document = document,
            Warnings = [.. StrayNotes.Of(new(document)), .. run.Options.Configuration?.Notes ?? []],
            FailOnMet = failing.MetBy(document.Results.Conclusions),
        };
    }

    private static ResultDocument Listing(ResultDocument document, InputRecord input) =>
        document with
        {
            Inputs = [.. document.Inputs.Where(i => i.Role != input.Role), input],
        };

    private ResultDocument Noted(ResultDocument document)
    {
        var words = notes?.Notes ?? document.Notes;
        string? stated = date is { } day ? ReportDates.Text(day) : words?.Date ?? document.Notes?.Date;
        return document with { Notes = stated is null ? words : (words ?? new()) with { Date = stated } };
    }

    private StoredResult ReadPrevious(string path)
    {
        if (path == "-")
            throw run.Options.Refusal(OutputSettings.Previous, "needs a file, not standard input.");
        var stored = StoredResult.Read(path, run.Request);
        string command = stored.Document.Command;
        return command == run.Verb.Name || run.Verb.Name == "report"
            ? stored
            : throw run.Options.Refusal(
                OutputSettings.Previous,
                $"names a result of '{command}'. Give one of '{run.Verb.Name}'."
            );
    }

    private ResultDocument Compared(ResultDocument document, StoredResult earlier)
    {
        // A validation has looked at the previous result itself, since it may take its baseline from it.
        if (
            run.Verb.Name != "validate"
            && BookOutline.Of(document.Results).Unlike(BookOutline.Of(earlier.Document.Results)) is { } unlike
            && !document.Results.Warnings.Contains(unlike)
        )
        {
            document = document with { Results = document.Results.Warned([unlike]) };
        }

        return Listing(document, earlier.Record) with
        {
            Changes = Changes.Between(earlier.Document, document),
        };
    }
}
