using System.Numerics;
using System.Text;
using PdValidation.Portfolios;
using PdValidation.Storage;

namespace PdValidation.Import.Checks;

/// <summary>
/// Finds two sets of segments with the same counts in every grade and period: a segment beside its own parts, or one
/// book cut by product and again by region.
/// </summary>
internal static class EqualSegments
{
    /// <summary>Every set of them is tried. Where there are more, the largest are.</summary>
    private const int MostSegments = 16;

    /// <summary>Smaller segments may add up by chance.</summary>
    private const int FewestObligors = 30;
    private const int FewestGrades = 3;

    /// <summary>The set of fewer segments comes first. Null where no two sets are equal.</summary>
    public static (string[] Sums, string[] Parts)? In(Portfolio portfolio)
    {
        var segments = portfolio
            .Segments.Select(segment => Counted(portfolio, segment))
            .Where(segment => segment is { Obligors: >= FewestObligors, Cells: >= FewestGrades })
            .OrderByDescending(segment => segment.Obligors)
            .DistinctBy(segment => segment.Checksum)
            .Take(MostSegments)
            .ToArray();
        string[] Names(int set) =>
            [.. segments.Where((_, bit) => ((set >> bit) & 1) == 1).Select(s => s.Name).Order(GradeOrder.Natural)];

        // A set is a number with a bit for each segment. The first two with one checksum share no segment.
        ulong[] checksums = new ulong[1 << segments.Length];
        Dictionary<ulong, int> setWith = [];
        for (int set = 1; set < checksums.Length; set++)
        {
            int withoutLowest = set & (set - 1);
            checksums[set] = unchecked(
                checksums[withoutLowest] + segments[BitOperations.TrailingZeroCount(set)].Checksum
            );
            if (setWith.TryAdd(checksums[set], set))
                continue;
            var (earlier, later) = (Names(setWith[checksums[set]]), Names(set));
            return earlier.Length <= later.Length ? (earlier, later) : (later, earlier);
        }

        return null;
    }

    /// <summary>Each count has a factor of its own, so that checksums add up where all the counts do.</summary>
    private static (string Name, long Obligors, int Cells, ulong Checksum) Counted(Portfolio portfolio, string segment)
    {
        var (obligors, cells, checksum) = (0L, 0, 0UL);
        foreach (Cohort cohort in portfolio.Cohorts(segment))
        {
            foreach (GradeCount grade in cohort.Populated)
            {
                ulong Factor(string count) =>
                    ByteHash.Of(Encoding.UTF8.GetBytes($"{cohort.Period.Label}\n{grade.Grade}\n{count}"));
                ulong ofObligors = unchecked((ulong)grade.Obligors * Factor("obligors"));
                ulong ofDefaults = unchecked((ulong)grade.Defaults * Factor("defaults"));
                (obligors, cells) = (obligors + grade.Obligors, cells + 1);
                checksum = unchecked(checksum + ofObligors + ofDefaults);
            }
        }

        return (segment, obligors, cells, checksum);
    }
}
