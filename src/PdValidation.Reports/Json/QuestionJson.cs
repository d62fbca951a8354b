using System.Text.Json;

namespace PdValidation.Reports.Json;

/// <summary>A question within a result document, or as the document of a refusal.</summary>
internal static class QuestionJson
{
    public static void WriteRefusal(string command, Question question, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, DocumentWriter.Options with { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteNumber("schema_version", ResultJson.SchemaVersion);
            json.WriteString("tool_version", ResultDocument.CurrentVersion);
            json.WriteString("command", command);
            json.WriteStartObject("refusal");
            WriteFields(json, question);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void WriteFields(Utf8JsonWriter json, Question question)
    {
        json.WriteString("code", question.Code);
        json.WriteString("text", question.Text);
        json.WriteString("file", question.File);
        DocumentWriter.Number(json, "line", question.Line);
        json.WriteString("column", question.Column);
        json.WriteString("setting", question.Setting);
        json.WriteStartArray("answers");
        foreach (var answer in question.Answers)
            WriteAnswer(json, answer);
        json.WriteEndArray();
    }

    public static Question Read(Node node) =>
        new(node.Text("code"), node.Text("text"))
        {
            File = node.OptionalText("file"),
            Line = node.Has("line") ? node.Whole("line") : null,
            Column = node.OptionalText("column"),
            Setting = node.OptionalText("setting"),
            Answers = node.List("answers", answer => new LikelyAnswer(answer.List("settings", ReadChoice))),
        };

    private static SettingChoice ReadChoice(Node node) => new(node.Text("name"), node.OptionalText("value"));

    private static void WriteAnswer(Utf8JsonWriter json, LikelyAnswer answer)
    {
        json.WriteStartObject();
        json.WriteStartArray("settings");
        foreach (var choice in answer.Settings)
            NotesJson.WriteTexts(json, ("name", choice.Name), ("value", choice.Value));
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
