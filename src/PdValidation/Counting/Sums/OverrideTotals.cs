using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>The running totals of a page's rows whose grade was overridden, by the codes of the two grades.</summary>
internal sealed class OverrideTotals
{
    private readonly Dictionary<(int Before, int After), (long Obligors, long Defaults)> moves = [];

    /// <summary>Two spellings of one grade are no override.</summary>
    public static OverrideCount[] Merged(IEnumerable<LedgerPage> pages, LabelAxis grades) =>
        [
            .. pages
                .SelectMany(page => page.Overrides?.moves ?? [])
                .GroupBy(
                    m => (Before: grades.Positions[m.Key.Before], After: grades.Positions[m.Key.After]),
                    m => m.Value
                )
                .Where(same => same.Key.Before != same.Key.After)
                .OrderBy(same => same.Key)
                .Select(same => new OverrideCount(
                    same.Key.Before,
                    same.Key.After,
                    same.Sum(m => m.Obligors),
                    same.Sum(m => m.Defaults)
                )),
        ];

    public void Add(in Observation row, long defaults)
    {
        var sum = moves.GetValueOrDefault((row.Before, row.Grade));
        moves[(row.Before, row.Grade)] = (sum.Obligors + row.Obligors, sum.Defaults + defaults);
    }
}
