using System.Runtime.CompilerServices;
using PdValidation.Counting;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts;

/// <summary>
/// Reads the drivers of a row that is counted, its outside ratings and its grade before override. Each thread has its own.
/// </summary>
internal sealed class DriverReader
{
    private readonly MappedTable mapped;
    private readonly PortfolioLabels labels;
    private readonly DriverCells[] cells;
    private readonly DriverValue[] values;
    private readonly LabelColumn? before;
    private readonly LabelColumn[] outside;

    private DriverReader(MappedTable mapped, RowRules rules)
    {
        (this.mapped, labels) = (mapped, rules.Labels);
        lock (labels.Drivers)
        {
            if (labels.Drivers.Count == 0)
                labels.Drivers.AddRange(mapped.Drivers.Select(driver => new DriverLabels(driver.Name)));
            if (labels.Outside.Names.Count == 0)
                labels.Outside.Names.AddRange(mapped.OutsideRatings.Select(source => source.Name));
            labels.Outside.Translated = label => rules.OutsideMap?.Renamed(label);
        }

        cells = [.. mapped.Drivers.Zip(labels.Drivers, (driver, met) => new DriverCells(mapped, driver, met.Labels))];
        values = new DriverValue[cells.Length];
        before = rules.ReaderOf(mapped, Role.GradeBeforeOverride);
        outside = [.. mapped.OutsideRatings.Select(source => source.NewReader(rules.OutsideMap))];
    }

    /// <summary>Those of the row read last.</summary>
    public ReadOnlySpan<DriverValue> Values => values;

    /// <summary>Null where the table has no such column.</summary>
    public static DriverReader? Of(MappedTable mapped, RowRules rules) =>
        mapped.Drivers.Count + mapped.OutsideRatings.Count > 0 || mapped.Has(Role.GradeBeforeOverride)
            ? new(mapped, rules)
            : null;

    public DriverLedger NewLedger() =>
        new(cells.Length) { KeyOfPeriod = mapped.Options.PeriodUnit is null ? null : KeyOfPeriod };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowFault? Read(Row row, ref Observation observation)
    {
        if (observation.Weight != 1 && cells.Length + outside.Length > 0)
            throw FractionalWeight(row);

        for (int i = 0; i < cells.Length; i++)
        {
            if (cells[i].Read(row, out values[i]) is { } fault)
                return fault;
        }

        foreach (LabelColumn source in outside)
        {
            if (source.FaultOf(source.Read(row)) is { } fault)
                return fault;
        }

        if (before?.Read(row) is not { IsMissing: false } grade)
            return null;
        if (grade.Problem is not null)
            return before.FaultOf(grade);
        observation.Before = grade.CodeIn(labels.Grades, mapped.Table, row, before.Column);
        return null;
    }

    /// <summary>Counts the outside ratings of a row that was read, once the ledger has it.</summary>
    public void AddOutsideRatings(Row row, in Observation observation, Ledger ledger)
    {
        for (int source = 0; source < outside.Length; source++)
        {
            ReadOnlySpan<byte> id = mapped[Role.Id] is { } ids ? Ids.In(row, ids) : [];
            if (outside[source].Read(row) is { IsMissing: false } rating)
                ledger.AddOutsideRating(observation, id, source, rating.Code);
        }
    }

    /// <summary>
    /// Equal for dates that will fall into one period, whichever of day and month proves to be first.
    /// </summary>
    private string KeyOfPeriod(int code)
    {
        string text = labels.Periods.SpellingOf(code);
        DateOnly?[] days = [.. Enum.GetValues<DateOrder>().Select(order => DateText.Parse(text, order))];
        if (days.All(day => day is null))
            return text;
        bool isByYear = mapped.Options.PeriodUnit == PeriodUnit.Year;
        return string.Join(' ', days.Select(day => isByYear ? day?.Year : (100 * day?.Year) + day?.Month));
    }

    private InvalidInputException FractionalWeight(Row row) =>
        new(
            $"{mapped.Table.PlaceOf(row.Line, mapped[Role.Weight])}this weight is no whole number, and --by can only "
                + "count whole obligors, as can --external. Round the weights, or run them without --weight."
        );
}
