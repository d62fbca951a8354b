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

    private static IEnumerable<Run> Runs(Tally tally)
    {
        for (int start = 0; start < tally.Length; )
        {
            long step = BitConverter.DoubleToInt64Bits(tally.Values[start]) >> StepShift;
            int end = tally.FirstFrom(BitConverter.Int64BitsToDouble((step + 1) << StepShift));
            var (obligors, forecast) = tally.Within(start..end);
            yield return new(step, obligors, forecast);
            start = end;
        }
    }

    private sealed record Run(long Step, long Obligors, double Forecast, long Defaults = 0);
}
