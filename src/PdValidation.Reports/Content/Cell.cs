using PdValidation.Assessment;

namespace PdValidation.Reports.Content;

internal enum CellKind
{
    /// <summary>A name, often the user's.</summary>
    Label,

    /// <summary>Sentences.</summary>
    Prose,

    /// <summary>A flag, key or hash.</summary>
    Code,

    Number,

    /// <summary>A light, as a word.</summary>
    Light,
}

/// <summary>An entry of a table, in a form that the page, the terminal and the workbook can each show.</summary>
internal sealed record Cell(CellKind Kind, string? Words = null)
{
    public double? Number { get; init; }

    public Format Format { get; init; } = Format.Number;

    public Light? Light { get; init; }

    /// <summary>Whether the light is of a test that does not count, and so must not shout.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>Why the value is undefined, or what else to know about it.</summary>
    public string? Footnote { get; init; }

    /// <summary>Whether its text is the name of a sheet, to which it leads in a workbook.</summary>
    public bool IsLink { get; init; }

    /// <summary>The escaped address of a file that its text leads to, on a page and in Word.</summary>
    public string? Address { get; init; }

    /// <summary>The lights that came before this one, the earliest first.</summary>
    public IReadOnlyList<Light> Earlier { get; init; } = [];

    /// <summary>The result shown, so that a finding can link to the table.</summary>
    public Result? Source { get; init; }

    public bool IsUndefined => Words is null && Number is null;

    public bool IsFlagged => Light >= PdValidation.Light.Amber;

    public string Text => Words ?? (Number is { } number ? Format.Write(number) : "–");

    /// <summary>The text for print, in which a number has a true minus sign.</summary>
    public string Typeset => Kind == CellKind.Number ? Text.Replace('-', '−') : Text;

    public static Cell Label(string text) => new(CellKind.Label, text);

    public static Cell Prose(string text) => new(CellKind.Prose, text);

    public static Cell Code(string text) => new(CellKind.Code, text);

    public static Cell Of(double? number, Format format) => new(CellKind.Number) { Number = number, Format = format };

    public static Cell Of(Light? light) =>
        new(CellKind.Light, light is { } known ? Phrase.Name(known) : null) { Light = light };

    /// <summary>Null where the result neither has the value nor says why not.</summary>
    public static Cell? Of(Result? result, Measure measure)
    {
        if (result is null || (!result.Values.TryGetValue(measure.Name, out double? number) && result.Reason is null))
            return null;
        return new(CellKind.Number)
        {
            Number = number,
            Format = Format.Of(measure),
            Footnote = number is null ? result.Reason : null,
            Source = result,
        };
    }

    /// <summary>A joint test reverses the hypothesis, so its outcome is a word of its own and no colour.</summary>
    public static Cell? LightOf(Result? result, bool counts)
    {
        if (result?.Light is not { } light)
            return null;
        bool isJoint = result.Is(Method.JointCalibration) || result.Is(Method.JointOrdering);
        string? shown = result[Measure.Shown] switch
        {
            _ when !isJoint => null,
            null => "not tested",
            1 => "shown",
            _ => "not shown",
        };
        return new(CellKind.Light, shown ?? Phrase.Name(light))
        {
            Light = light,
            IsQuiet = !counts,
            Footnote = light == PdValidation.Light.Grey ? result.Reason : null,
            Source = result,
        };
    }
}

/// <summary>A figure with its name.</summary>
internal sealed record Fact(string Label, Cell Value)
{
    /// <summary>Null where there is no text.</summary>
    public static Fact? Of(string label, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : new(label, Cell.Prose(text));
}
