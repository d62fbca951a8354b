using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Totals;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>Accounts for every row of a table, so that nothing is dropped silently. Each thread has its own.</summary>
internal sealed class ScanLog(MappedTable mapped)
{
    private readonly SourceTable table = mapped.Table;
    private readonly RowCount remarks = new();
    private readonly LaterTitles titles = new(mapped);
    private double skippedObligors;

    /// <summary>The table, with the column of each role.</summary>
    public MappedTable Mapped => mapped;

    /// <summary>The rows that became data.</summary>
    public long Rows { get; private set; }

    /// <summary>In the rows that became data.</summary>
    public long Obligors { get; private set; }

    /// <inheritdoc cref="Obligors"/>
    public long Defaults { get; private set; }

    public TotalsLog Totals { get; } = new(mapped.Totals);

    /// <summary>The rows that each filter removed, of those that passed the ones before.</summary>
    public long[] Removed { get; } = new long[mapped.Filters.Count];

    public LeftOutRows Subtotals { get; } = new();

    public LeftOutRows AlreadyInDefault { get; } = new();

    /// <summary>Their obligors, by the labels as they are written.</summary>
    public Dictionary<(string? Segment, string Period), long> InDefaultByCohort { get; } = [];

    public LeftOutRows Unrated { get; } = new();

    /// <summary>Whether good rows were left out.</summary>
    public bool PassedOverRows => Removed.Sum() + AlreadyInDefault.Rows.Count + Unrated.Rows.Count > 0;

    /// <summary>The bad rows that were left out at the user's wish.</summary>
    public RowCount Skipped { get; } = new();

    /// <summary>The place and fault of the first of them.</summary>
    public Question? FirstSkipped { get; private set; }

    public RowCount WithoutExposure { get; } = new();

    public RowCount WithoutLgd { get; } = new();

    /// <summary>One row of a table by grade can hold most of the book.</summary>
    public double SkippedShare =>
        Skipped.Count == 0
            ? 0
            : double.MaxNumber(
                (double)Skipped.Count / (Rows + Skipped.Count),
                skippedObligors / (Obligors + skippedObligors)
            );

    /// <summary>What a row of totals may add up.</summary>
    public (long Obligors, long Defaults) WithThoseSetAside =>
        (
            Obligors + AlreadyInDefault.Obligors + Unrated.Obligors,
            Defaults + AlreadyInDefault.Defaults + Unrated.Defaults
        );

    /// <summary>Null unless the book is of several tables with grades, which may then be compared.</summary>
    public GradeUse? Grades { get; } = mapped.Has(Role.Grade) && mapped.Table.Passes.Tables.Count > 1 ? new() : null;

    /// <summary>Counts a good row that belongs to no cohort.</summary>
    public void AddRow() => Rows++;

    public void AddRow(in Observation row)
    {
        Rows++;
        Obligors += row.Obligors;
        Defaults += row.Defaults;
        Grades?.Add(row);
    }

    public void AddRows(PlainLoans loans, int start, int end)
    {
        Rows += end - start;
        Obligors += end - start;
        Defaults += loans.Defaults.AsSpan(start..end).Count(1);
        for (int row = start; Grades is not null && row < end; row++)
            Grades.Add(loans[row]);
    }

    /// <summary>
    /// Takes a row that is no good as data. Unless it is blank, a remark or a total, it stops the run or is skipped.
    /// </summary>
    public void AddOddRow(Row row, RowFault fault)
    {
        string[] texts = row.Texts();
        string[] filled = [.. texts.Where(text => text.Length > 0)];
        if (filled.Length == 0)
            return;

        bool isProse = table.Header.Width > 1 && filled is [var lone] && Words.IsProse(lone);
        bool isHeader = texts.SequenceEqual(table.Header.Names, StringComparer.OrdinalIgnoreCase);
        if (isProse || isHeader || Words.IsRemark(filled))
        {
            remarks.Add(row.Line);
            titles.Add(row);
        }
        else if (!Totals.Takes(row, fault, mapped.NumberIn(row, Role.Obligors), mapped.NumberIn(row, Role.Defaults)))
        {
            AddBadRow(row, fault);
        }
    }

    public void Merge(ScanLog other)
    {
        if (other.Skipped.FirstLine < Skipped.FirstLine)
            FirstSkipped = other.FirstSkipped;
        Rows += other.Rows;
        Obligors += other.Obligors;
        Defaults += other.Defaults;
        skippedObligors += other.skippedObligors;
        if (other.Grades is not null)
            Grades?.Merge(other.Grades);
        Totals.Merge(other.Totals);
        remarks.Add(other.remarks);
        titles.Merge(other.titles);
        Subtotals.Merge(other.Subtotals);
        AlreadyInDefault.Merge(other.AlreadyInDefault);
        foreach (var (cohort, obligors) in other.InDefaultByCohort)
            InDefaultByCohort[cohort] = InDefaultByCohort.GetValueOrDefault(cohort) + obligors;
        Unrated.Merge(other.Unrated);
        for (int filter = 0; filter < Removed.Length; filter++)
            Removed[filter] += other.Removed[filter];
        Skipped.Add(other.Skipped);
        WithoutExposure.Add(other.WithoutExposure);
        WithoutLgd.Add(other.WithoutLgd);
    }

    /// <summary>Ends the account, once the logs of all threads are merged.</summary>
    public void Close()
    {
        titles.Close(Rows + Removed.Sum());
        foreach (var (row, fault) in Totals.Close((Obligors, Defaults), WithThoseSetAside))
            AddBadRow(row, fault);
    }

    public InvalidInputException NoData() => new(table.Ask(Question.BadInput, WhyNoData()));

    public IEnumerable<string> Notes()
    {
        foreach (var (filter, removed) in mapped.Filters.Zip(Removed))
        {
            yield return Invariant(
                $"The filter {filter.Filter.Text} removed {removed:N0} {(removed == 1 ? "row" : "rows")}."
            );
        }

        if (AlreadyInDefault.Rows.Count > 0)
            yield return $"Left out as already in default: {AlreadyInDefault.PlaceIn(table)}.";
        if (Unrated.Rows.Count > 0)
            yield return $"Left out as having no rating: {Unrated.PlaceIn(table)}.";
        if (Subtotals.Rows.Count > 0)
            yield return $"Left out as the sum of other rows: {Subtotals.PlaceIn(table)}.";
        if (Totals.LeftOut.Count > 0)
            yield return $"Left out as totals: {Totals.LeftOut.PlaceIn(table)}.";
        if (remarks.Count > 0)
            yield return $"Left out as remarks or repeated headers: {remarks.PlaceIn(table)}.";
    }

    private string WhyNoData()
    {
        if (Rows == 0 && FirstSkipped is null && Array.FindLastIndex(Removed, rows => rows > 0) is >= 0 and int last)
        {
            RowFilter filter = mapped.Filters[last];
            string values = LabelText.Listed(table.Profile.Of(filter.Column).Texts);
            return $"{filter.Filter.Place} leaves no row. The values of '{filter.Column.Name}' are {values}.";
        }

        if (
            FirstSkipped is null
            && Rows > 0
            && (mapped.Options.Loans is not null || SourceColumn.Named(table, WindowColumns.Until) is not null)
        )
        {
            return "no loan is mature. If the defaults are known for longer, give that day with "
                + "--observed-until; or check --where and --horizon.";
        }
        if (FirstSkipped is null && PassedOverRows)
        {
            return "no data are left, as every obligor is already in default or has no rating. "
                + "Check --grade, --pd and --pd-unit.";
        }

        if (FirstSkipped is not null)
            return $"no data are left once the bad rows are skipped. The first was {FirstSkipped.Text}";
        return Rows > 0
            ? "there is no data, as every row counts 0 obligors. Check --obligors."
            : "there is no data below the header. Export it again with its rows.";
    }

    private void AddBadRow(Row row, RowFault fault)
    {
        titles.RefuseIfOtherHeader(row);
        if (!mapped.Options.SkipBadRows)
        {
            titles.RefuseIfTitle(row);
            Question bad = Describe(row, fault);
            bad = fault.Remedy is var (setting, values)
                ? bad.SettledBy(setting, values)
                : bad.SettledBy("skip-bad-rows", [null]);
            throw new InvalidInputException(
                bad with
                {
                    Text = $"{bad.Text} To leave out such rows, give --skip-bad-rows.",
                }
            );
        }

        if (row.Line < Skipped.FirstLine)
            FirstSkipped = Describe(row, fault);
        Skipped.Add(row.Line);
        skippedObligors += double.MaxNumber(0, mapped.NumberIn(row, Role.Obligors));
    }

    private Question Describe(Row row, RowFault fault)
    {
        if (fault.Column is null)
            return table.Ask(Codes.BadRow, fault.Problem, row.Line);

        // Only in text is a cell known to be empty: elsewhere a NULL or a sheet's error looks the same.
        string nothing = table.Delimiter is null ? "the missing value" : "the empty cell";
        string text = row.Text(fault.Column.Index);
        string value = text.Length > 0 ? $"'{LabelText.Shown(text)}'" : nothing;
        return table.Ask(Codes.BadRow, $"{value} {fault.Problem}", row.Line, fault.Column);
    }
}
