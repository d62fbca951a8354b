namespace PdValidation.Portfolios.Labels;

/// <summary>The columns of outside ratings, and how the bank's grades are set beside them.</summary>
internal sealed class OutsideSources
{
    public List<string> Names { get; } = [];

    /// <summary>The agency rating that a label stands for, where the user says so.</summary>
    public Func<string, string?> Translated { get; set; } = _ => null;

    /// <summary>A grade's notch: by the map, else by its label if the scale is an agency's, else by its PD.</summary>
    public (int? Notch, bool IsByPd) Place(GradeCount grade, bool isAgencyScale)
    {
        string? rating = Translated(grade.Grade) ?? (isAgencyScale ? grade.Grade : null);
        if (rating is not null && Notches.Of(rating) is { } notch)
            return (notch, false);
        return grade.Pd is { } pd ? (Notches.OfPd(pd), true) : (null, false);
    }
}
