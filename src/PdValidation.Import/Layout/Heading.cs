namespace PdValidation.Import.Layout;

/// <summary>What a column's name says that it holds, as far as a layout needs to know.</summary>
internal enum Heading
{
    None,
    Segment,
    Period,
    Id,
    Grade,
    EndGrade,
    Pd,
    Score,
    Default,
    Obligors,
    Defaults,
    Survivors,
    Exposure,
    Lgd,
    DefaultRate,
}

/// <summary>How well a name fits its heading, from the best.</summary>
internal enum Certainty
{
    /// <summary>The user named the column.</summary>
    Stated,
    Sure,
    Likely,

    /// <summary>One word of a longer name fits, or none.</summary>
    Loose,
}

/// <summary>The heading that a name fits best.</summary>
internal readonly record struct NameFit(Heading Heading, Certainty Certainty)
{
    public static NameFit None { get; } = new(Heading.None, Certainty.Loose);
}
