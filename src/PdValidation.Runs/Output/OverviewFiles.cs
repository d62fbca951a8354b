using PdValidation.Reports;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Html;
using PdValidation.Reports.Json;
using PdValidation.Reports.Overviews;
using PdValidation.Reports.Sheets;
using PdValidation.Reports.Word;
using PdValidation.Runs.Requests;

namespace PdValidation.Runs.Output;

/// <summary>Writes an overview in its forms.</summary>
internal static class OverviewFiles
{
    /// <summary>Each is a flag, and the ending of its file.</summary>
    public static string[] Formats { get; } = ["html", "docx", "xlsx", "json"];

    /// <summary>Writes the files, and leaves an output whose path is <c>-</c> to the front end.</summary>
    public static RunOutcome Write(
        Overview overview,
        IReadOnlyList<(string Format, string Path)> outputs,
        Invocation run
    )
    {
        var writers = outputs
            .Select(output => (output.Path, Write: Writer(overview, output.Format, output.Path)))
            .ToLookup(w => w.Path == "-");
        run.Stage("Writing");
        AtomicFiles.Write([.. writers[false]], run.Cancellation);
        return new()
        {
            Overview = overview,
            Written = [.. writers[false].Select(writer => writer.Path)],
            Piped = writers[true].FirstOrDefault().Write,
            Warnings = [.. OverviewWording.Notices(overview)],
        };
    }

    private static Action<Stream> Writer(Overview overview, string format, string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
        var page = new OverviewPage(overview, folder);
        return format switch
        {
            "html" => stream => HtmlReport.Write(page.Report(), ResultDocument.CurrentVersion, stream),
            "docx" => stream => WordReport.Write(page.Report(), ResultDocument.CurrentVersion, null, stream),
            "xlsx" => stream => OverviewWorkbook.Write(overview, folder, stream),
            _ => stream => OverviewJson.Write(overview, folder, stream),
        };
    }
}
