using System.Runtime.CompilerServices;

namespace PdValidation.Portfolios.Observations;

/// <summary>How an obligor spent the years after its rating.</summary>
/// <param name="Years">The years ahead in which it is at risk; 0 where it is not followed.</param>
/// <param name="EndsInDefault">Whether it defaulted in the last of them.</param>
/// <param name="ExitYear">The year, from 1, in which it left without a default; 0 where it did not.</param>
/// <param name="ShareOfLast">The share of the last year for which it counts.</param>
internal readonly record struct Life(byte Years, bool EndsInDefault, byte ExitYear, float ShareOfLast);

/// <summary>The years after one day that are wholly observed. Days are day numbers.</summary>
internal sealed class YearsAhead
{
    /// <summary>The day of what has not happened.</summary>
    public const int Never = int.MaxValue;

    public const int MostYears = 50;

    private readonly int start;
    private readonly int[] ends;
    private readonly bool keepsExits;

    /// <param name="start">The day of the rating.</param>
    /// <param name="ends">The last day of each year that is wholly observed.</param>
    /// <param name="keepsExits">Whether those who leave stay at risk.</param>
    public YearsAhead(DateOnly start, IEnumerable<DateOnly> ends, bool keepsExits) =>
        (this.start, this.ends, this.keepsExits) = (
            start.DayNumber,
            [.. ends.Select(end => end.DayNumber)],
            keepsExits
        );

    /// <summary>
    /// A default in the year of the exit counts, whichever came first, as it does in a one-year outcome.
    /// </summary>
    /// <param name="defaultDay">Of the first default after the start.</param>
    /// <param name="exitDay">On or after the start.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Life LifeOf(int defaultDay, int exitDay)
    {
        int defaultYear = YearOf(defaultDay);
        int exitYear = YearOf(exitDay);
        bool leaves = exitYear < defaultYear;
        if (leaves && !keepsExits)
            return new((byte)exitYear, EndsInDefault: false, (byte)exitYear, ShareStayed(exitYear, exitDay));

        int years = Math.Min(defaultYear, ends.Length);
        return new((byte)years, EndsInDefault: defaultYear == years, (byte)(leaves ? exitYear : 0), ShareOfLast: 1);
    }

    /// <summary>From 1; one more than the last for a day after all of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int YearOf(int day)
    {
        int yearsOver = day == Never ? ends.Length : 0;
        while (yearsOver < ends.Length && ends[yearsOver] < day)
            yearsOver++;
        return yearsOver + 1;
    }

    private float ShareStayed(int year, int exitDay)
    {
        int opening = year == 1 ? start : ends[year - 2];
        return (float)(exitDay - opening) / (ends[year - 1] - opening);
    }
}

/// <summary>How long a loan was followed.</summary>
/// <param name="Days">From its date to its default, its exit or the end of observation.</param>
/// <param name="EndsInDefault">Whether it was a default.</param>
internal readonly record struct TimeOnBook(int Days, bool EndsInDefault);
