using System.Runtime.CompilerServices;
using PdValidation.Portfolios;

namespace PdValidation.Calibration;

/// <summary>Obligors in narrow bins of their own PDs, so that no test need visit each of them more than once.</summary>
internal static class PdBins
{
    /// <summary>Leaves a PD's exponent and five more bits, so that the PDs of a bin differ by 3% at most.</summary>
    private const int StepShift = 47;

    /// <summary>
    /// The populated bins, safest first, each with its mean PD. Grades serve where own PDs are lacking.
    /// </summary>
    public static GradeCount[] Of(Cohort cohort) =>
        cohort.Pds is { } own ? Of(own) : [.. cohort.Populated.OrderBy(grade => grade.Pd)];

    public static GradeCount[] Of(RiskDistribution pds)
    {
        static GradeCount Count(IEnumerable<Run> same)
        {
            long obligors = same.Sum(run => run.Obligors);
            double meanPd = Math.Min(1, same.Sum(run => run.Forecast) / obligors);
            return new("", obligors, same.Sum(run => run.Defaults), meanPd);
        }

        var defaulters = Runs(pds.DefaulterValues).Select(run => run with { Defaults = run.Obligors });
        var runs = defaulters.Concat(Runs(pds.SurvivorValues));
        return [.. runs.GroupBy(run => run.Step).OrderBy(same => same.Key).Select(Count)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Run> Runs(Tally tally)
    {
        List<Run> runs = [];
        double[] pds = tally.Values;
        for (int i = 0; i < pds.Length; )
        {
            long step = StepOf(pds[i]);
            long obligors = 0;
            double forecast = 0;
            while (i < pds.Length && StepOf(pds[i]) == step)
            {
                // Equal PDs are counted first, so that the sum does not depend on how they were listed.
                double pd = pds[i];
                long equal = 0;
                for (; i < pds.Length && pds[i] == pd; i++)
                    equal += tally.CountAt(i);
                obligors += equal;
                forecast += equal * pd;
            }

            runs.Add(new(step, obligors, forecast));
        }

        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long StepOf(double pd) => BitConverter.DoubleToInt64Bits(pd) >> StepShift;

    private sealed record Run(long Step, long Obligors, double Forecast, long Defaults = 0);
}
