using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Columns;

/// <summary>
/// How the ranks by a PD, a score or a grade differ between the labels of the column that it is crossed with.
/// </summary>
internal sealed class RiskRanks
{
    /// <summary>The variance of ranks that run evenly from 0 to 1.</summary>
    private const double UniformVariance = 1.0 / 12;

    private readonly Group[] groups;

    public RiskRanks(ColumnProfile crossed)
    {
        ProfiledValue[] labels =
        [
            .. crossed.Values.Where(label => label.Beside.Rows > 0 && !TotalsWords.MentionsTotal(label.Text)),
        ];

        // Where only some risks of a label were drawn, they stand for all its rows.
        var rows = labels
            .SelectMany(label =>
                label.Beside.Values.Select(risk =>
                    (label, risk.Text, Rows: (double)label.Rows * risk.Rows / label.Beside.Rows)
                )
            )
            .ToArray();
        double total = rows.Sum(row => row.Rows);
        var rowsOfRisk = rows.ToLookup(row => row.Text, row => row.Rows);
        Dictionary<string, double> rankOf = [];
        double below = 0;
        foreach (string risk in InOrder([.. rowsOfRisk.Select(same => same.Key)]))
        {
            double tied = rowsOfRisk[risk].Sum();
            rankOf[risk] = (below + (tied / 2)) / total;
            below += tied;
        }

        var byLabel = rows.GroupBy(row => row.label);
        groups =
        [
            .. byLabel.Select(same => new Group(
                same.Key,
                same.Sum(row => row.Rows * rankOf[row.Text]) / same.Key.Rows
            )),
        ];
        double between = groups.Sum(group => group.Label.Rows * Math.Pow(group.MeanRank - 0.5, 2));
        Explained = between / rows.Sum(row => row.Rows * Math.Pow(rankOf[row.Text] - 0.5, 2));
    }

    /// <summary>
    /// The share of the ranks' variance that lies between the labels; NaN where the risk does not vary.
    /// </summary>
    public double Explained { get; }

    /// <summary>Whether the risk rises, or falls, from each label to the next.</summary>
    public bool FollowLabels
    {
        get
        {
            string[] byRisk = [.. groups.OrderBy(group => group.MeanRank).Select(group => group.Label.Text)];
            string[] byLabel = InOrder(byRisk);
            return byRisk.SequenceEqual(byLabel) || byRisk.SequenceEqual(Enumerable.Reverse(byLabel));
        }
    }

    /// <summary>Wilcoxon's z for a column of flags: positive where the flagged rows rank higher.</summary>
    public double ZOfFlagged => ZOf(Words.Outcome);

    /// <summary>The same, by another rule for which labels are flagged.</summary>
    public double ZOf(Func<string, bool?> isFlagged)
    {
        Group? Of(bool flag) =>
            groups.Where(group => isFlagged(group.Label.Text) == flag).MaxBy(group => group.Label.Rows);
        if (Of(true) is not { } flagged || Of(false) is not { } others)
            return 0;
        double variance = UniformVariance * ((1.0 / flagged.Drawn) + (1.0 / others.Drawn));
        return (flagged.MeanRank - others.MeanRank) / Math.Sqrt(variance);
    }

    private static string[] InOrder(string[] texts) =>
        AgencyScales.Order(texts)?.Grades
        ?? [.. texts.OrderBy(NumberText.WithEitherMark).ThenBy(text => text, GradeOrder.Natural)];

    private sealed record Group(ProfiledValue Label, double MeanRank)
    {
        public long Drawn => Label.Beside.IsWhole ? Label.Rows : Label.Beside.Values.Count;
    }
}
