using PdValidation.Portfolios.Dates;

namespace PdValidation.Portfolios;

/// <summary>Gives grades other labels, so that periods on different scales can be compared.</summary>
/// <remarks>
/// Labels match whatever their case and spacing, and a grade without a row keeps its label. A grade is renamed once:
/// rows do not chain.
/// </remarks>
/// <example><code>new GradeMap([new("3a", "3"), new("3b", "3"), new("7", "8", Until: "2022")])</code></example>
public sealed class GradeMap
{
    private readonly ILookup<string, GradeMapping> byOldLabel;

    /// <summary>Creates the map.</summary>
    /// <param name="rows">A grade may have several, if each ends with another period.</param>
    /// <exception cref="ArgumentException">Two rows send one grade different ways in the same periods.</exception>
    public GradeMap(IEnumerable<GradeMapping> rows)
    {
        Rows = [.. rows];
        if (Conflict(Rows) is var (_, second))
            throw new ArgumentException($"The grade '{Rows[second].From}' is sent two ways.", nameof(rows));
        byOldLabel = Rows.OrderBy(row => row.Until is null)
            .ThenBy(row => LastDay(row.Until))
            .ThenBy(row => row.Until ?? "", GradeOrder.Natural)
            .ToLookup(row => LabelText.Key(row.From));
    }

    /// <summary>The rows, as they were given.</summary>
    public IReadOnlyList<GradeMapping> Rows { get; }

    /// <summary>Whether some row holds for some periods only.</summary>
    internal bool DependsOnPeriod => Rows.Any(row => row.Until is not null);

    /// <summary>The positions of the first two rows that send one grade different ways; null where none do.</summary>
    internal static (int First, int Second)? Conflict(IReadOnlyList<GradeMapping> rows)
    {
        Dictionary<(string, string), int> firsts = [];
        foreach (var (i, row) in rows.Index())
        {
            var key = (
                LabelText.Key(row.From),
                LastDay(row.Until) is { } day ? Invariant($"{day:O}") : LabelText.Key(row.Until ?? "")
            );
            if (!firsts.TryAdd(key, i) && LabelText.Key(rows[firsts[key]].To) != LabelText.Key(row.To))
                return (firsts[key], i);
        }

        return null;
    }

    /// <summary>A grade's new label; null where no row applies.</summary>
    /// <param name="grade">Its label in the data.</param>
    /// <param name="period">When it was held; null for long ago. The one period of data without dates is today.</param>
    internal string? Renamed(string grade, Period? period = null) =>
        byOldLabel[LabelText.Key(grade)].FirstOrDefault(row => Covers(row.Until, period))?.To;

    internal static DateOnly? LastDay(string? until) =>
        until is not null && DateText.FirstDayOf(until) is { } first ? DateText.LastDayOf(until, first) : null;

    private static bool Covers(string? until, Period? period)
    {
        if (until is null || period is null)
            return true;
        if (period.Label == Period.Only)
            return false;
        var start = period.Start ?? DateText.FirstDayOf(period.Label);
        return start is { } first && LastDay(until) is { } last
            ? first <= last
            : GradeOrder.Natural.Compare(period.Label, until) <= 0;
    }
}

/// <summary>One row of a <see cref="GradeMap"/>.</summary>
/// <param name="From">The label in the data.</param>
/// <param name="To">The label that it takes.</param>
/// <param name="Until">The last period to which the row applies, such as <c>2022</c>; null for all.</param>
public sealed record GradeMapping(string From, string To, string? Until = null);
