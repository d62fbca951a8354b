using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts;

/// <summary>Makes an obligor's rating actions of those of its facilities.</summary>
internal static class FacilityHistories
{
    /// <summary>On each date the obligor has the severest of the ratings that its facilities then have.</summary>
    /// <param name="days">Its rows by date, earliest first.</param>
    /// <param name="severest">Picks among observations, whatever their order.</param>
    /// <param name="segments">The segments' labels, by code.</param>
    public static List<RatingAction> Merged(
        IEnumerable<IGrouping<DateOnly, HistoryRow>> days,
        Func<Observation[], Observation> severest,
        IReadOnlyList<string> segments
    )
    {
        List<RatingAction> history = [];
        List<HistoryRow> inForce = [];
        foreach (var day in days)
        {
            // Without ids of their own all facilities have the same, so the rows of a date replace all earlier ones.
            inForce.RemoveAll(earlier => day.Any(row => row.Id == earlier.Id));
            inForce.AddRange(day);

            Observation merged = severest([.. inForce.Select(row => row.Observation)]);
            Observation[] live =
            [
                .. inForce.Select(row => row.Observation).Where(o => o.Grade >= 0).OrderBy(o => o.Exposure),
            ];
            if (live.Length > 0)
            {
                var largest = live.Where(o => o.Exposure == live[^1].Exposure);
                merged.Segment = largest.MinBy(o => segments[o.Segment], StringComparer.Ordinal).Segment;
                merged.Exposure = live.Sum(o => o.Exposure);
            }

            history.Add(new(day.Key, merged));

            // A defaulted facility is seldom rated again, and must not keep a cured obligor in default for good.
            if (merged.Grade == Destination.Default)
                inForce.Clear();
        }

        return history;
    }
}
