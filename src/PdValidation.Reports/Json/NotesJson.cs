using System.Text.Json;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Json;

/// <summary>The validator's words within the result document.</summary>
internal static class NotesJson
{
    public static void Write(Utf8JsonWriter json, ValidatorNotes? notes)
    {
        if (notes is null)
        {
            json.WriteNull("notes");
            return;
        }

        json.WriteStartObject("notes");
        json.WriteString("scope", notes.Scope);
        json.WriteString("default_definition", notes.DefaultDefinition);
        json.WriteString("date", notes.Date);
        json.WriteString("author", notes.Author);
        json.WriteString("reviewer", notes.Reviewer);
        json.WriteString("opinion", notes.Opinion);

        json.WriteStartObject("comments");
        foreach (var (chapter, comment) in notes.Comments)
            json.WriteString(chapter, comment);
        json.WriteEndObject();

        json.WriteStartArray("responses");
        foreach (var answer in notes.Responses)
        {
            WriteTexts(
                json,
                ("id", answer.Id),
                ("response", answer.Response),
                ("owner", answer.Owner),
                ("due", answer.Due),
                ("title", answer.Title),
                ("text", answer.Text),
                ("light", answer.Light is { } light ? Assessment.Phrase.Name(light) : null),
                ("closed", answer.Closed)
            );
        }
        json.WriteEndArray();

        json.WriteStartArray("overrulings");
        foreach (var own in notes.Overrulings)
        {
            WriteTexts(
                json,
                ("area", Vocabulary.Key(own.Area)),
                ("light", Assessment.Phrase.Name(own.Light)),
                ("reason", own.Reason)
            );
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    public static ValidatorNotes Read(Node node) =>
        new()
        {
            Scope = node.OptionalText("scope"),
            DefaultDefinition = node.OptionalText("default_definition"),
            Date = node.OptionalText("date"),
            Author = node.OptionalText("author"),
            Reviewer = node.OptionalText("reviewer"),
            Opinion = node.OptionalText("opinion"),
            Comments = node.Child("comments")?.TextFields() ?? [],
            Responses = node.List("responses", n => new FindingResponse(
                n.Text("id"),
                n.OptionalText("response"),
                n.OptionalText("owner"),
                n.OptionalText("due")
            )
            {
                Title = n.OptionalText("title"),
                Text = n.OptionalText("text"),
                Light = DocumentReader.Light(n, "light"),
                Closed = n.OptionalText("closed"),
            }),
            Overrulings = node.List("overrulings", n => new Overruling(
                DocumentReader.Area(n),
                DocumentReader.Light(n, "light") ?? throw n.Missing("light"),
                n.Text("reason")
            )),
        };

    public static void WriteTexts(Utf8JsonWriter json, params (string Name, string? Text)[] fields)
    {
        json.WriteStartObject();
        foreach (var (name, text) in fields)
            json.WriteString(name, text);
        json.WriteEndObject();
    }
}
