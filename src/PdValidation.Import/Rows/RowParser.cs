using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Totals;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>
/// Turns the rows of any source into observations: the one set of rules for values. Each thread has its own, and a good
/// row allocates nothing.
/// </summary>
internal sealed class RowParser : IRowSink
{
    private readonly MappedTable mapped;
    private readonly RowRules rules;
    private readonly IObservationSink sink;
    private readonly RowSelection? selection;
    private readonly RowValues values;
    private readonly RowColumns columns;
    private readonly BatchParser? batches;
    private readonly RowWidth width;
    private readonly int totalsCell;
    private readonly bool endGivesOutcome;
    private readonly bool isHistory;
    private readonly bool isFollowed;

    public RowParser(MappedTable mapped, RowRules rules, IObservationSink sink)
    {
        (this.mapped, this.rules, this.sink) = (mapped, rules, sink);
        Log = new(mapped);
        Fates = new(mapped);
        selection = RowSelection.Of(mapped, Log, sink);
        values = new(mapped, rules, Log);
        columns = new(mapped, rules);
        batches = BatchParser.Of(this, columns, mapped, sink);

        width = new(mapped.Table.Header);
        totalsCell = mapped.Totals.WatchedCell;
        endGivesOutcome = !mapped.Shape.HasOutcomes;
        isHistory = mapped.Options.History is not null;

        isFollowed =
            columns.Period is not null
            && (columns.Id is not null || SourceColumn.Named(mapped.Table, QueryColumns.NextPeriod) is not null);
    }

    public ScanLog Log { get; }

    public FateLog Fates { get; }

    public IEnumerable<Label> OutcomesMet => columns.Status?.Met ?? [];

    public IEnumerable<Label> PeriodsMet => columns.Period?.Met ?? [];

    public IEnumerable<Label> EndsMet => (columns.EndGrade ?? columns.Grade)?.Met.Where(label => label.IsEnd) ?? [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Row row)
    {
        if (!width.Fits(row))
            Log.AddOddRow(row, width.FaultOf(row));
        else if (Selects(row) && Parse(row) is { } fault)
            Log.AddOddRow(row, fault);
    }

    public void AddBatch(RowBatch batch)
    {
        if (batches is not null && width.Fits(batch))
            batches.Add(batch);
        else
            ((IRowSink)this).AddEach(batch);
    }

    /// <summary>Whether a row is wanted. One that is not has been accounted for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Selects(RowBatch batch, int row) => selection is null || Selects(batch.RowAt(row));

    /// <summary>The first of some rows that is not wanted, which is accounted for; their end where all are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextUnwanted(RowBatch batch, int start, int end)
    {
        int row = selection is null ? end : start;
        while (row < end && Selects(batch.RowAt(row)))
            row++;
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Selects(Row row)
    {
        bool isWanted = true;
        if (selection?.Select(row, out isWanted) is { } unclear)
            Log.AddOddRow(row, unclear);
        return isWanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowFault? Parse(Row row)
    {
        Label periodLabel = columns.Period is null ? columns.OnlyPeriod : columns.Period.Read(row);
        if (periodLabel.Problem is not null)
            return columns.Grade?.FaultOf(columns.Grade.Read(row)) ?? columns.Period!.FaultOf(periodLabel);
        if (totalsCell >= 0 && TotalsRows.SaysTotal(row, totalsCell))
            return new(null, "this row holds totals.");

        ReadOnlySpan<byte> idText = columns.Id is null ? [] : Ids.In(row, columns.Id);
        if (columns.Id is not null && Ids.IsMissing(idText))
            return columns.Grade?.FaultOf(columns.Grade.Read(row)) ?? new(columns.Id, rules.NoIdProblem);
        foreach (LabelColumn column in columns.OfDefault)
        {
            if (column.FaultOf(column.Read(row)) is { } badDefault)
                return badDefault;
        }

        if (columns.Windows is not null)
            return ParseFollowed(row, periodLabel, idText, columns.Windows);
        var observation = new Observation();
        return ParseObligor(row, periodLabel, idText, default, ref observation, out _);
    }

    private RowFault? ParseFollowed(Row row, Label periodLabel, ReadOnlySpan<byte> idText, IWindowReader reader)
    {
        if (!reader.StartsCohort(periodLabel))
        {
            Log.AddRow();
            return null;
        }

        WindowOutcome window = reader.Read(row, periodLabel, idText);
        var observation = new Observation { Life = window.Life };
        Fate fate = Fate.Excluded;
        RowFault? fault = window.Fault
            ?? ParseObligor(row, window.Vintage ?? periodLabel, idText, window, ref observation, out fate);
        int cohort = window.Vintage?.Cohort ?? CodeOf(periodLabel, rules.Labels.Periods, columns.Period, row);
        Fates.Add(row, cohort, fate, observation, window);
        return fault;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowFault? ParseObligor(
        Row row,
        Label periodLabel,
        ReadOnlySpan<byte> idText,
        WindowOutcome window,
        ref Observation observation,
        out Fate fate
    )
    {
        fate = Fate.Excluded;
        Label? gradeLabel = columns.Grade?.Read(row);
        RowFault? badPd = values.ReadPd(row, ref observation);
        bool mayBeNoObligor = gradeLabel?.NoGrade is not null || observation.Pd == 1 || gradeLabel?.IsEnd == true;
        if ((mayBeNoObligor || window.Standing == Standing.InDefaultAtStart) && !isHistory)
        {
            if (SetAside(row, gradeLabel, window, ref observation) is { } reason)
            {
                fate = reason;
                return null;
            }
        }

        Label segmentLabel = columns.Segment is null ? columns.OnlySegment : columns.Segment.Read(row);
        Label? end = columns.EndGrade is null ? window.End : columns.EndGrade.Read(row);
        RowFault? badFlag = values.ReadFlags(row, ref observation);
        bool isExcluded = (observation.Flags & ProcessFlags.Excluded) != 0;
        bool isUngraded = isExcluded && gradeLabel?.IsMissing == true;
        RowFault? fault = (isUngraded ? null : columns.Grade?.FaultOf(gradeLabel!))
            ?? FaultOfEnd(end)
            ?? columns.Segment?.FaultOf(segmentLabel)
            ?? values.ReadCounts(row, ref observation)
            ?? ReadOutcome(row, periodLabel, end, window, ref observation)
            ?? badFlag;
        if (fault is not null)
            return fault;

        bool isGone = window.Standing == Standing.Gone || (window.Standing == Standing.Stayed && end?.IsExit == true);
        bool isLeftOut = window.Standing == Standing.Immature || (isGone && rules.Windows!.ExcludesExits);
        if (isLeftOut && window.Vintage is null)
            return null;

        // In a history, a default or a withdrawal has no PD.
        if (gradeLabel?.IsEnd != true && (badPd ?? values.ReadRest(row, ref observation, gradeLabel)) is { } badNumber)
            return badNumber;
        if (window.Vintage is not null && !isExcluded)
            sink.SeeLoan(observation, window);
        if (isLeftOut)
        {
            fate = isGone || isExcluded ? Fate.Excluded : Fate.Immature;
            Log.AddRow();
            return null;
        }

        observation.Segment = CodeOf(segmentLabel, rules.Labels.Segments, columns.Segment, row);
        observation.Period = CodeOf(periodLabel, rules.Labels.Periods, columns.Period, row);
        if (gradeLabel is not null)
        {
            observation.Grade = isUngraded
                ? Destination.Unknown
                : CodeOf(gradeLabel, rules.Labels.Grades, columns.Grade, row);
        }
        if (isHistory && observation.Pd == 1)
            observation.Grade = Destination.Default;

        bool isTechnical = (observation.Flags & ProcessFlags.TechnicalDefault) != 0;
        bool hasSurvivors = observation.Defaults < observation.Obligors || isTechnical;
        if (end is not null && hasSurvivors)
            observation.End = CodeOf(end, rules.Labels.Grades, columns.EndGrade, row);

        if (sink.Add(ref observation, columns.Windows is null or ILoanReader ? idText : [], row) is { } refused)
            return refused;
        Log.AddRow(observation);
        if (!isExcluded)
        {
            fate =
                observation.Defaults > 0 && !isTechnical ? Fate.Default
                : isGone ? Fate.Exit
                : Fate.Survivor;
        }

        return null;
    }

    /// <summary>Leaves out a row that is in default at the start or has no rating, and says which.</summary>
    private Fate? SetAside(Row row, Label? gradeLabel, WindowOutcome window, ref Observation observation)
    {
        NoGrade? meaning = gradeLabel?.NoGrade;
        bool labelHolds = meaning?.HoldsAt(observation.Pd) == true;
        bool isInDefault =
            window.Standing == Standing.InDefaultAtStart || observation.Pd == 1 || (labelHolds && meaning!.IsDefault);
        if ((!isInDefault && !labelHolds) || gradeLabel?.Problem == TotalsWords.Problem)
            return null;

        var (obligors, defaults) = mapped.CountsIn(row);
        obligors = double.MaxNumber(obligors, 0) * double.MaxNumber(mapped.NumberIn(row, Role.Weight), 1);
        observation.Obligors = (long)obligors;
        var rows = isInDefault ? Log.AlreadyInDefault : Log.Unrated;
        rows.Add(row.Line, labelHolds ? gradeLabel!.Text : null, obligors, defaults);
        if (isInDefault)
        {
            var cohort = (columns.Segment?.Read(row).Text, (columns.Period?.Read(row) ?? columns.OnlyPeriod).Text);
            Log.InDefaultByCohort[cohort] = Log.InDefaultByCohort.GetValueOrDefault(cohort) + observation.Obligors;
        }

        return isInDefault ? Fate.AlreadyInDefault : Fate.Excluded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowFault? ReadOutcome(
        Row row,
        Label periodLabel,
        Label? end,
        WindowOutcome window,
        ref Observation observation
    )
    {
        if (columns.Outcome is null)
        {
            bool endsInDefault = endGivesOutcome && end?.Code == Destination.Default;
            if (columns.Windows is null ? endsInDefault : window.Standing == Standing.Defaulted)
                observation.Defaults = observation.Obligors;
            return null;
        }

        Label flag = columns.Outcome.Read(row);
        if (flag.Problem is null)
        {
            observation.Defaults = unchecked(flag.Code * observation.Obligors);
            periodLabel.HasOutcomes = true;
            return null;
        }

        if (!flag.IsMissing || !isFollowed || !rules.MayBeOpen(periodLabel.Text))
            return columns.Outcome.FaultOf(flag);
        observation.IsOpen = periodLabel.HasOpenRows = true;
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowFault? FaultOfEnd(Label? end)
    {
        if (end?.Problem is null)
            return null;
        return columns.EndGrade?.FaultOf(end)
            ?? new(null, $"the grade at the end of the window, '{end.Text}', {end.Problem}");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CodeOf(Label label, LabelSet set, LabelColumn? column, Row row) =>
        label.CodeIn(set, mapped.Table, row, column?.Column);
}
