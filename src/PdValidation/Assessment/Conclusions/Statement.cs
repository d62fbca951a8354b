namespace PdValidation.Assessment.Conclusions;

/// <summary>
/// A finding or a conclusion before it is worded. Its type is its kind, and it holds its place and figures.
/// </summary>
/// <param name="Area">The area.</param>
/// <param name="Light">How grave it is; null for plain information.</param>
internal abstract record Statement(Area Area, Light? Light)
{
    /// <summary>The method behind it.</summary>
    public Method? Method { get; init; }

    /// <summary>Null for the whole book.</summary>
    public string? Segment { get; init; }

    /// <summary>Null across periods.</summary>
    public string? Period { get; init; }

    public bool IsFlagged => Light >= PdValidation.Light.Amber;
}

/// <summary>A statement that rests on one result, and stands at its place.</summary>
internal abstract record AboutResult : Statement
{
    protected AboutResult(Result result, Area area, Light? light = null)
        : base(area, light)
    {
        Result = result;
        Method = Method.Named(result.Method);
        Segment = result.Segment;
        Period = result.Period;
    }

    public Result Result { get; }
}

/// <summary>The conclusion of an area, which is that of the statement that decided it.</summary>
internal sealed record Answer(Statement Decisive)
{
    /// <summary>The segments that did worse than the whole book.</summary>
    public IReadOnlyList<string> WorseSegments { get; init; } = [];

    /// <summary>What adds to the decisive statement, or explains it.</summary>
    public Statement? Besides { get; init; }

    /// <summary>The findings of the area that turned no light, by their numbers.</summary>
    public IReadOnlyList<string> SeeAlso { get; init; } = [];

    /// <summary>The number of further findings that the reader is sent to.</summary>
    public int More { get; init; }
}

/// <summary>What the rules decided about a run.</summary>
/// <param name="Answers">One for each area.</param>
/// <param name="Findings">The weightiest first.</param>
internal sealed record Judgement(IReadOnlyList<Answer> Answers, IReadOnlyList<Statement> Findings);
