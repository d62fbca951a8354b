using PdValidation.Assessment;
using PdValidation.Reports.Charts;
using PdValidation.Reports.Content;

namespace PdValidation.Reports.Chapters;

internal sealed record Anchor(string Id, string Name)
{
    public bool IsInAnnex { get; init; }
}

/// <summary>Numbers the tables and figures, and finds the table behind a finding.</summary>
internal sealed class Evidence
{
    private readonly IReadOnlyList<Chapter> chapters;
    private readonly Dictionary<Block, Anchor> anchors = [];
    private readonly Dictionary<string, List<Showing>> byMethod = [];

    public Evidence(IReadOnlyList<Block> summary, IReadOnlyList<Chapter> chapters, IReadOnlyList<Chapter> annex)
    {
        this.chapters = chapters;
        Number(summary.Concat(chapters.SelectMany(c => c.Blocks)), "");
        Number(annex.SelectMany(c => c.Blocks), "A");
    }

    /// <summary>The chapter on an area, where the report has one.</summary>
    public Anchor? For(Area area) => Chapter(c => c.Area == area);

    /// <summary>The annex counts on its own, so that the main part has no gaps without it.</summary>
    private void Number(IEnumerable<Block> blocks, string prefix)
    {
        int tables = 0;
        int figures = 0;
        foreach (var block in Block.Unfolded(blocks))
        {
            if (block is Chart)
                anchors[block] = Numbered("Figure", prefix, ++figures);
            if (block is not Table table)
                continue;
            anchors[table] = Numbered("Table", prefix, ++tables);
            foreach (var results in table.Cells.Select(cell => cell.Source).OfType<Result>().GroupBy(r => r.Method))
            {
                byMethod.TryAdd(results.Key, []);
                byMethod[results.Key].Add(new(table, [.. results]));
            }
        }
    }

    public Anchor Of(Block block) => anchors[block];

    /// <summary>
    /// The table that shows most of the results that it rests on; failing that, the nearest that the page has.
    /// </summary>
    public Anchor? For(Finding finding)
    {
        if (finding.Method is null)
        {
            return finding.Area == Area.DataQuality
                ? Chapter(c => c.Area == Area.DataQuality) ?? Chapter(c => c.Id == "appendix")
                : null;
        }

        var tables = byMethod.GetValueOrDefault(finding.Method) ?? [];
        bool Behind(Result result) =>
            (result.Segment ?? SegmentOf(result)) == finding.Segment && result.Period == finding.Period;

        // Across periods the first table is the summary that a finding speaks of. A segment's own tables come after the
        // overview.
        var ordered = finding.Segment is null ? tables : Enumerable.Reverse(tables);
        var best = finding.Period is null ? tables.Find(t => t.Results.Any(Behind))?.Table : Fullest(ordered, Behind);
        best ??= Fullest(tables, r => r.Segment == finding.Segment);
        return best is not null
            ? anchors[best]
            : (finding.Segment is null ? null : Chapter(c => c.Id == "segments"))
                ?? Chapter(c => c.Area == finding.Area);
    }

    private static string? SegmentOf(Result result) =>
        Method.CalibrationShape.IsCalled(result.Method) || Method.RecentBreak.IsCalled(result.Method)
            ? result.Other
            : null;

    private static Anchor Numbered(string kind, string prefix, int number)
    {
        string label = Invariant($"{prefix}{number}");
        return new($"{kind}-{label}".ToLowerInvariant(), $"{kind} {label}") { IsInAnnex = prefix.Length > 0 };
    }

    private static Table? Fullest(IEnumerable<Showing> tables, Func<Result, bool> matches)
    {
        Table? best = null;
        int most = 0;
        foreach (var showing in tables)
        {
            int count = showing.Results.Where(matches).Distinct<Result>(ReferenceEqualityComparer.Instance).Count();
            if (count > most)
                (best, most) = (showing.Table, count);
        }

        return best;
    }

    private Anchor? Chapter(Func<Chapter, bool> matches) =>
        chapters.FirstOrDefault(matches) is { } chapter ? new(chapter.Id, chapter.Title) : null;

    private sealed record Showing(Table Table, Result[] Results);
}
