using PdValidation.Portfolios;

namespace PdValidation.Stability;

/// <summary>Grades that were split, merged or renamed, as opposed to obligors who moved.</summary>
/// <param name="Gone">The grades that were well filled, and are empty now.</param>
/// <param name="New">Those that were empty, and are well filled now.</param>
internal sealed record ScaleChange(string[] Gone, string[] New)
{
    /// <summary>A grade that should hold so many obligors is not empty by chance.</summary>
    private const int FewestExpected = 8;

    /// <summary>A thinner grade hardly moves the mix.</summary>
    private const double LeastShare = 0.01;

    /// <summary>Null unless grades come or go where a moving book could not make them.</summary>
    /// <remarks>
    /// A book that moves leaves grades at one end of the scale and reaches new ones at the other. It neither empties
    /// nor opens a grade between two that stay, and does not both leave and reach grades at the same end.
    /// </remarks>
    /// <param name="earlier">Each grade's obligors, safest first.</param>
    /// <param name="later">Likewise.</param>
    public static ScaleChange? Between(IEnumerable<GradeCount> earlier, IEnumerable<GradeCount> later)
    {
        var (then, now) = (earlier.Populated(), later.Populated());
        var gone = OnlyIn(then, now);
        var added = OnlyIn(now, then);
        bool isChange =
            gone.Concat(added).Any(grade => grade.Place == Place.Between)
            || gone.Any(old => added.Any(grade => grade.Place == old.Place));
        return isChange ? new([.. gone.Select(g => g.Label)], [.. added.Select(g => g.Label)]) : null;
    }

    private static List<(string Label, Place Place)> OnlyIn(GradeCount[] own, GradeCount[] other)
    {
        var others = other.Select(grade => grade.Grade).ToHashSet();
        int firstKept = Array.FindIndex(own, grade => others.Contains(grade.Grade));
        int lastKept = Array.FindLastIndex(own, grade => others.Contains(grade.Grade));
        double obligors = own.Sum(grade => grade.Obligors);
        double smallerSample = Math.Min(obligors, other.Sum(grade => grade.Obligors));

        List<(string, Place)> found = [];
        foreach (var (i, grade) in own.Index().Where(grade => !others.Contains(grade.Item.Grade)))
        {
            double share = grade.Obligors / obligors;
            if (share >= LeastShare && share * smallerSample >= FewestExpected)
            {
                found.Add(
                    (
                        grade.Grade,
                        i > lastKept ? Place.RiskyEnd
                        : i < firstKept ? Place.SafeEnd
                        : Place.Between
                    )
                );
            }
        }

        return found;
    }

    private enum Place
    {
        SafeEnd,
        Between,
        RiskyEnd,
    }
}
