using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>A table by grade must not pass for a few loans because its counts have an unknown name.</summary>
internal sealed class CountColumnCheck : IDataCheck
{
    private const int FewestRows = 3;
    private const int FewestInAGrade = 10;
    private const int MostRows = 10_000;

    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        MappedTable mapped = scan.Tables[0];
        long rows = scan.Profile.Rows;
        bool isOpen = mapped.Options is { Obligors: null, History: null, HasWindows: false } && !mapped.IsCounted;
        if (!isOpen || mapped.Has(Role.Id) || rows is < FewestRows or > MostRows)
            yield break;

        bool HoldsCounts(SourceColumn column) =>
            scan.Profile.Of(column) is var values
            && values.AreCounts()
            && values.Values.Sum(value => value.Rows * ValueKinds.CountIn(value.Text)) >= FewestInAGrade * values.Rows;
        string[] counts = [.. mapped.UnusedColumns.Where(HoldsCounts).Select(column => column.Name)];
        int grades = mapped[Role.Grade] is { } grade ? scan.Profile.Of(grade).Values.Count : 0;
        bool hasTellingSize = grades > FewestRows || (counts.Length > 0 && !mapped.Has(Role.Default));
        if (!hasTellingSize || !HasOneRowForEachGroup(scan, byOutcome: counts.Length > 0))
            yield break;
        string where = counts.Length > 0 ? $", with counts in {LabelText.Listed(counts)}" : "";
        string text =
            $"each row counts as one obligor, but this looks like a table by grade{where}. "
            + "Name its counts with --obligors and --defaults, or give --obligors none.";
        yield return new(
            mapped.Table.Ask(Codes.KindOfRows, text).SettledBy(Role.Obligors.Name, [.. counts, "none"]),
            Doubts.All
        );
    }

    private static bool HasOneRowForEachGroup(PortfolioScan scan, bool byOutcome)
    {
        MappedTable mapped = scan.Tables[0];
        bool Groups(ColumnProfile values) =>
            values.ArePeriods()
            || (!values.Texts.Any(NumberText.IsNumber) && values.Rows >= FewestRows * values.Values.Count);
        SourceColumn rating = mapped.Rating;
        if (!scan.Profile.Of(rating).IsWhole || scan.Profile.Of(rating).Values.Count > ValueKinds.MostPeriods)
            return false;
        SourceColumn?[] roles =
        [
            mapped[Role.Period],
            mapped[Role.Segment],
            rating,
            byOutcome ? mapped[Role.Default] : null,
        ];
        var labels = byOutcome ? mapped.UnusedColumns.Where(column => Groups(scan.Profile.Of(column))) : [];
        SourceColumn[] keys = [.. roles.OfType<SourceColumn>(), .. labels];

        // The profiles show most books of loans to have more rows than groups, which spares the loading of them.
        double groups = keys.Aggregate(1.0, (product, key) => product * scan.Profile.Of(key).Entries.Count);
        string[][]? rows = scan.Profile.Rows <= groups ? mapped.Table.Passes.TextsOf(keys) : null;
        return rows?.CountBy(row => string.Join('\n', row)).All(group => group.Value == 1) == true;
    }
}
