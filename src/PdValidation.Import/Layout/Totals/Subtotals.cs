using PdValidation.Import.Cells;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using static PdValidation.Import.Layout.Totals.LabelKinds;

namespace PdValidation.Import.Layout.Totals;

/// <summary>A row of a table by grade, as far as its sums go. NaN stands for no value.</summary>
/// <param name="Row">The row; null for the sum of a grade over several files.</param>
/// <param name="Part">Its period and segment.</param>
/// <param name="Grade">Its label.</param>
/// <param name="Obligors">Its count.</param>
/// <param name="Defaults">Its defaults.</param>
/// <param name="Pd">Its PD.</param>
internal sealed record GradeLine(Row? Row, string Part, string Grade, double Obligors, double Defaults, double Pd);

/// <summary>Finds the rows that are the sum of a run of others, under any label and in any order.</summary>
/// <remarks>
/// A grade can equal the sum of its neighbours by chance, so the counts alone do not decide. A total must also have a
/// PD among theirs, or a label of another kind.
/// </remarks>
internal sealed class Subtotals
{
    private const double NearTheMean = 0.1;
    private const double AtTheMean = 0.02;

    private readonly HashSet<GradeLine> found = [];
    private readonly Dictionary<GradeLine, int> unsure = [];
    private readonly string? usualKind;
    private readonly Dictionary<string, int> placeOfLabel;
    private readonly Dictionary<(string Part, double Obligors), int> rowsOfSize;
    private readonly HashSet<long> lines;
    private readonly HashSet<string> texts;

    public Subtotals(IReadOnlyList<GradeLine> table)
    {
        string[] labels = [.. table.Select(line => line.Grade).Distinct()];
        placeOfLabel = GradeOrder
            .ByLabel(labels)
            .Grades.Index()
            .ToDictionary(label => label.Item, label => label.Index);
        usualKind = labels.Order(StringComparer.Ordinal).GroupBy(KindOf).MaxBy(kind => kind.Count())?.Key;
        rowsOfSize = table.CountBy(line => (line.Part, line.Obligors)).ToDictionary();
        GradeLine[][] parts = [.. table.GroupBy(line => line.Part).Select(part => part.ToArray())];
        foreach (GradeLine[] part in parts)
            Search(part, mayBeTotal: _ => true);

        // A total over periods or segments stands in a part of its own, or has no grade.
        HashSet<GradeLine> alone = [.. parts.Where(part => part.Length == 1).Select(part => part[0])];
        if (parts.Length > 1)
            Search([.. table], line => line.Grade.Length == 0 || (alone.Contains(line) && alone.Count < parts.Length));

        int mostKeys = table.Select(KeysOf).DefaultIfEmpty().Max();
        GradeLine[] named = [.. table.Where(line => KeysOf(line) == mostKeys)];
        foreach (GradeLine[] part in parts.Where(part => KeysOf(part[0]) < mostKeys))
        {
            GradeLine[] graded = [.. part.Where(line => line.Grade.Length > 0)];
            if (graded.Length > 1 && graded.All(line => SumsItsGrade(line, named)))
                found.UnionWith(graded);
        }

        // One row may equal a sum by chance, but two in one table are totals.
        if (unsure.Count > 1 || (unsure.Count == 1 && found.Count > 0))
            found.UnionWith(unsure.Keys);

        // A label that marks a total does so in most parts that have it. Elsewhere the sums agree by chance.
        var partsWith = table.DistinctBy(line => (line.Part, line.Grade)).CountBy(line => line.Grade).ToDictionary();
        var rare = found
            .GroupBy(line => line.Grade)
            .Where(sums => sums.Key.Length > 0 && 2 * sums.Count() < partsWith[sums.Key]);
        foreach (GradeLine line in rare.SelectMany(sums => sums.Where(sum => KeysOf(sum) == mostKeys)).ToArray())
        {
            found.Remove(line);
            unsure.Remove(line);
        }

        Suspect = unsure.FirstOrDefault(line => line.Value > 2 && !found.Contains(line.Key)).Key;
        Row[] rows = [.. found.Select(line => line.Row).OfType<Row>()];
        lines = [.. rows.Select(row => row.Line)];
        texts = [.. rows.Select(TextOf)];
    }

    public bool Any => found.Count > 0;

    public IEnumerable<string> Labels => found.Select(line => line.Grade).Distinct().Order(GradeOrder.Natural);

    /// <summary>A row that is the sum of three or more, though nothing else marks it as a total.</summary>
    public GradeLine? Suspect { get; }

    /// <summary>A reshaped table may have several rows from one line.</summary>
    public bool Has(Row row) => lines.Contains(row.Line) && texts.Contains(TextOf(row));

    private static string TextOf(Row row) => Invariant($"{row.Line}\n{string.Join('\n', row.Texts())}");

    private static int KeysOf(GradeLine line) => line.Part.Split('\n').Count(key => key.Length > 0);

    /// <summary>Whether a row without a period, or a segment, is the sum of its grade over all of them.</summary>
    private static bool SumsItsGrade(GradeLine total, IReadOnlyList<GradeLine> table)
    {
        bool IsUnder(GradeLine line) =>
            total
                .Part.Split('\n')
                .Zip(line.Part.Split('\n'))
                .All(keys => keys.First.Length == 0 || keys.First == keys.Second);

        GradeLine[] summed = [.. table.Where(line => line.Grade == total.Grade && IsUnder(line))];
        bool defaultsAgree = double.IsNaN(total.Defaults) || summed.Sum(line => line.Defaults) == total.Defaults;
        return summed.Length > 1 && summed.Sum(line => line.Obligors) == total.Obligors && defaultsAgree;
    }

    private Verdict Judge(GradeLine line, List<GradeLine> run)
    {
        bool standsApart = StandsApart(line.Grade, run);
        bool hasFreeNames = run.All(member => KindOf(member.Grade) is null) && KindOf(line.Grade) is null;
        double[] pds = [.. run.Select(member => member.Pd).Where(pd => !double.IsNaN(pd))];
        if (run.Count == 1)
        {
            // Of two equal rows, only the one with the unusual label can be the total of the other.
            bool isOdd = standsApart && (KindOf(line.Grade) is null || KindOf(line.Grade) != usualKind);
            return isOdd && (double.IsNaN(line.Pd) || line.Pd == run[0].Pd) ? Verdict.Unsure : Verdict.Grade;
        }

        if (pds.Length == 0)
        {
            return standsApart ? Verdict.Total
                : hasFreeNames ? Verdict.Unsure
                : Verdict.Grade;
        }

        if (double.IsNaN(line.Pd))
            return Verdict.Total;

        bool IsNear(double mean) => Math.Abs(line.Pd - mean) <= NearTheMean * mean;
        if (standsApart)
        {
            // A pivot table adds up the PDs too, unless it is told otherwise.
            bool isSum = Math.Abs(line.Pd - pds.Sum()) < 1e-9;
            return isSum || (line.Pd >= pds.Min() && line.Pd <= pds.Max()) ? Verdict.Total : Verdict.Grade;
        }

        double weighted = run.Where(member => member.Obligors > 0).Sum(member => member.Obligors * member.Pd);
        bool isBetween = line.Pd > pds.Min() && line.Pd < pds.Max();
        bool isOwnLabel = run.All(member => member.Grade != line.Grade);
        bool isMean = hasFreeNames || IsNear(weighted / line.Obligors);
        return isBetween && isOwnLabel && isMean ? Verdict.Total : Verdict.Grade;
    }

    private void Search(GradeLine[] part, Func<GradeLine, bool> mayBeTotal)
    {
        GradeLine[][] orders = part.Length <= PortfolioLabels.MostGrades ? OrdersOf(part) : [];

        // A grand total is found in a later round, once the subtotals that it spans are set aside.
        for (int known = -1; known < found.Count; )
        {
            known = found.Count;
            for (int row = 0; row < part.Length; row++)
            {
                if (part[row].Obligors > 0 && !found.Contains(part[row]) && mayBeTotal(part[row]))
                    Examine(part, row, orders);
            }
        }
    }

    private void Examine(GradeLine[] part, int row, GradeLine[][] orders)
    {
        foreach (List<GradeLine> run in RunsAddingUp(part, row, orders))
        {
            // In a table of deciles all rows are of one size, so an equal neighbour shows no total.
            if (run.Count == 1 && rowsOfSize[(part[row].Part, part[row].Obligors)] > 2)
                continue;

            Verdict verdict = Judge(part[row], run);
            if (verdict == Verdict.Total)
            {
                found.Add(part[row]);
                unsure.Remove(part[row]);
                return;
            }

            if (verdict == Verdict.Unsure)
                unsure[part[row]] = run.Count;
        }
    }

    /// <summary>A sorted table parts a total from its rows, but these stay neighbours by PD or by label.</summary>
    private GradeLine[][] OrdersOf(GradeLine[] part)
    {
        var byLabel = part.OrderBy(line => placeOfLabel[line.Grade]).ToArray();
        return [part, byLabel, [.. byLabel.OrderBy(line => line.Pd)]];
    }

    /// <summary>The runs of rows that add up to a row: those next to it, and telling ones anywhere in its part.</summary>
    private IEnumerable<List<GradeLine>> RunsAddingUp(GradeLine[] part, int row, GradeLine[][] orders)
    {
        GradeLine line = part[row];
        List<GradeLine>[] next = [RunFrom(part, row, step: -1), RunFrom(part, row, step: 1)];
        var others = orders.SelectMany(order => RunsOfSize(order, line));
        return next.Concat(others.Where(run => IsTelling(line, run))).Where(run => AddsUp(run, line));
    }

    /// <summary>Among many runs one may add up by chance, so the row must also differ in kind or have its very PD.</summary>
    private static bool IsTelling(GradeLine line, List<GradeLine> run)
    {
        double meanPd = run.Sum(member => member.Obligors * member.Pd) / line.Obligors;
        bool hasTheirPd = line.Defaults > 0 && Math.Abs(line.Pd - meanPd) <= AtTheMean * meanPd;
        return StandsApart(line.Grade, run) || (hasTheirPd && KindOf(line.Grade) is null);
    }

    private static bool AddsUp(List<GradeLine> run, GradeLine line)
    {
        bool defaultsAgree =
            double.IsNaN(line.Defaults) || run.Sum(m => double.MaxNumber(m.Defaults, 0)) == line.Defaults;
        bool isTableByGrade = run.DistinctBy(member => (member.Part, member.Grade)).Count() == run.Count;
        return run.Sum(member => member.Obligors) == line.Obligors && defaultsAgree && isTableByGrade;
    }

    /// <summary>Every run of smaller rows that holds as many obligors as a row.</summary>
    private IEnumerable<List<GradeLine>> RunsOfSize(GradeLine[] order, GradeLine line)
    {
        Queue<GradeLine> run = [];
        double obligors = 0;
        foreach (GradeLine member in order.Where(other => other.Obligors < line.Obligors && !found.Contains(other)))
        {
            run.Enqueue(member);
            obligors += member.Obligors;
            while (obligors > line.Obligors)
                obligors -= run.Dequeue().Obligors;
            if (obligors == line.Obligors)
                yield return [.. run];
        }
    }

    /// <summary>The rows above or below a row, as far as they hold no more obligors than it does.</summary>
    private List<GradeLine> RunFrom(GradeLine[] part, int row, int step)
    {
        List<GradeLine> run = [];
        double obligors = 0;
        for (int next = row + step; next >= 0 && next < part.Length; next += step)
        {
            if (found.Contains(part[next]))
                continue;
            if ((obligors += part[next].Obligors) > part[row].Obligors)
                break;
            run.Add(part[next]);
        }

        return run;
    }

    private enum Verdict
    {
        Grade,
        Unsure,
        Total,
    }
}
