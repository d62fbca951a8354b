using PdValidation.Portfolios;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Overviews;

/// <summary>One result in a model's series. Thousands may be held at once, so its figures stay on the disk.</summary>
/// <param name="File">Its path.</param>
/// <param name="Head">All of it but the methods, results and curves.</param>
/// <param name="ReadWith">Reads it with the results of some methods, by their names.</param>
internal sealed record StoredValidation(
    string File,
    ResultDocument Head,
    Func<IReadOnlySet<string>, ResultDocument> ReadWith
)
{
    /// <summary>The full path of its report, where one lies beside it.</summary>
    public string? Report { get; init; }

    public DateOnly? Date { get; } = ReportDates.Of(Head);

    public string? Period { get; } =
        Head.Results.Periods is [.., not Portfolios.Period.Only and var last] ? last : null;

    /// <summary>
    /// The earliest first: by their dates if all have one, else by their latest periods, else by their names. Of
    /// those with the same date and period, the last by name has replaced the others.
    /// </summary>
    public static StoredValidation[] Series(IReadOnlyList<StoredValidation> results)
    {
        bool allDated = results.All(result => result.Date is not null);
        bool byPeriod = !allDated && results.All(result => ReportDates.StartOf(result.Period) is not null);
        var ordered = results
            .OrderBy(result => byPeriod ? ReportDates.StartOf(result.Period) : null)
            .ThenBy(result => result.Date)
            .ThenBy(result => Path.ChangeExtension(result.File, null), GradeOrder.Natural);
        return
        [
            .. ordered
                .GroupBy(result =>
                    (result.Date, result.Period, result is { Date: null, Period: null } ? result.File : null)
                )
                .Select(same => same.Last()),
        ];
    }
}
