using System.Text.Json;
using PdValidation.Assessment;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;
using PdValidation.Reports.Overviews;

namespace PdValidation.Reports.Json;

/// <summary>An overview as JSON.</summary>
internal static class OverviewJson
{
    public const string Command = "overview";

    public static void Write(Overview overview, string folder, Stream stream)
    {
        var page = new OverviewPage(overview, folder);
        using (var json = new Utf8JsonWriter(stream, DocumentWriter.Options with { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteNumber("schema_version", ResultJson.SchemaVersion);
            json.WriteString("tool_version", ResultDocument.CurrentVersion);
            json.WriteString("command", Command);
            json.WriteString("title", overview.Title);
            Date(json, overview.Date);
            Objects(json, "models", overview.Models, model => Model(json, model, page.ReportOf(model)));
            Objects(json, "findings", overview.Findings, finding =>
            {
                json.WriteString("model", finding.Model);
                RegisterJson.WriteFields(json, finding.Entry, overview.Date);
            });
            json.WriteStartObject("chance");
            json.WriteNumber("models", overview.Chance?.Models ?? 0);
            json.WriteNumber("red", overview.Chance?.Red ?? 0);
            json.WriteNumber("amber", overview.Chance?.Amber ?? 0);
            json.WriteEndObject();
            DocumentWriter.Texts(json, "notices", [.. OverviewWording.Notices(overview)]);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    private static void Model(Utf8JsonWriter json, ModelStanding model, string? report)
    {
        json.WriteString("name", model.Name);
        Result(json, model.Latest);
        DocumentWriter.Number(json, "ratio_latest", model.LatestError?.Ratio);
        DocumentWriter.Number(json, "ratio_overall", model.OverallError?.Ratio);
        DocumentWriter.Number(json, "auc", model.Auc);
        json.WriteString("report", report);
        if (model.Failure is { } failure)
        {
            json.WriteStartObject("refusal");
            QuestionJson.WriteFields(json, failure);
            json.WriteEndObject();
        }
        else
        {
            json.WriteNull("refusal");
        }

        Objects(json, "trend", model.Series, result => Result(json, result));
    }

    private static void Result(Utf8JsonWriter json, StoredValidation? result)
    {
        Date(json, result?.Date);
        json.WriteString("period", result?.Period);
        json.WriteStartObject("lights");
        foreach (var area in ModelStanding.Areas)
        {
            json.WriteString(
                Vocabulary.Key(area),
                ModelStanding.ConclusionOf(result, area)?.Light is { } light ? Phrase.Name(light) : null
            );
        }
        json.WriteEndObject();
    }

    private static void Date(Utf8JsonWriter json, DateOnly? date) =>
        json.WriteString("date", date is { } day ? ReportDates.Text(day) : null);

    private static void Objects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
