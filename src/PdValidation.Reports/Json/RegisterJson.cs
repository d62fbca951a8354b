using System.Text.Json;
using PdValidation.Assessment;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Json;

/// <summary>An entry of the register of findings, within a result or an overview.</summary>
internal static class RegisterJson
{
    public static string Name(FindingStatus status) =>
        status == FindingStatus.NotRetested ? "not-retested" : status.ToString().ToLowerInvariant();

    public static FindingStatus Status(Node node) =>
        node.Text("status") switch
        {
            "new" => FindingStatus.New,
            "continuing" => FindingStatus.Continuing,
            "closed" => FindingStatus.Closed,
            "not-retested" => FindingStatus.NotRetested,
            _ => throw node.Damaged("status", "must be new, continuing, not-retested or closed"),
        };

    /// <summary>What a reader wants to know of it on that day.</summary>
    public static void WriteFields(Utf8JsonWriter json, RegisterEntry entry, DateOnly? day)
    {
        json.WriteString("id", entry.Id);
        json.WriteString("title", entry.Title);
        json.WriteString("light", Phrase.Name(entry.Light));
        json.WriteString("status", Name(entry.Status));
        json.WriteBoolean("overdue", entry.DaysOverdue(day) is not null);
        json.WriteString("area", entry.Area is { } area ? Vocabulary.Key(area) : null);
        json.WriteString("text", entry.Text);
        json.WriteString("reason", entry.Reason);
        json.WriteString("first_date", entry.FirstDate);
        json.WriteString("first_period", entry.FirstPeriod);
        json.WriteString("response", entry.Response);
        json.WriteString("owner", entry.Owner);
        json.WriteString("due", entry.Due);
    }

    /// <summary>With what the next validation needs to follow it up.</summary>
    public static void WriteWhole(Utf8JsonWriter json, RegisterEntry entry, DateOnly? day)
    {
        WriteFields(json, entry, day);
        json.WriteString("closure", entry.Closure);
        json.WriteBoolean("is_past", entry.IsPast);
        if (entry.IsOpen && entry.Origin is { } origin)
            WriteOrigin(json, origin.Value);
        else
            json.WriteNull("origin");
    }

    public static RegisterEntry Read(Node node) =>
        new(node.Text("id"), node.Text("title"), DocumentReader.Light(node, "light") ?? throw node.Missing("light"))
        {
            Status = Status(node),
            Area = node.Has("area") ? DocumentReader.Area(node) : null,
            Text = node.Text("text"),
            Reason = node.OptionalText("reason"),
            FirstDate = node.OptionalText("first_date"),
            FirstPeriod = node.OptionalText("first_period"),
            Response = node.OptionalText("response"),
            Owner = node.OptionalText("owner"),
            Due = node.OptionalText("due"),
            Closure = node.OptionalText("closure"),
            IsPast = node.Flag("is_past"),
            Origin = node.Child("origin") is { } origin ? new(ReadOrigin(origin)) : null,
        };

    private static void WriteOrigin(Utf8JsonWriter json, Origin origin)
    {
        json.WriteStartObject("origin");
        json.WriteString("period", origin.Period);
        json.WriteStartArray("tests");
        foreach (var (method, place, obligors) in origin.Tests)
        {
            json.WriteStartObject();
            json.WriteString("method", method);
            json.WriteString("segment", place.Segment);
            json.WriteString("period", place.Period);
            json.WriteString("grade", place.Grade);
            json.WriteString("other", place.Other);
            json.WriteNumber("obligors", obligors);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("conditions");
        foreach (var condition in origin.Conditions)
        {
            json.WriteStartObject();
            DocumentWriter.Setting(json, condition);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static Origin ReadOrigin(Node node) =>
        new(node.OptionalText("period"), node.List("tests", ReadTest), node.List("conditions", DocumentReader.Setting));

    private static RaisingTest ReadTest(Node node)
    {
        var place = new Place(node.OptionalText("segment"), node.OptionalText("period"), node.OptionalText("grade"));
        return new(node.Text("method"), place with { Other = node.OptionalText("other") }, node.Number("obligors"));
    }
}
