using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout.Parts;

/// <summary>The period and the segment that a sheet, a block or a group of columns stands for.</summary>
internal sealed record PartLabel(string? Period, string? Segment)
{
    /// <summary>Those of period and segment that it gives.</summary>
    public Role[] Roles => Array.FindAll([Role.Period, Role.Segment], role => this[role] is not null);

    public string? this[Role role] => role == Role.Period ? Period : Segment;

    /// <summary>Labels that tell the parts apart; null where their titles do not.</summary>
    /// <param name="titles">Those of each part, with the nearest last.</param>
    /// <param name="stated">What the user says that the parts are.</param>
    public static PartLabel[]? Of(IReadOnlyList<string[]> titles, PartsAre? stated)
    {
        if (titles.Any(ofPart => ofPart.Length == 0))
            return null;

        NamedPeriod?[] periods =
        [
            .. titles.Select(ofPart => ofPart.Select(PeriodNames.Only).LastOrDefault(found => found is not null)),
        ];
        if (periods.All(period => period is not null) && periods.DistinctBy(period => period!.Label).Count() > 1)
            return OfDated([.. periods.OfType<NamedPeriod>()], titles, stated);

        // A part without a period, among parts that have one, is no segment.
        int dated = periods.Count(period => period is not null);
        if (stated is null && dated >= 2 && dated < titles.Count)
            return null;
        var names = titles.Select(ofPart => ofPart[^1]);
        return Distinct(names.Select(name => stated == PartsAre.Periods ? new PartLabel(name, null) : new(null, name)));
    }

    /// <summary>
    /// Segments are added up, which is wrong if they are two models or two views of the same obligors.
    /// </summary>
    public static Caution? DoubtAbout(PartLabel[] labels, string table, string parts, ImportOptions options)
    {
        string[] segments = [.. labels.Select(label => label.Segment).OfType<string>().Distinct()];
        if (segments.Length < 2 || options.Parts is not null)
            return null;
        string text =
            $"{table}: the {parts} {LabelText.Listed(segments)} were taken for segments, and their obligors added up. "
            + "Give --parts segments if that is right, or --parts periods; "
            + "if they hold the same obligors, keep one.";
        return new(new Question(Codes.Layout, text).SettledBy("parts", "segments", "periods")) { IsDoubt = true };
    }

    private static PartLabel[]? OfDated(NamedPeriod[] periods, IReadOnlyList<string[]> titles, PartsAre? stated)
    {
        // "Scale 2020" and "Loans 2023" are not two years of one book.
        var stems = periods.Select(period => LabelText.Key(period.Rest)).Except([""]);
        bool arePeriodsAlone = stated == PartsAre.Periods || (stated is null && stems.Count() <= 1);
        var alone = periods.Select(period => new PartLabel(period.Label, null));
        var withSegments = periods.Zip(titles, (period, own) => new PartLabel(period.Label, NameBeside(period, own)));
        return (arePeriodsAlone ? Distinct(alone) : null) ?? Distinct(withSegments);
    }

    private static string NameBeside(NamedPeriod period, string[] titles) =>
        PeriodNames.Only(titles[^1]) is null ? titles[^1] : period.Rest;

    private static PartLabel[]? Distinct(IEnumerable<PartLabel> labels)
    {
        PartLabel[] all = [.. labels];
        return all.Distinct().Count() == all.Length ? all : null;
    }
}
