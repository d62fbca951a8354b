namespace PdValidation.Assessment;

/// <summary>All that a run found. A report is made from this alone.</summary>
public sealed record ResultSet
{
    /// <summary>The grades, safest first.</summary>
    public IReadOnlyList<string> Grades { get; init; } = [];

    /// <summary>The periods, earliest first.</summary>
    public IReadOnlyList<string> Periods { get; init; } = [];

    /// <summary>The segments.</summary>
    public IReadOnlyList<string> Segments { get; init; } = [];

    /// <summary>The models compared, or the scenarios of a sweep.</summary>
    public IReadOnlyList<string> Models { get; init; } = [];

    /// <summary>One light and sentence for each area, on the whole book.</summary>
    public IReadOnlyList<Conclusion> Conclusions { get; init; } = [];

    /// <summary>What deserves attention, the weightiest first.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>What looked amiss in the data, each a sentence.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The warnings that came of reading the data, with their places and what would settle them.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];

    /// <summary>The methods that ran.</summary>
    public IReadOnlyList<MethodDescription> Methods { get; init; } = [];

    /// <summary>The methods that the data did not allow.</summary>
    public IReadOnlyList<SkippedMethod> Skipped { get; init; } = [];

    /// <summary>The thresholds behind the lights.</summary>
    public IReadOnlyList<Threshold> Thresholds { get; init; } = [];

    /// <summary>The figures.</summary>
    public IReadOnlyList<Result> Results { get; init; } = [];

    /// <summary>The points of curves.</summary>
    public IReadOnlyList<Curve> Curves { get; init; } = [];

    /// <summary>With questions about the data added, each also as a warning and a finding.</summary>
    internal ResultSet Questioned(IReadOnlyList<Question> questions) =>
        Warned([.. questions.Select(question => question.Text)]) with
        {
            Questions = [.. questions, .. Questions],
        };

    /// <summary>With warnings about the data added, each also as a finding.</summary>
    internal ResultSet Warned(IReadOnlyList<string> warnings) =>
        this with
        {
            Warnings = [.. warnings, .. Warnings],
            Findings =
            [
                .. warnings
                    .Select(w => new Finding(Area.DataQuality, Light.Amber, w))
                    .Concat(Findings)
                    .OrderByDescending(f => f.Light >= Light.Amber ? f.Light : null),
            ],
        };
}

/// <summary>The answer in one area.</summary>
/// <param name="Area">The area.</param>
/// <param name="Light">The worst light of the methods that count; null for a calculator, which judges nothing.</param>
/// <param name="Text">A few plain sentences.</param>
public sealed record Conclusion(Area Area, Light? Light, string Text)
{
    /// <summary>What it takes for granted, in sentences; null where there is nothing to say.</summary>
    public string? Assumptions { get; init; }
}

/// <summary>A statement, and where its evidence is.</summary>
/// <param name="Area">The area.</param>
/// <param name="Light">How grave it is; null for plain information.</param>
/// <param name="Text">The statement.</param>
public sealed record Finding(Area Area, Light? Light, string Text)
{
    /// <summary>
    /// The number of a problem in a validation, such as <c>C1</c> or <c>C4-West</c>. The same problem has the same
    /// number in every year. Null for a remark.
    /// </summary>
    public string? Id { get; init; }

    /// <summary>The problem in a few words.</summary>
    public string? Title { get; init; }

    /// <summary>What else shows it, in sentences: other tests, segments and periods.</summary>
    public string? Evidence { get; init; }

    /// <summary>What a validator would usually do next.</summary>
    public string? NextStep { get; init; }

    /// <summary>The method behind it; null for a warning about the data.</summary>
    public string? Method { get; init; }

    /// <summary>The segment; null for the whole book.</summary>
    public string? Segment { get; init; }

    /// <summary>The period; null across periods.</summary>
    public string? Period { get; init; }
}

/// <summary>A method as a report's appendix gives it.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Area">Its area.</param>
/// <param name="Title">Its name in words.</param>
/// <param name="Description">What it does and assumes.</param>
/// <param name="Counts">Whether its light enters the conclusion.</param>
public sealed record MethodDescription(string Name, Area Area, string Title, string Description, bool Counts = false);

/// <summary>A method that did not run.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Area">Its area.</param>
/// <param name="Title">Its name in words.</param>
/// <param name="Reason">What the data lack.</param>
/// <param name="Remedy">What would enable it.</param>
public sealed record SkippedMethod(string Name, Area Area, string Title, string Reason, string Remedy);

/// <summary>The points of a curve, thinned for drawing.</summary>
/// <param name="Name">
/// What it shows: <c>roc</c> and <c>cap</c> on grades, <c>roc-score</c> and <c>cap-score</c> on raw values, or a
/// calculator's curve.
/// </param>
/// <param name="X">Ascending.</param>
/// <param name="Y">One for each x.</param>
public sealed record Curve(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>The segment; null for the whole book.</summary>
    public string? Segment { get; init; }

    /// <summary>The model, or the line's name where a chart has several.</summary>
    public string? Model { get; init; }

    /// <summary>The period.</summary>
    public string? Period { get; init; }
}
