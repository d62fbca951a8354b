using System.IO.Compression;
using PdValidation.Assessment;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Sheets;

/// <summary>
/// The results as an Excel workbook: a summary, the items of the ECB's validation reporting, a sheet for each method,
/// and the audit trail.
/// </summary>
public static class ResultWorkbook
{
    /// <summary>Writes the workbook. Figures are numbers at full precision, and no cell holds a formula.</summary>
    /// <param name="document">What to write.</param>
    /// <param name="stream">Where to; it is left open.</param>
    public static void Write(ResultDocument document, Stream stream) => Write(document, stream, SheetWriter.ExcelRows);

    internal static void Write(ResultDocument document, Stream stream, int mostRows)
    {
        var outline = new Outline(document);
        var index = outline.Book.Index;
        var set = document.Results;
        Sheet?[] all =
        [
            .. outline.IsValidation ? EcbSheets.Of(outline.Book) : [],
            outline.IsValidation ? EcbStatements.Of(document) : null,
            EcbSheets.PdRanges(outline.Book),
            ReviewSheet.Of(index),
            .. index
                .Methods.Where(method => method != Method.ExternalDifferences.Name)
                .Select(method => new Sheet(
                    method == Method.Summary.Name ? "counts" : method,
                    index.Title(method),
                    Listing.Raw(index, index.Of(method))
                )),
            Sheet.Of("Register", RegisterTables.Whole(document)),
            Sheet.Of("Methods", Appendix.Methods(set)),
            Sheet.Of("Skipped", Appendix.Skipped(set)),
            Sheet.Of("Thresholds", Appendix.Thresholds(set)),
            Sheet.Of("Settings", Appendix.Settings(document)),
            Sheet.Of("Inputs", Appendix.Inputs(document)),
        ];
        Sheet[] sheets = [.. all.OfType<Sheet>()];

        Package(stream, mostRows, writer =>
        {
            string summary = writer.Unique("Summary");
            var changes = ChangesChapter.Of(document);
            string? ofChanges = changes is null ? null : writer.Unique(changes.Title);
            string[] names = [.. sheets.Select(sheet => writer.Unique(sheet.Name))];
            (string?, string)[] contents =
            [
                (ofChanges, ChangesChapter.Title),
                .. names.Zip(sheets.Select(sheet => sheet.Contents)),
            ];

            writer.Write(summary, outline.Title, Summary(outline, contents), [28, 10, 110]);
            if (changes is not null && ofChanges is not null)
                writer.Write(ofChanges, ChangesChapter.Title, changes.Blocks, [48, 28, 28, 20]);
            foreach (var (sheet, name) in sheets.Zip(names))
                writer.Write(sheet, name);
        });
    }

    /// <summary>Writes a workbook of the sheets that <paramref name="fill"/> adds.</summary>
    internal static void Package(Stream stream, int mostRows, Action<SheetWriter> fill)
    {
        using var package = new MemoryStream();
        IReadOnlyList<(int Row, string Sheet)> links;
        using (var writer = new SheetWriter(package, mostRows))
        {
            fill(writer);
            writer.Finish();
            links = writer.Links;
        }

        // A zip file dates its entries, and equal runs are to give equal files.
        using (var zip = new ZipArchive(package, ZipArchiveMode.Update, leaveOpen: true))
        {
            SheetLinks.Add(zip, links);
            foreach (var entry in zip.Entries)
                entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        }

        package.WriteTo(stream);
    }

    /// <summary>The conclusions, the index of the sheets, and the findings.</summary>
    private static IEnumerable<Block> Summary(Outline outline, (string? Name, string Contents)[] sheets)
    {
        var document = outline.Document;
        var set = document.Results;
        var notes = document.Notes ?? new();
        static Cell?[] Row(string label, Light? light, string text) =>
            [Cell.Label(label), light is null ? null : Cell.Of(light), Cell.Prose(text)];
        Cell?[] OfFinding(Finding finding)
        {
            var card = FindingsChapter.Card(document, finding, isFull: true);
            var details = card.Details.Select(d => $"{d.Label}: {d.Value.Text}");
            string status = card.Status is null ? "" : $" ({Phrase.Uncapitalised(card.Status)})";
            string name = finding.Id is null ? "" : $"{finding.Id} {finding.Title}{status}. ";
            bool isOwn = finding.Id is not null && set.Conclusions.All(c => c.Area != finding.Area);
            return Row(
                isOwn ? "" : Vocabulary.Title(finding.Area),
                finding.Light,
                string.Join(' ', details.Prepend(name + finding.Text))
            );
        }

        var findings = FindingsChapter.Flagged(document).Concat(FindingsChapter.Remarks(document));
        var conclusions = set.Conclusions.Select(c =>
            Row(Vocabulary.Title(c.Area), c.Light, $"{c.Text} {c.Assumptions}".TrimEnd())
        );
        var overrulings = notes.Overrulings.Select(own =>
            Row($"{Vocabulary.Title(own.Area)}, by the validator", own.Light, own.Reason)
        );
        var index = sheets
            .Where(s => s.Name is not null)
            .Select(s => new[] { Cell.Label(s.Name ?? "") with { IsLink = true }, null, Cell.Prose(s.Contents) });
        Fact?[] words =
        [
            Fact.Of("Scope", notes.Scope),
            Fact.Of("Default definition", notes.DefaultDefinition),
            Fact.Of("Opinion", notes.Opinion),
            Fact.Of("Date", notes.Date),
            Fact.Of("Validated by", notes.Author),
            Fact.Of("Reviewed by", notes.Reviewer),
            .. notes.Comments.Select(comment => Fact.Of($"Comment on {comment.Key}", comment.Value)),
        ];
        const string NoTemplate =
            "The ECB sheets hold the items that the PD section of its validation reporting asks for. They are "
            + "not its official template.";
        Block?[] blocks =
        [
            outline.ModelName is { } model ? new Paragraph(model) : null,
            new Paragraph(string.Join(" · ", outline.Subject())),
            Table.Of(
                "Conclusions",
                ["Area", "Light", "Conclusion"],
                conclusions.Concat(overrulings),
                outline.ThresholdNotice()
            ),
            Table.Of("Sheets", ["Sheet", "", "What it holds"], index, outline.IsValidation ? NoTemplate : null),
            Table.Of("Findings", ["Area", "Light", "Finding"], findings.Select(OfFinding)),
            Table.Of(
                "The validator's words",
                ["On", "", "Text"],
                words.OfType<Fact>().Select(fact => Row(fact.Label, null, fact.Value.Text))
            ),
            new Subheading("To reproduce these results"),
            new Paragraph(Appendix.Reproduction(document)),
            document.CommandLine is { } command ? new Paragraph(command) : null,
        ];
        return blocks.OfType<Block>();
    }
}
