namespace PdValidation.Portfolios;

/// <summary>How the rows of one period became obligors.</summary>
/// <param name="Period">The period's label.</param>
internal sealed record MergedRows(string Period)
{
    /// <summary>Those that pass the filters.</summary>
    public long Rows { get; set; }

    /// <summary>With those who are then left out, as in default already or without a rating.</summary>
    public long Obligors { get; set; }

    public long WithSeveralRows { get; set; }

    /// <summary>The obligors whose rows differ in grade or PD.</summary>
    public long WithOtherRatings { get; set; }

    /// <summary>Those whose rows differ in the default flag or, for dated loans, in how they fared.</summary>
    public long WithOtherOutcomes { get; set; }
}
