using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Json;

/// <summary>Reads version 1 of the document.</summary>
internal static class DocumentReader
{
    public static ResultDocument Read(Node root) =>
        new(root.Text("command"), Results(root))
        {
            ToolVersion = root.Text("tool_version"),
            CommandLine = root.OptionalText("command_line"),
            Title = root.OptionalText("title"),
            ModelName = root.OptionalText("model_name"),
            Seed = root.Whole("seed"),
            Inputs = root.List("inputs", Input),
            Settings = root.List("settings", Setting),
            Changes = root.Child("changes") is { } changes ? Changes(changes) : null,
            Notes = root.Child("notes") is { } notes ? NotesJson.Read(notes) : null,
            Register = root.Has("register") ? root.List("register", RegisterJson.Read) : null,
        };

    /// <summary>
    /// A list that is absent counts as empty, except the two without which a file would pass --fail-on unseen.
    /// </summary>
    private static ResultSet Results(Node root) =>
        new()
        {
            Results = root.Has("results") ? root.List("results", Result) : throw root.Missing("results"),
            Conclusions = root.Has("conclusions")
                ? root.List("conclusions", Conclusion)
                : throw root.Missing("conclusions"),
            Grades = root.Texts("grades"),
            Periods = root.Texts("periods"),
            Segments = root.Texts("segments"),
            Models = root.Texts("models"),
            Warnings = root.Texts("warnings"),
            Questions = root.List("questions", QuestionJson.Read),
            Findings = root.List("findings", Finding),
            Methods = root.List("methods", n => new MethodDescription(
                n.Text("name"),
                Area(n),
                n.Text("title"),
                n.Text("description"),
                n.Flag("counts")
            )),
            Skipped = root.List("skipped", n => new SkippedMethod(
                n.Text("name"),
                Area(n),
                n.Text("title"),
                n.Text("reason"),
                n.Text("remedy")
            )),
            Thresholds = root.List("thresholds", n => new Threshold(
                n.Text("name"),
                n.Number("value"),
                n.Text("meaning"),
                n.Flag("is_default")
            )),
            Curves = root.List("curves", Curve),
        };

    private static InputRecord Input(Node node) =>
        new(
            node.Text("name"),
            node.Text("sha256"),
            node.Whole("rows"),
            node.Whole("skipped_rows"),
            node.Child("columns")?.TextFields() ?? [],
            node.Texts("notes")
        )
        {
            Role = node.Text("role"),
        };

    private static Conclusion Conclusion(Node node) =>
        new(Area(node), Light(node, "light"), node.Text("text")) { Assumptions = node.OptionalText("assumptions") };

    private static Finding Finding(Node node) =>
        new(Area(node), Light(node, "light"), node.Text("text"))
        {
            Id = node.OptionalText("id"),
            Title = node.OptionalText("title"),
            Evidence = node.OptionalText("evidence"),
            NextStep = node.OptionalText("next_step"),
            Method = node.OptionalText("method"),
            Segment = node.OptionalText("segment"),
            Period = node.OptionalText("period"),
        };

    private static Result Result(Node node) =>
        new(
            node.Text("method"),
            new Figures(
                node.OptionalText("reason"),
                (node.Child("values") ?? throw node.Missing("values")).NumberFields()
            )
            {
                Note = node.OptionalText("note"),
            }
        )
        {
            Segment = node.OptionalText("segment"),
            Model = node.OptionalText("model"),
            Period = node.OptionalText("period"),
            Grade = node.OptionalText("grade"),
            Other = node.OptionalText("other"),
            Light = Light(node, "light"),
        };

    private static Curve Curve(Node node)
    {
        double[] x = node.Numbers("x");
        double[] y = node.Numbers("y");
        return x.Length == y.Length
            ? new(node.Text("name"), x, y)
            {
                Segment = node.OptionalText("segment"),
                Model = node.OptionalText("model"),
                Period = node.OptionalText("period"),
            }
            : throw node.Damaged("y", "must be as long as x");
    }

    private static Changes Changes(Node node) =>
        new(node.OptionalText("period_before"), node.OptionalText("period_now"))
        {
            Lights = node.List("lights", n => new LightChange(n.Text("subject"), Light(n, "before"), Light(n, "now"))),
            Findings = node.List("findings", n => new FindingChange(
                n.OptionalText("id"),
                n.Text("title"),
                RegisterJson.Status(n)
            )),
            Figures = node.List("figures", n => new FigureChange(
                n.Text("subject"),
                n.Text("method"),
                n.Text("value"),
                n.OptionalNumber("before"),
                n.OptionalNumber("now")
            )),
            Settings = node.List("settings", SettingChange),
            Thresholds = node.List("thresholds", SettingChange),
        };

    private static SettingChange SettingChange(Node node) =>
        new(node.Text("name"), node.OptionalText("before"), node.OptionalText("now"));

    public static SettingRecord Setting(Node node) =>
        new(node.Text("name"), node.Text("value"), node.Flag("is_default"));

    public static Light? Light(Node node, string name) =>
        node.OptionalText(name) switch
        {
            null => null,
            "green" => PdValidation.Light.Green,
            "grey" => PdValidation.Light.Grey,
            "amber" => PdValidation.Light.Amber,
            "red" => PdValidation.Light.Red,
            _ => throw node.Damaged(name, "must be green, amber, red, grey or null"),
        };

    public static Area Area(Node node)
    {
        var areas = Enum.GetValues<Area>();
        int found = Array.FindIndex(areas, area => Vocabulary.Key(area) == node.Text("area"));
        return found >= 0
            ? areas[found]
            : throw node.Damaged("area", $"must be one of {string.Join(", ", areas.Select(Vocabulary.Key))}");
    }
}
