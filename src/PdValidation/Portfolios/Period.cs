namespace PdValidation.Portfolios;

/// <summary>An observation period.</summary>
/// <param name="Label">As the user wrote it; <c>all</c> where the data have no periods.</param>
/// <param name="Start">
/// The date that the label stands for (the first day of a year, quarter or month), where it is one.
/// </param>
public sealed record Period(string Label, DateOnly? Start = null)
{
    /// <summary>The label of the one period of data that have none.</summary>
    internal const string Only = "all";

    /// <summary>Its start or, for a numbered period of a stated length, a day that only gives distances.</summary>
    internal DateOnly? Time
    {
        get => field ?? Start;
        init;
    }

    /// <summary>Whether it holds the loans that were granted in it, and so none of another period's.</summary>
    internal bool IsVintage { get; init; }
}
