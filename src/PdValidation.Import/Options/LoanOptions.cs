namespace PdValidation.Import;

/// <summary>How a loan tape is read, in which a row is one loan that was rated on a date of its own.</summary>
/// <remarks>
/// A loan has defaulted if its <see cref="ImportOptions.DefaultDate"/> lies after its own date, and at most
/// <see cref="ImportOptions.HorizonMonths"/> later. A loan whose window is not yet over is left out.
/// </remarks>
/// <param name="Origination">The column of the loans' own dates.</param>
public sealed record LoanOptions(string Origination)
{
    /// <summary>The column of the dates on which loans were repaid or closed; <c>none</c> where none was.</summary>
    public string? ExitDate { get; init; }

    /// <summary>The last day up to which all defaults are known; the latest date in the data unless set.</summary>
    public DateOnly? ObservedUntil { get; init; }

    /// <summary>Leaves out the loans that end within their window, which otherwise count as survivors.</summary>
    public bool ExcludeWithdrawn { get; init; }

    /// <summary>Keeps every loan that has an id, for <see cref="ImportedPortfolio.Members"/>. For files only.</summary>
    public bool ListsMembers { get; init; }
}
