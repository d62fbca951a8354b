using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>Reads the loans of a large file a column of a batch at a time. Each thread has its own.</summary>
/// <remarks>
/// It has no rules of its own. It takes a row only if its numbers are plain and each of its labels has stood in a row
/// that <see cref="RowParser"/> took, and hands every other row to that.
/// </remarks>
internal sealed class BatchParser
{
    private static readonly Label Unlisted = new("") { Code = 0 };

    private readonly RowParser parser;
    private readonly RowColumns columns;
    private readonly IObservationSink sink;
    private readonly ScanLog log;
    private readonly LabelRun? segment;
    private readonly LabelRun? period;
    private readonly LabelRun? grade;
    private readonly LabelRun? outcome;
    private readonly LabelRun[] ofDefault;
    private readonly NumberRun? pd;
    private readonly NumberRun? score;
    private readonly NumberRun? exposure;
    private readonly NumberRun? lgd;
    private readonly double scoreSign;
    private readonly ILoanReader? loans;
    private readonly bool excludesExits;
    private readonly CurveColumns? curve;
    private readonly NumberRun[] laterPds;
    private readonly double[] hazards;

    private BatchParser(RowParser parser, RowColumns columns, MappedTable mapped, IObservationSink sink)
    {
        (this.parser, this.columns, this.sink, log) = (parser, columns, sink, parser.Log);
        segment = LabelRun.Of(columns.Segment);
        period = LabelRun.Of(columns.Period);
        grade = LabelRun.Of(columns.Grade);
        outcome = LabelRun.Of(columns.Outcome);
        ofDefault = [.. columns.OfDefault.Select(column => new LabelRun(column))];
        pd = NumberRun.Of(mapped.Numbers(Role.Pd));
        score = NumberRun.Of(mapped.Numbers(Role.Score));
        exposure = NumberRun.Of(mapped.Numbers(Role.Exposure));
        lgd = NumberRun.Of(mapped.Numbers(Role.Lgd));
        scoreSign = mapped.Options.ScoreDirection == ScoreDirection.Riskier ? 1 : -1;
        (loans, excludesExits, curve) = (
            columns.Windows as ILoanReader,
            mapped.Options.ExcludesWithdrawn,
            mapped.Curve
        );
        laterPds = [.. curve?.Later.Select(column => new NumberRun(column)) ?? []];
        hazards = new double[curve?.Years ?? 0];
    }

    /// <summary>Null where the table has a kind of column that only single rows are read for.</summary>
    public static BatchParser? Of(RowParser parser, RowColumns columns, MappedTable mapped, IObservationSink sink)
    {
        Role[] ofSingleRows = [Role.Obligors, Role.Survivors, Role.Weight, Role.EndGrade, .. Role.Process];
        bool isPlain = !ofSingleRows.Any(mapped.Has) && mapped.Options.History is null && mapped.Totals.WatchedCell < 0;
        bool isFit = columns.Windows switch
        {
            null => isPlain,
            ILoanReader => isPlain && !parser.Fates.ListsMembers,
            _ => !mapped.IsCounted,
        };
        return isFit ? new(parser, columns, mapped, sink) : null;
    }

    public void Add(RowBatch batch)
    {
        period?.Read(batch);
        foreach (LabelRun run in ofDefault)
            run.Read(batch);
        TextRun ids = columns.Id is { } id ? batch.Text(id.Index) : default;
        if (columns.Windows is not null && loans is null)
        {
            AddSnapshots(batch, ids);
            return;
        }

        segment?.Read(batch);
        grade?.Read(batch);
        outcome?.Read(batch);
        pd?.Read(batch);
        score?.Read(batch);
        exposure?.Read(batch);
        lgd?.Read(batch);
        sink.Prepare(batch);
        if (loans is null)
            AddLoans(batch, ids);
        else
            AddDatedLoans(batch, ids, loans);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLoans(RowBatch batch, TextRun ids)
    {
        bool hasIds = columns.Id is not null;
        for (int row = 0; row < batch.Count; row++)
        {
            var observation = new Observation();
            ReadOnlySpan<byte> id = hasIds ? Ids.WithoutHardSpace(ids[row]) : [];
            bool isPlain =
                ReadLabels(row, period?[row] ?? columns.OnlyPeriod, ref observation)
                && ReadNumbers(row, ref observation)
                && HasKnownDefaults(row);
            if (!isPlain || (hasIds && Ids.IsMissing(id)))
            {
                parser.Add(batch.RowAt(row));
            }
            else if (parser.Selects(batch, row))
            {
                if (sink.Add(ref observation, id, batch, row) is { } fault)
                    log.AddOddRow(batch.RowAt(row), fault);
                else
                    log.AddRow(observation);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDatedLoans(RowBatch batch, TextRun ids, ILoanReader reader)
    {
        reader.Prepare(batch);
        foreach (NumberRun run in laterPds)
            run.Read(batch);

        bool hasIds = columns.Id is not null;
        for (int row = 0; row < batch.Count; row++)
        {
            WindowOutcome window = reader.Read(row, period![row]);
            var observation = new Observation { Life = window.Life };
            ReadOnlySpan<byte> id = hasIds ? Ids.WithoutHardSpace(ids[row]) : [];
            Fate? fate = FateOf(window.Standing);

            // A vintage of immature loans alone never becomes a period.
            bool isPlain =
                fate is not null
                && ReadLabels(row, fate == Fate.Immature ? Unlisted : window.Vintage!, ref observation)
                && ReadNumbers(row, ref observation)
                && ReadCurve(batch, row, ref observation);
            if (!isPlain || (hasIds && Ids.IsMissing(id)))
                parser.Add(batch.RowAt(row));
            else if (parser.Selects(batch, row))
                AddDatedLoan(ref observation, window, fate!.Value, id, batch, row);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddDatedLoan(
        ref Observation observation,
        in WindowOutcome window,
        Fate fate,
        ReadOnlySpan<byte> id,
        RowBatch batch,
        int row
    )
    {
        observation.Defaults = fate == Fate.Default ? 1 : 0;
        sink.SeeLoan(observation, window);
        RowFault? fault = fate == Fate.Immature ? null : sink.Add(ref observation, id, batch, row);
        parser.Fates.Count(window.Vintage!.Cohort, fault is null ? fate : Fate.Excluded, obligors: 1);
        if (fault is not null)
            log.AddOddRow(batch.RowAt(row), fault);
        else if (fate == Fate.Immature)
            log.AddRow();
        else
            log.AddRow(observation);
    }

    /// <summary>Null for a loan that the row parser must account for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Fate? FateOf(Standing standing) =>
        standing switch
        {
            Standing.Stayed => Fate.Survivor,
            Standing.Defaulted => Fate.Default,
            Standing.Immature => Fate.Immature,
            Standing.Gone when !excludesExits => Fate.Exit,
            _ => null,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReadCurve(RowBatch batch, int row, ref Observation observation)
    {
        if (curve is null)
        {
            observation.Hazards = grade?[row].Hazards;
            return true;
        }

        (hazards[0], observation.Hazards) = (observation.Pd, hazards);
        for (int year = 1; year < hazards.Length; year++)
        {
            // Only an empty cell ends a curve. Any other that is no plain number needs care.
            hazards[year] = laterPds[year - 1][row];
            if (double.IsNaN(hazards[year]) && !batch.Text(curve.Later[year - 1].Column.Index)[row].IsEmpty)
                return false;
        }

        return curve.ToHazards(hazards) == 0;
    }

    /// <summary>Most rows of snapshots lie between the cohorts' dates, and are only checked and counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSnapshots(RowBatch batch, TextRun ids)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            bool isBetween = period![row].Cohort == Label.NoCohort && HasKnownDefaults(row);
            if (!isBetween || Ids.IsMissing(Ids.WithoutHardSpace(ids[row])))
                parser.Add(batch.RowAt(row));
            else if (parser.Selects(batch, row))
                log.AddRow();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasKnownDefaults(int row)
    {
        foreach (LabelRun run in ofDefault)
        {
            if (run[row].Problem is not null)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReadLabels(int row, Label periodLabel, ref Observation observation)
    {
        observation.Period = periodLabel.Code;
        observation.Segment = (segment is null ? columns.OnlySegment : segment[row]).Code;
        if (grade is not null)
        {
            Label label = grade[row];
            observation.Grade = label.NoGrade is null ? label.Code : Label.NoCode;
            observation.Pd = label.Pd;
        }

        // The row parser must see a period's first outcome, since it notes which periods have outcomes.
        int defaults = 0;
        if (outcome is not null)
            defaults = periodLabel.HasOutcomes ? outcome[row].Code : Label.NoCode;
        observation.Defaults = defaults;
        return (observation.Period | observation.Segment | observation.Grade | defaults) >= 0;
    }

    /// <summary>NaN, which stands for any cell that is not plain, fails each comparison.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReadNumbers(int row, ref Observation observation) =>
        (pd is null || (observation.Pd = pd[row]) is >= 0 and < 1)
        && (exposure is null || (observation.Exposure = exposure[row]) >= 0)
        && (lgd is null || (observation.Lgd = lgd[row]) >= 0)
        && (score is null || !double.IsNaN(observation.Score = scoreSign * score[row]));

    private sealed class NumberRun(NumberColumn column)
    {
        private readonly double[] numbers = new double[RowBatch.Capacity];

        public double this[int row] => numbers[row];

        public static NumberRun? Of(NumberColumn? column) => column is null ? null : new(column);

        public void Read(RowBatch batch) => column.ReadPlain(batch, numbers.AsSpan(0, batch.Count));
    }
}
