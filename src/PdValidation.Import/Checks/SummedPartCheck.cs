using PdValidation.Import.Cells;
using PdValidation.Import.Layout.Totals;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Checks;

/// <summary>A row, a segment or a period that is the sum of others would count its obligors twice.</summary>
internal sealed class SummedPartCheck : IDataCheck
{
    private const int FewestTellingGrades = 3;

    public string? SubjectIn(PortfolioScan scan) =>
        scan.Tables.All(mapped => !mapped.IsCounted || mapped.Table.Passes.RowsOf(mapped.Table) is not null)
            ? "totals among the rows"
            : null;

    public IEnumerable<Concern> OfTable(ScanLog log)
    {
        MappedTable mapped = log.Mapped;
        if (mapped.Subtotals?.Suspect is not { Row: { } row } line)
            yield break;
        if (mapped.Options.Scale is not null || mapped.IsFiltered(mapped.Rating))
            yield break;
        string filter = $"{mapped.Rating.Name}!={line.Grade}";
        string text =
            $"'{line.Grade}' is the sum of the rows next to it. If it is their total, give --where \"{filter}\"; "
            + "if it is a grade, list the grades with --scale.";
        yield return new(mapped.Table.Ask(Codes.Totals, text, row.Line).SettledBy("where", filter), Doubts.All);
    }

    /// <summary>If a grand total is counted as data, the sum of all rows is a whole multiple of it.</summary>
    public IEnumerable<Concern> OfAllTables(PortfolioScan scan)
    {
        const int MostLevels = 8;
        long obligors = scan.Logs.Sum(log => log.Obligors);
        long defaults = scan.Logs.Sum(log => log.Defaults);
        var rows = scan
            .Tables.Where(mapped => mapped.IsCounted && defaults > 0)
            .SelectMany(mapped =>
                (mapped.Table.Passes.RowsOf(mapped.Table) ?? []).Select(row =>
                    (Mapped: mapped, Row: row, Counts: mapped.CountsIn(row))
                )
            );
        var largest = rows.Where(row => row.Counts.Obligors < obligors).OrderByDescending(row => row.Counts.Obligors);
        if (largest.Take(2).ToArray() is not [var top, var next])
            yield break;
        double times = obligors / top.Counts.Obligors;
        bool isMultiple = double.IsInteger(times) && times <= MostLevels && times * top.Counts.Defaults == defaults;
        bool standsOut = next.Counts.Obligors < top.Counts.Obligors && scan.Logs.Sum(log => log.Rows) > (2 * times) + 1;
        if (!isMultiple || !standsOut || IsGrade(top.Mapped, top.Row))
            yield break;
        string text =
            Invariant($"the rows that are counted add up to {times} times this one, so it may be their total, and ")
            + "others may be subtotals. Name the grades and periods with --grade and --period, and leave out any totals that remain with --where.";
        yield return new(top.Mapped.Table.Ask(Codes.Totals, text, top.Row.Line).SettledBy("where"), Doubts.All);
    }

    public IEnumerable<Concern> OfPortfolio(PortfolioScan scan, Portfolio portfolio)
    {
        IReadOnlyList<Cohort> whole = portfolio.Cohorts();
        var ofPeriod = whole.ToDictionary(cohort => cohort.Period);
        GradeCount[] overPeriods =
        [
            .. portfolio.Grades.Select((grade, i) => GradeCount.Pool(whole.Select(c => c.Grades[i]), grade)),
        ];

        bool IsSumOfSegments(string segment) =>
            portfolio.Cohorts(segment).All(cohort => IsHalfOf(cohort.Grades, ofPeriod[cohort.Period].Grades));

        // With only two, equal counts would make each the sum of the other.
        if (portfolio.Segments.Count > 2 && portfolio.Segments.FirstOrDefault(IsSumOfSegments) is { } segment)
            yield return Doubt(scan, Role.Segment, segment);
        else if (EqualSegments.In(portfolio) is var (sums, parts))
            yield return Doubt(scan.Tables[0][Role.Segment]?.Name, sums, parts);
        if (whole.Count > 2 && whole.FirstOrDefault(cohort => IsHalfOf(cohort.Grades, overPeriods)) is { } period)
            yield return Doubt(scan, Role.Period, period.Period.Label);

        if (OfSeveralFiles(scan, portfolio) is { } ofFiles)
            yield return ofFiles;

        foreach (var driver in portfolio.Drivers.Where(driver => driver.Values.Count > 2))
        {
            bool IsSumOfValues(string _, int value) =>
                driver.Periods.All(part => IsHalfOf(part.ByValue[value], ofPeriod[part.Period].Grades));

            if (driver.Values.Where(IsSumOfValues).FirstOrDefault() is { } sum)
                yield return Doubt("value", driver.Name, sum);
        }
    }

    /// <summary>Each file is searched on its own, which misses a subtotal whose rows are in another.</summary>
    private static Concern? OfSeveralFiles(PortfolioScan scan, Portfolio portfolio)
    {
        MappedTable mapped = scan.Tables[0];
        bool isSearched = mapped is { Subtotals: not null, Options.Scale: null } && portfolio.Bands is null;
        if (scan.Tables.Count == 1 || !isSearched)
            return null;
        var lines = portfolio
            .Cohorts()
            .SelectMany(
                cohort => cohort.Populated,
                (cohort, grade) =>
                    new GradeLine(
                        Row: null,
                        cohort.Period.Label,
                        grade.Grade,
                        grade.Obligors,
                        grade.Defaults,
                        grade.Pd ?? double.NaN
                    )
            );
        if (new Subtotals([.. lines]) is not { Any: true } sums)
            return null;
        string filter = $"{mapped.Rating.Name}!={string.Join(',', sums.Labels)}";
        string text =
            $"Over all files, the rows of {LabelText.Listed(sums.Labels)} are the sums of other grades. If they are "
            + $"totals, give --where \"{filter}\"; if they are grades, list the grades with --scale.";
        return new(new Question(Codes.Totals, text).SettledBy("where", filter), Doubts.All);
    }

    /// <summary>Whether a row has a grade that the search for subtotals has accepted as one.</summary>
    private static bool IsGrade(MappedTable mapped, Row row) =>
        mapped[Role.Grade] is { } column
        && !mapped.Totals.IsMarked(row)
        && mapped.Subtotals?.Has(row) != true
        && !Words.IsMissing(row.Text(column.Index));

    private static bool IsHalfOf(IReadOnlyList<GradeCount> part, IReadOnlyList<GradeCount> whole) =>
        whole.Count(grade => grade.Obligors > 0) >= FewestTellingGrades
        && part.Zip(whole)
            .All(pair =>
                (2 * pair.First.Obligors, 2 * pair.First.Defaults) == (pair.Second.Obligors, pair.Second.Defaults)
            );

    private static Concern Doubt(PortfolioScan scan, Role role, string label) =>
        Doubt(role.Name, scan.Tables[0][role]?.Name, label);

    private static Concern Doubt(string? column, string[] sums, string[] parts)
    {
        string filter = $"{column}!={string.Join(',', sums)}";
        string text =
            $"In every grade, the segments {LabelText.Listed(parts)} add up to {LabelText.Listed(sums)}, so their "
            + $"obligors may count twice. Leave one side out, as with --where \"{filter}\".";
        return new(new Question(Codes.Totals, text) { Column = column }.SettledBy("where", filter), Doubts.All);
    }

    private static Concern Doubt(string kind, string? column, string label)
    {
        string text =
            $"In every grade, the {kind} '{LabelText.Shown(label)}' is the sum of the others, so each obligor may "
            + $"count twice. Leave it out with --where \"{column}!={LabelText.Shown(label)}\".";
        var question = new Question(Codes.Totals, text) { Column = column };
        return new(question.SettledBy("where", $"{column}!={label}"), Doubts.All);
    }
}
