using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>
/// Hands the plain rows of a <see cref="LoanBatch"/> to a sink, and the odd ones to the <see cref="RowParser"/>. Each
/// thread has its own.
/// </summary>
internal sealed class BatchParser
{
    private readonly RowParser parser;
    private readonly IObservationSink sink;
    private readonly ScanLog log;
    private readonly LoanBatch loans;
    private readonly IWindowReader? windows;
    private readonly bool excludesExits;
    private readonly CurveColumns? curve;
    private readonly double[][] laterPds;
    private readonly double[] hazards;

    private BatchParser(RowParser parser, RowColumns columns, MappedTable mapped, IObservationSink sink)
    {
        (this.parser, this.sink, log) = (parser, sink, parser.Log);
        loans = new(columns, mapped);
        (windows, excludesExits, curve) = (columns.Windows, mapped.Options.ExcludesWithdrawn, mapped.Curve);
        laterPds = [.. curve?.Later.Select(_ => new double[RowBatch.Capacity]) ?? []];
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
        loans.ReadKeys(batch);
        if (windows is not (null or ILoanReader))
        {
            AddSnapshots(batch);
            return;
        }

        loans.ReadValues(batch);
        sink.Prepare(batch);
        if (windows is ILoanReader reader)
        {
            AddDatedLoans(batch, reader);
            return;
        }

        loans.ReadOutcomes(batch);
        if (sink is ILoanSink { TakesRuns: true } runs)
            AddRuns(batch, runs);
        else
            AddLoans(batch);
    }

    /// <summary>Hands over together the rows between those that are odd or not wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRuns(RowBatch batch, ILoanSink runs)
    {
        for (int start = 0, odd = -1; start < batch.Count; )
        {
            odd = odd < start ? loans.NextOdd(start) : odd;
            int end = parser.NextUnwanted(batch, start, odd);
            if (end > start)
            {
                runs.Add(loans.Values, start, end, batch);
                log.AddRows(loans.Values, start, end);
            }

            if (end == odd && end < batch.Count)
                parser.Add(batch.RowAt(end));
            start = end + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLoans(RowBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            if (!Takes(batch, row, isPlain: true))
                continue;
            Observation observation = loans.Values[row];
            if (sink.Add(ref observation, loans.Values.IdOf(row), batch, row) is { } fault)
                log.AddOddRow(batch.RowAt(row), fault);
            else
                log.AddRow(observation);
        }
    }

    /// <summary>Most rows of snapshots lie between the cohorts' dates, and are only checked and counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSnapshots(RowBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            if (Takes(batch, row, isPlain: loans.Period![row].Cohort == Label.NoCohort))
                log.AddRow();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDatedLoans(RowBatch batch, ILoanReader reader)
    {
        reader.Prepare(batch);
        for (int year = 0; year < laterPds.Length; year++)
            curve!.Later[year].ReadPlain(batch, laterPds[year].AsSpan(0, batch.Count));

        for (int row = 0; row < batch.Count; row++)
        {
            WindowOutcome window = reader.Read(row, loans.Period![row]);
            Fate? fate = FateOf(window.Standing);

            // A vintage of immature loans alone never becomes a period.
            int period = fate is null or Fate.Immature ? 0 : window.Vintage!.Code;
            Observation observation = loans.Values[row] with { Period = period, Life = window.Life };
            bool isPlain =
                fate is not null && period >= 0 && !loans.IsOdd(row) && ReadCurve(batch, row, ref observation);
            if (Takes(batch, row, isPlain))
                AddDatedLoan(ref observation, window, fate!.Value, batch, row);
        }
    }

    /// <summary>Whether a row is plain and wanted. Any other has been accounted for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Takes(RowBatch batch, int row, bool isPlain)
    {
        if (isPlain && !loans.IsOdd(row))
            return parser.Selects(batch, row);
        parser.Add(batch.RowAt(row));
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddDatedLoan(ref Observation observation, in WindowOutcome window, Fate fate, RowBatch batch, int row)
    {
        observation.Defaults = fate == Fate.Default ? 1 : 0;
        sink.SeeLoan(observation, window);
        RowFault? fault = fate == Fate.Immature ? null : sink.Add(ref observation, loans.Values.IdOf(row), batch, row);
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
            observation.Hazards = loans.HazardsOf(row);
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
}
