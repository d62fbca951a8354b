using System.Collections.Concurrent;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Columns;

/// <summary>Tells the layouts which names to look for, so that they need not know the roles.</summary>
internal static class KnownNames
{
    private const int LongestName = 99;

    private static readonly Role[] Summed = [Role.Obligors, Role.Defaults, Role.Survivors, Role.Default, Role.Exposure];

    // Where a name fits two roles alike, the earlier has it: "pd_grade" is a grade.
    private static readonly (Role Role, Heading Heading)[] Headings =
    [
        (Role.Segment, Heading.Segment),
        (Role.Period, Heading.Period),
        (Role.EndGrade, Heading.EndGrade),
        (Role.Exposure, Heading.Exposure),
        (Role.Lgd, Heading.Lgd),
        (Role.Obligors, Heading.Obligors),
        (Role.Defaults, Heading.Defaults),
        (Role.Default, Heading.Default),
        (Role.Survivors, Heading.Survivors),
        (Role.Id, Heading.Id),
        (Role.Grade, Heading.Grade),
        (Role.Pd, Heading.Pd),
        (Role.Score, Heading.Score),
    ];

    /// <param name="options">With any columns that the user named.</param>
    /// <param name="otherNames">
    /// Columns that will be read although they have no role. Parquet unpacks no others.
    /// </param>
    public static TableRequest RequestFor(ImportOptions options, IEnumerable<string>? otherNames = null)
    {
        var ofRoles = Role.All.Select(role => role.StatedIn(options)).OfType<string>();
        var ofDrivers = options
            .By.Select(DriverNames.In)
            .SelectMany(name => new[] { name, DriverNames.QueryPrefix + name });
        var named = ofRoles
            .Concat(Filter.AllOf(options).Select(filter => filter.Column))
            .Concat(ofDrivers)
            .Concat(options.External.SelectMany(name => new[] { name, DriverNames.OutsidePrefix + name }))
            .Concat(options.MergeBy is { } obligors ? [obligors] : [])
            .Concat(options.PdCurve)
            .Concat(otherNames ?? []);
        HashSet<string> stated = [.. named.Select(name => ColumnName.Of(name).Whole)];
        ConcurrentDictionary<string, NameFit> fits = [];
        return new(
            options,
            text => IsKnown(text, stated),
            IsSummed,
            text => fits.GetOrAdd(text, name => FitOf(name, options))
        );
    }

    private static bool IsKnown(string text, HashSet<string> stated)
    {
        if (NameIn(text) is not { } name)
            return false;
        return stated.Contains(name.Whole) || stated.Contains(name.Key) || Role.All.Any(role => role.Fit(name) > 0);
    }

    private static bool IsSummed(string text) => Summed.Any(role => role.Fit(ColumnName.Of(text)) > 0);

    private static ColumnName? NameIn(string text) =>
        text.Length <= LongestName && ColumnName.Of(text) is { Whole.Length: > 0 } name ? name : null;

    private static NameFit FitOf(string text, ImportOptions options)
    {
        if (NameIn(text) is not { } name)
            return NameFit.None;

        (Heading Heading, int Fit) best = (Heading.None, int.MaxValue);
        foreach (var (role, heading) in Headings)
        {
            string? stated = role.StatedIn(options) is { } given ? ColumnName.Of(given).Whole : null;
            if (stated == name.Whole || (stated is { Length: > 0 } && stated == name.Key))
                return new(heading, Certainty.Stated);
            if (stated != "none" && role.Fit(name) is > 0 and var fit && fit < best.Fit)
                best = (heading, fit);
        }

        return best.Fit switch
        {
            Role.Sure => new(best.Heading, Certainty.Sure),
            Role.Likely => new(best.Heading, Certainty.Likely),
            _ => new(best.Heading, Certainty.Loose),
        };
    }
}
