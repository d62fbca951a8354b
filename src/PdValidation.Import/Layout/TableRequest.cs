using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout;

/// <summary>What is needed to find a table in a file.</summary>
/// <param name="Options">The user's statements about the format and the layout.</param>
/// <param name="IsColumnName">
/// Whether a text is the name of a column that is looked for. It tells the header from titles.
/// </param>
/// <param name="IsSummed">Whether a column of this name is added up, so that no value of it may be repeated.</param>
/// <param name="RoleFit">The role that a name fits best, among those that the user has not declined.</param>
internal sealed record TableRequest(
    ImportOptions Options,
    Func<string, bool> IsColumnName,
    Func<string, bool> IsSummed,
    Func<string, NameFit> RoleFit
)
{
    /// <summary>Whether the options were given for another file, so that a sheet or a column may be absent.</summary>
    public bool IsCompanion { get; init; }

    /// <summary>Whether the table holds obligors, and so may be reshaped. A rating scale never is.</summary>
    public bool IsBook { get; init; }

    /// <summary>Stops the loading of a table that is reshaped.</summary>
    public CancellationToken Cancellation { get; init; }

    public NameFit FitOf(string name)
    {
        if (Options.DefaultRate is { } rate && ColumnName.Of(rate).Whole == ColumnName.Of(name).Whole)
            return new(Heading.DefaultRate, Certainty.Stated);
        NameFit fit = RoleFit(name);
        var words = ColumnName.Of(name);
        bool isShareOfDefaults = words.Unit is not null && fit.Heading is Heading.Default or Heading.Defaults;
        bool isRate = fit.Certainty != Certainty.Stated && (words.IsObservedRate || isShareOfDefaults);
        return isRate ? new(Heading.DefaultRate, Certainty.Sure) : fit;
    }

    public Heading HeadingOf(string name) => FitOf(name).Heading;

    /// <summary>The heading that the name as a whole stands for.</summary>
    public Heading FirmHeadingOf(string name) =>
        FitOf(name) is { Certainty: < Certainty.Loose } fit ? fit.Heading : Heading.None;

    /// <summary>What to call a column that a layout makes, so that it is found whatever the user's flags say.</summary>
    public string NameFor(Heading heading)
    {
        string? stated = heading switch
        {
            Heading.Period => Options.Period,
            Heading.Segment => Options.Segment,
            Heading.Grade => Options.Grade,
            Heading.EndGrade => Options.EndGrade,
            Heading.Obligors => Options.Obligors,
            Heading.Defaults => Options.Defaults,
            _ => null,
        };
        bool isNamed = stated is not null && !stated.Equals("none", StringComparison.OrdinalIgnoreCase);
        string usual = heading == Heading.EndGrade ? "end grade" : heading.ToString().ToLowerInvariant();
        return isNamed ? stated! : usual;
    }
}
