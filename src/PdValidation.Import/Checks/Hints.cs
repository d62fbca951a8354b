using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import.Checks;

/// <summary>What a reader should know of data that were read rightly. A hint turns no light.</summary>
internal static class Hints
{
    private const int FewestRowsInASegment = 3;

    public static IEnumerable<string> On(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        string? Could(Role role, Func<SourceColumn, ColumnProfile, bool> fits, string what)
        {
            bool isOpen =
                !mapped.Has(role) && role.StatedIn(scan.Options) is null && !mapped.FittingValues.ContainsKey(role);
            var columns = mapped.UnusedColumns.Where(column => isOpen && fits(column, scan.Profile.Of(column)));
            string[] names =
            [
                .. columns.OrderByDescending(column => column.Says(Term.Division)).Select(column => column.Name),
            ];
            return names.Length == 0
                ? null
                : $"{(names.Length == 1 ? "Column" : "Columns")} {LabelText.Listed(names, most: 3)} may hold {what}.";
        }

        bool lacksPds = scan.Options.Scale is null && !mapped.IsComparison;
        bool lacksOutcomes = !scan.Shape.HasOutcomes && !scan.Shape.HasEndGrades && scan.Options.History is null;
        bool areLoansWithPds = scan.Shape is { HasPds: true, HasOutcomes: true } && !mapped.IsCounted;
        string?[] proposals =
        [
            Could(
                Role.Pd,
                (column, values) =>
                    lacksPds && values.AreFractions() && !column.Says(Term.Rate | Term.Other | Term.Weight),
                "PDs, which --pd names"
            ),
            Could(
                Role.Default,
                (_, values) => lacksOutcomes && values.AreFlags(),
                "the defaults, which --default names"
            ),
            Could(
                Role.Id,
                (column, _) => scan.Shape.HasPeriods && Role.Id.Fit(column.Wording) == Certainty.Worded,
                "ids, which --id follows from period to period"
            ),
            Could(
                Role.Exposure,
                (column, values) => areLoansWithPds && MayBeExposures(column, values),
                "exposures, by which --exposure tests the largest loans"
            ),
            Could(
                Role.Segment,
                MayBeSegments,
                "segments, which --segment tests one by one and --by compares within the grades"
            ),
        ];
        foreach (string proposal in proposals.OfType<string>())
            yield return proposal;
        if (scan.Shape is { HasPds: true, HorizonMonths: not Portfolio.UsualHorizon and { } months })
        {
            yield return Invariant(
                $"The PDs are tested as those of a default within {months} months, not within a year."
            );
        }
        if (scan.Options.Encoding is null && mapped.Table.Header.Names.Any(SourceColumn.IsGarbled))
            yield return SourceColumn.Garbled;
        if (mapped.Has(Role.Weight))
            yield return "Every test takes the weights as counts, so it is too sure where defaulters weigh more than 1.";
        if (!scan.SawAllColumns)
            yield return "Some unused columns were not read, and no check saw them.";
    }

    private static bool MayBeExposures(SourceColumn column, ColumnProfile values) =>
        column.Says(Term.Exposure | Term.Amount)
        && !column.Says(Term.Rate | Term.Default | Term.Other | Term.Past | Term.End)
        && !values.AreFractions()
        && values.Holds(NumberText.IsNumber);

    private static bool MayBeSegments(SourceColumn column, ColumnProfile values)
    {
        bool hasRole = Role.All.Any(role => role.Fits(column.Wording));
        if (hasRole || values.Values.Count is < 2 or > ValueKinds.MostSegments)
            return false;
        bool areNames = !values.Texts.Any(label =>
            NumberText.IsNumber(label) || DateText.IsDate(label) || Words.IsFlag(label)
        );
        return column.Says(Term.Division) || (areNames && values.Rows >= FewestRowsInASegment * values.Values.Count);
    }
}
