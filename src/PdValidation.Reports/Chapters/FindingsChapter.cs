using PdValidation.Assessment;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Chapters;

/// <summary>Each finding in full, with its evidence and the answer to it, and then the remarks.</summary>
internal static class FindingsChapter
{
    public const string Id = "findings";

    /// <summary>Null for another command than a validation, whose few findings stand under its conclusion.</summary>
    public static Chapter? Of(Outline outline)
    {
        if (!outline.IsValidation)
            return null;

        var document = outline.Document;
        var (cards, remarks) = Split(document);
        var strays = StrayNotes.Of(outline).Select(warning => new Paragraph(warning) { Role = ParagraphRole.Note });
        return new(
            Id,
            cards is null ? "Remarks" : "Findings in full",
            [
                cards,
                RegisterTables.Closed(document),
                .. strays,
                cards is null || remarks is null ? null : new Subheading("Remarks that need no action"),
                remarks,
            ]
        );
    }

    public static IEnumerable<Block?> Short(Outline outline)
    {
        var (cards, remarks) = Split(outline.Document);
        bool areAnswers = outline.Document.Command == "compare" && cards is null;
        return
        [
            cards is null ? null : new Subheading("Findings"),
            cards,
            remarks is null ? null : new Subheading(areAnswers ? "Findings" : "Also worth knowing"),
            remarks,
        ];
    }

    /// <summary>
    /// The amber and red findings of this run, those that are open from earlier ones, and the validator's; the red
    /// first.
    /// </summary>
    public static Finding[] Flagged(ResultDocument document)
    {
        var carried = Register
            .Of(document)
            .Where(entry => entry.Status == FindingStatus.NotRetested || entry is { IsOwn: true, IsOpen: true })
            .Select(entry => new Finding(entry.Area ?? Area.Planning, entry.Light, TextOf(entry))
            {
                Id = entry.Id,
                Title = entry.Title,
            });
        return
        [
            .. document
                .Results.Findings.Where(f => f.Light >= Light.Amber)
                .Concat(carried)
                .OrderByDescending(f => f.Light),
        ];
    }

    public static Finding[] Remarks(ResultDocument document) =>
        [.. document.Results.Findings.Where(f => !(f.Light >= Light.Amber))];

    public static FindingCard Card(ResultDocument document, Finding finding, bool isFull)
    {
        var entry = EntryOf(document, finding);
        string?[] commitment = [entry?.Owner, entry?.Due is { } due ? $"due {due}" : null];
        bool isOld = entry?.Status is FindingStatus.Continuing or FindingStatus.NotRetested;
        Fact?[] details =
        [
            Fact.Of(entry?.IsClosedByValidator == true ? "Closed by the validator" : "Why it is open", entry?.Reason),
            isFull ? Fact.Of("Further evidence", finding.Evidence) : null,
            Fact.Of("Usual next step", finding.NextStep),
            isFull && isOld ? Fact.Of("First raised", entry?.Since) : null,
            isFull ? Fact.Of("Response", entry?.Response) : null,
            Fact.Of(entry?.Owner is null ? "Action" : "Owner", string.Join(", ", commitment.OfType<string>())),
        ];
        return new(finding, Status(document, finding), [.. details.OfType<Fact>()]);
    }

    /// <summary>Null where there is nothing to say: "new" needs a previous result.</summary>
    public static string? Status(ResultDocument document, Finding finding)
    {
        if (EntryOf(document, finding) is not { } entry)
            return null;
        string?[] words =
        [
            entry.Status == FindingStatus.New && document.Changes is null ? null : entry.StatusWords.ToLowerInvariant(),
            entry.IsOwn ? "the validator's own" : null,
            entry.DaysOverdue(ReportDates.Of(document)) is null ? null : "overdue",
        ];
        return words.Any(word => word is not null)
            ? Phrase.Capitalised(string.Join(", ", words.OfType<string>()))
            : null;
    }

    public static Paragraph? Closed(ResultDocument document)
    {
        string[] names =
        [
            .. Register
                .Of(document)
                .Where(entry => entry is { IsOpen: false, IsPast: false })
                .Select(entry =>
                    $"{entry.Id} ({Phrase.Uncapitalised(entry.Title)}){(entry.IsClosedByValidator ? " by the validator" : "")}".TrimStart()
                ),
        ];
        string since = document.Changes is null ? "" : " since the previous result";
        return names.Length == 0 ? null : new($"Closed{since}: {Phrase.List(names, 4)}.");
    }

    private static RegisterEntry? EntryOf(ResultDocument document, Finding finding) =>
        Register.Of(document).FirstOrDefault(entry => entry.Id == finding.Id);

    private static string TextOf(RegisterEntry entry) =>
        entry.IsOwn ? entry.Text : $"Today's lights do not clear this. When it was last found: {entry.Text}";

    private static (FindingCards? Cards, Bullets? Remarks) Split(ResultDocument document)
    {
        Finding[] remarks = Remarks(document);
        FindingCard[] cards = [.. Flagged(document).Select(finding => Card(document, finding, isFull: true))];
        return (cards.Length == 0 ? null : new(cards), remarks.Length == 0 ? null : new(remarks));
    }
}
