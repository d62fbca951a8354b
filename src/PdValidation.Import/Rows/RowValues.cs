using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>Reads the counts, flags and amounts of a row into an observation. Each thread has its own.</summary>
internal sealed class RowValues(MappedTable mapped, RowRules rules, ScanLog log)
{
    private const double LargestWeightedCount = 1e12;

    private readonly NumberColumn? pd = mapped.Numbers(Role.Pd);
    private readonly NumberColumn? score = mapped.Numbers(Role.Score);
    private readonly NumberColumn? exposure = mapped.Numbers(Role.Exposure);
    private readonly NumberColumn? lgd = mapped.Numbers(Role.Lgd);
    private readonly NumberColumn? obligors = mapped.Numbers(Role.Obligors) ?? mapped.Numbers(Role.Survivors);
    private readonly NumberColumn? defaults = mapped.Numbers(Role.Defaults);
    private readonly NumberColumn? weight = mapped.Numbers(Role.Weight);
    private readonly bool countsSurvivors = !mapped.Has(Role.Obligors);
    private readonly bool hasGrades = mapped.Has(Role.Grade);
    private readonly double scoreSign = mapped.Options.ScoreSign;
    private readonly CurveColumns? curve = mapped.Curve;
    private readonly double[] hazards = new double[mapped.Curve?.Years ?? 0];
    private readonly LabelColumn[] flags =
    [
        .. Role.Process.Select(role => rules.ReaderOf(mapped, role)).OfType<LabelColumn>(),
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFault? ReadCounts(Row row, ref Observation observation) =>
        obligors is null ? null : ReadCounts(row, obligors, ref observation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFault? ReadFlags(Row row, ref Observation observation)
    {
        foreach (LabelColumn column in flags)
        {
            Label label = column.Read(row);
            if (label.Problem is not null)
                return column.FaultOf(label);
            observation.Flags |= (ProcessFlags)label.Code;
        }

        return null;
    }

    /// <summary>Leaves NaN where the row has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFault? ReadPd(Row row, ref Observation observation) => pd?.Read(row, out observation.Pd);

    /// <summary>Reads the PD curve, score, LGD, exposure and weight, once the PD and the outcome are known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFault? ReadRest(Row row, ref Observation observation, Label? grade)
    {
        if (double.IsNaN(observation.Pd))
        {
            if (pd is not null && IsTested(observation))
                return new(pd.Column, "gives no PD. Fill it in, or give --pd none to go without this column.");
            (observation.Pd, observation.Hazards) = (grade?.Pd ?? double.NaN, grade?.Hazards);
        }
        else if (curve is not null)
        {
            if (curve.Read(row, observation.Pd, hazards) is { } badCurve)
                return badCurve;
            observation.Hazards = hazards;
        }

        if ((score is not null || lgd is not null) && ReadScoreAndLgd(row, ref observation) is { } fault)
            return fault;
        if (exposure?.Read(row, out observation.Exposure) is { } badExposure)
            return badExposure;
        if (!(observation.Exposure >= 0))
        {
            observation.Exposure = 0;
            if (IsTested(observation))
                log.WithoutExposure.Add(row.Line);
        }

        return weight is null ? null : Weigh(row, weight, ref observation);
    }

    private static bool IsDash(Row row, NumberColumn counts) => Words.IsDash(row.Text(counts.Column.Index));

    private static RowFault? Weigh(Row row, NumberColumn weights, ref Observation observation)
    {
        if (weights.Read(row, out double times) is { } fault)
            return fault;
        if (!(times >= 0))
            return new(weights.Column, "is no weight, which is a number of zero or more. Correct it.");
        if (
            times * observation.Obligors > LargestWeightedCount
            || times * observation.Exposure > Observation.LargestAmount
        )
        {
            return new(weights.Column, "is too large to be right. Correct it, or check --weight.");
        }

        if (!double.IsInteger(times))
        {
            if (observation.Hazards is not null)
            {
                return new(
                    weights.Column,
                    "is no whole number, which --pd-curve needs of a weight. Scale the weights up."
                );
            }
            observation.Weight = times;
            return null;
        }

        observation.Obligors *= (long)times;
        observation.Defaults *= (long)times;
        observation.Exposure *= times;
        return null;
    }

    /// <summary>A row of a closing snapshot serves only with its grade, or with what gives it one.</summary>
    private bool IsTested(in Observation observation) =>
        observation.Obligors > 0
        && (observation.Flags & ProcessFlags.Excluded) == 0
        && !(observation.IsOpen && hasGrades);

    private RowFault? ReadCounts(Row row, NumberColumn counts, ref Observation observation)
    {
        double defaulted = 0;
        if ((counts.Read(row, out double count) ?? defaults?.Read(row, out defaulted)) is { } fault)
            return fault;
        if (double.IsNaN(count) && IsDash(row, counts))
            count = 0;
        if (double.IsNaN(defaulted) && (count == 0 || IsDash(row, defaults!)))
            defaulted = 0;
        if (double.IsNaN(count) || double.IsNaN(defaulted))
        {
            NumberColumn empty = double.IsNaN(count) ? counts : defaults!;
            return new(empty.Column, "gives no count. Fill it in, with 0 for none.");
        }

        observation.Defaults = (long)defaulted;
        observation.Obligors = (long)count + (countsSurvivors ? observation.Defaults : 0);
        if (observation.Defaults <= observation.Obligors)
            return null;
        string problem = Invariant($"is more defaults than the row has obligors ({observation.Obligors}).");
        return new(defaults!.Column, $"{problem} Correct it, or check --obligors and --defaults.");
    }

    private RowFault? ReadScoreAndLgd(Row row, ref Observation observation)
    {
        if ((score?.Read(row, out observation.Score) ?? lgd?.Read(row, out observation.Lgd)) is { } fault)
            return fault;
        observation.Score *= scoreSign;
        if (score is not null && double.IsNaN(observation.Score) && IsTested(observation))
            return new(score.Column, "gives no score. Fill it in, or give --score none to go without scores.");
        if (lgd is not null && double.IsNaN(observation.Lgd) && IsTested(observation))
            log.WithoutLgd.Add(row.Line);
        return null;
    }
}
