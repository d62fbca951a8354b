using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Json;

/// <summary>
/// Streams a document with each item of a list on a line of its own, which suits grep and diff and is half the size of
/// full indentation.
/// </summary>
internal sealed class DocumentWriter : IDisposable
{
    private const int FlushAt = 1 << 16;

    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly Utf8JsonWriter json;
    private readonly Utf8JsonWriter line;

    public DocumentWriter(Stream stream)
    {
        line = new(buffer, Options);
        json = new(stream, Options with { Indented = true });
    }

    /// <summary>
    /// The default encoder would write the grade A+ as A\u002B. The document is never embedded in a page.
    /// </summary>
    public static JsonWriterOptions Options { get; } =
        new()
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            NewLine = "\n",
            SkipValidation = true,
        };

    public void Write(ResultDocument document)
    {
        var set = document.Results;
        json.WriteStartObject();
        json.WriteNumber("schema_version", ResultJson.SchemaVersion);
        json.WriteString("tool_version", document.ToolVersion);
        json.WriteString("command", document.Command);
        json.WriteString("command_line", document.CommandLine);
        json.WriteString("title", document.Title);
        json.WriteString("model_name", document.ModelName);
        json.WriteNumber("seed", document.Seed);
        Lines("inputs", document.Inputs, Input);
        Lines("settings", document.Settings, setting => Setting(line, setting));
        Lines("thresholds", set.Thresholds, Threshold);
        Texts(json, "grades", set.Grades);
        Texts(json, "periods", set.Periods);
        Texts(json, "segments", set.Segments);
        Texts(json, "models", set.Models);
        Lines("conclusions", set.Conclusions, Conclusion);
        Lines("findings", set.Findings, Finding);
        Texts(json, "warnings", set.Warnings);
        Lines("questions", set.Questions, question => QuestionJson.WriteFields(line, question));
        Changes(document.Changes);
        NotesJson.Write(json, document.Notes);
        Lines("register", Register.Of(document), entry =>
            RegisterJson.WriteWhole(line, entry, ReportDates.Of(document))
        );
        Lines("methods", set.Methods, Method);
        Lines("skipped", set.Skipped, Skipped);
        Lines("results", set.Results, Result);
        Lines("curves", set.Curves, Curve);
        json.WriteEndObject();
    }

    public void Dispose()
    {
        line.Dispose();
        json.Dispose();
    }

    private void Lines<T>(string name, IReadOnlyList<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            buffer.ResetWrittenCount();
            buffer.Write("\n      "u8[..(1 + (2 * json.CurrentDepth))]);
            line.Reset();
            line.WriteStartObject();
            write(item);
            line.WriteEndObject();
            line.Flush();
            json.WriteRawValue(buffer.WrittenSpan, skipInputValidation: true);
            if (json.BytesPending > FlushAt)
                json.Flush();
        }

        json.WriteEndArray();
    }

    private void Input(InputRecord input)
    {
        line.WriteString("role", input.Role);
        line.WriteString("name", input.Name);
        line.WriteString("sha256", input.Sha256);
        line.WriteNumber("rows", input.Rows);
        line.WriteNumber("skipped_rows", input.SkippedRows);
        line.WriteStartObject("columns");
        foreach (var (role, column) in input.Columns)
            line.WriteString(role, column);
        line.WriteEndObject();
        Texts(line, "notes", input.Notes);
    }

    public static void Setting(Utf8JsonWriter writer, SettingRecord setting)
    {
        writer.WriteString("name", setting.Name);
        writer.WriteString("value", setting.Value);
        writer.WriteBoolean("is_default", setting.IsDefault);
    }

    private void Threshold(Threshold threshold)
    {
        line.WriteString("name", threshold.Name);
        line.WriteNumber("value", threshold.Value);
        line.WriteBoolean("is_default", threshold.IsDefault);
        line.WriteString("meaning", threshold.Meaning);
    }

    private void Statement(Area area, Light? light, string text)
    {
        line.WriteString("area", Vocabulary.Key(area));
        Light("light", light);
        line.WriteString("text", text);
    }

    private void Conclusion(Conclusion conclusion)
    {
        Statement(conclusion.Area, conclusion.Light, conclusion.Text);
        line.WriteString("assumptions", conclusion.Assumptions);
    }

    private void Finding(Finding finding)
    {
        Statement(finding.Area, finding.Light, finding.Text);
        line.WriteString("method", finding.Method);
        line.WriteString("segment", finding.Segment);
        line.WriteString("period", finding.Period);
        line.WriteString("id", finding.Id);
        line.WriteString("title", finding.Title);
        line.WriteString("evidence", finding.Evidence);
        line.WriteString("next_step", finding.NextStep);
    }

    private void Changes(Changes? changes)
    {
        if (changes is null)
        {
            json.WriteNull("changes");
            return;
        }

        json.WriteStartObject("changes");
        json.WriteString("period_before", changes.PeriodBefore);
        json.WriteString("period_now", changes.PeriodNow);
        Lines("lights", changes.Lights, LightChange);
        Lines("findings", changes.Findings, FindingChange);
        Lines("figures", changes.Figures, FigureChange);
        Lines("settings", changes.Settings, SettingChange);
        Lines("thresholds", changes.Thresholds, SettingChange);
        json.WriteEndObject();
    }

    private void LightChange(LightChange change)
    {
        line.WriteString("subject", change.Subject);
        Light("before", change.Before);
        Light("now", change.Now);
    }

    private void FindingChange(FindingChange change)
    {
        line.WriteString("id", change.Id);
        line.WriteString("title", change.Title);
        line.WriteString("status", RegisterJson.Name(change.Status));
    }

    private void FigureChange(FigureChange change)
    {
        line.WriteString("subject", change.Subject);
        line.WriteString("method", change.Method);
        line.WriteString("value", change.Value);
        Number(line, "before", change.Before);
        Number(line, "now", change.Now);
    }

    private void SettingChange(SettingChange change)
    {
        line.WriteString("name", change.Name);
        line.WriteString("before", change.Before);
        line.WriteString("now", change.Now);
    }

    private void Method(MethodDescription method)
    {
        Named(method.Name, method.Area, method.Title);
        line.WriteBoolean("counts", method.Counts);
        line.WriteString("description", method.Description);
    }

    private void Skipped(SkippedMethod method)
    {
        Named(method.Name, method.Area, method.Title);
        line.WriteString("reason", method.Reason);
        line.WriteString("remedy", method.Remedy);
    }

    private void Named(string name, Area area, string title)
    {
        line.WriteString("name", name);
        line.WriteString("area", Vocabulary.Key(area));
        line.WriteString("title", title);
    }

    private void Result(Result result)
    {
        line.WriteString("method"u8, result.Method);
        line.WriteString("segment"u8, result.Segment);
        line.WriteString("model"u8, result.Model);
        line.WriteString("period"u8, result.Period);
        line.WriteString("grade"u8, result.Grade);
        line.WriteString("other"u8, result.Other);
        line.WriteStartObject("values"u8);
        foreach (var (name, value) in result.Values)
            Number(line, name, value);
        line.WriteEndObject();
        Light("light", result.Light);
        line.WriteString("reason"u8, result.Reason);
        line.WriteString("note"u8, result.Note);
    }

    private void Curve(Curve curve)
    {
        line.WriteString("name", curve.Name);
        line.WriteString("segment", curve.Segment);
        line.WriteString("model", curve.Model);
        line.WriteString("period", curve.Period);
        Numbers("x", curve.X);
        Numbers("y", curve.Y);
    }

    private void Light(string name, Light? light) =>
        line.WriteString(name, light is { } known ? Phrase.Name(known) : null);

    public static void Number(Utf8JsonWriter writer, string name, double? value)
    {
        if (value is { } number)
            writer.WriteNumber(name, number);
        else
            writer.WriteNull(name);
    }

    private void Numbers(string name, IReadOnlyList<double> values)
    {
        line.WriteStartArray(name);
        for (int i = 0; i < values.Count; i++)
            line.WriteNumberValue(values[i]);
        line.WriteEndArray();
    }

    public static void Texts(Utf8JsonWriter writer, string name, IReadOnlyList<string> texts)
    {
        writer.WriteStartArray(name);
        foreach (string text in texts)
            writer.WriteStringValue(text);
        writer.WriteEndArray();
    }
}
