using System.Text;
using PdValidation.Counting;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts;

/// <summary>The dated rating actions of all obligors.</summary>
internal sealed class RatingHistories
{
    private readonly PortfolioScan scan;
    private readonly List<HistoryRow> actions;
    private readonly DateOnly?[] dates;

    /// <summary>Scans the rows, and keeps them all.</summary>
    public RatingHistories(PortfolioScan scan)
    {
        this.scan = scan;
        SourceColumn[] sources = HistorySigns.Candidates(scan.Tables[0]);
        actions = [.. scan.Run(mapped => new ActionSink(mapped, sources)).SelectMany(sink => sink.Actions)];
        dates = DateLabels.Parse(Labels.Periods, scan.Options.DateOrder);
        int undated = Array.IndexOf(dates, null);
        if (undated >= 0)
            throw DateLabels.NoDate(Labels.Periods, undated);

        var signs = new HistorySigns(scan.Tables[0], sources, dates);
        foreach (var rows in actions.GroupBy(action => action.Id))
        {
            signs.Add([
                .. rows.OrderBy(row => dates[row.Observation.Period])
                    .ThenBy(row => string.Concat(row.Sources), StringComparer.Ordinal),
            ]);
        }

        Concerns = [.. signs.Concerns()];
    }

    public IReadOnlyList<Concern> Concerns { get; }

    public DateOnly LastDate => dates.Max()!.Value;

    private PortfolioLabels Labels => scan.Rules.Labels;

    /// <summary>
    /// Hands each obligor's actions to the pools, one to a date, and counts the dates on which they disagreed.
    /// </summary>
    public int Follow(RatingScale? scale, StaticPools pools, CancellationToken cancellation)
    {
        var totals = new GradeTotals(Labels.Grades);
        foreach (var action in actions.Where(action => action.Observation.Grade >= 0))
            totals.Add(action.Observation);
        int[] positions = totals.Order(scale, warnings: []).Positions;

        int conflicts = 0;
        foreach (var obligor in actions.GroupBy(action => action.Obligor ?? action.Id))
        {
            cancellation.ThrowIfCancellationRequested();
            var days = obligor.GroupBy(action => dates[action.Observation.Period]!.Value).OrderBy(day => day.Key);
            if (obligor.First().Obligor is not null)
            {
                pools.Add(FacilityHistories.Merged(days, Severest, Labels.Segments.Spellings));
                continue;
            }

            List<RatingAction> history = [];
            foreach (var day in days)
            {
                Observation[] same = [.. day.Select(action => action.Observation)];
                Observation kept = same.Length == 1 ? same[0] : Severest(same);
                if (same.Any(observation => Severity(observation) != Severity(kept)))
                    conflicts++;
                history.Add(new(day.Key, kept));
            }

            pools.Add(history);
        }

        return conflicts;

        int Severity(Observation observation) =>
            observation.Grade switch
            {
                >= 0 => positions[observation.Grade],
                Destination.Default => int.MaxValue,
                _ => observation.Grade,
            };

        // The order of the rows must not decide, so every field has a say.
        Observation Severest(Observation[] same) =>
            same.OrderBy(e => (Severity(e), e.Pd, e.Exposure, e.Lgd))
                .ThenBy(e => Labels.Segments.Spellings[e.Segment], StringComparer.Ordinal)
                .Last();
    }

    /// <summary>Says which ratings were taken for default and withdrawal, and refuses where that is in doubt.</summary>
    public IEnumerable<string> DescribeEnds()
    {
        string[] defaults = Label.Spellings(scan.EndsMet, Destination.Default);
        string[] withdrawals = Label.Spellings(scan.EndsMet, Destination.Exit);
        if (scan.Options.DefaultLabels is null)
            RequireClearDefault(defaults);

        if (actions.Exists(action => action.Obligor is not null))
        {
            yield return Invariant($"Merged {actions.Count:N0} rows into the histories of ")
                + Invariant($"{actions.DistinctBy(action => action.Obligor).Count():N0} obligors.");
        }

        yield return defaults.Length > 0
            ? $"Default is {LabelText.Listed(defaults)}."
            : "No action has a --default-label, so nobody defaulted.";
        if (withdrawals.Length > 0)
            yield return $"Withdrawal is {LabelText.Listed(withdrawals)}.";
    }

    /// <summary>Every move into a grade that is taken for default would count as a default.</summary>
    private void RequireClearDefault(string[] defaults)
    {
        string[] grades = [.. Labels.Grades.Spellings.Order(GradeOrder.Natural)];
        InvalidInputException Ask(string text, params IEnumerable<string> likely) =>
            new(scan.Tables[0].Table.Ask(Codes.RatingLabel, text).SettledBy("default-label", likely));
        if (defaults.Length == 0)
        {
            string text =
                "no rating is known to mean default. Name it with --default-label, or if the rows are snapshots with "
                + $"a status, give --snapshots. The ratings are {LabelText.Listed(grades, most: 40)}.";
            throw Ask(text, grades.TakeLast(1));
        }

        HashSet<string> keys = [.. grades.Select(LabelText.Key)];
        string[] words = grades.Any(AgencyScales.IsTelling) ? [] : [.. defaults.Where(label => label.Length > 2)];
        foreach (string key in defaults.Select(LabelText.Key))
        {
            string? rival = key switch
            {
                "D" => keys.Contains("E") ? "E" : words.FirstOrDefault(),
                [var first, 'D'] when keys.Contains($"{first}C") => $"{first}C",
                _ => null,
            };
            if (rival is not null)
            {
                string text = $"the ratings include both {key} and {rival}, so {key} may be an ordinary grade. ";
                throw Ask(text + "Name the rating that means default with --default-label.", words.Take(1));
            }
        }
    }

    private sealed class ActionSink(MappedTable mapped, SourceColumn[] sources) : IObservationSink
    {
        private readonly LabelColumn?[] readers =
        [
            .. sources
                .Select(source => SourceColumn.Named(mapped.Table, source.Name))
                .Select(column => column is null ? null : new LabelColumn(column, text => new(text))),
        ];

        private readonly SourceColumn? obligors = MergeColumn.In(mapped.Table, mapped.Options);

        public List<HistoryRow> Actions { get; } = [];

        public RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, Row row)
        {
            string[] labels = Array.ConvertAll(readers, reader => reader?.Read(row).Text ?? "");

            if (obligors is not null && Ids.IsMissing(Ids.In(row, obligors)))
                return new(obligors, "gives no obligor. Fill it in.");
            observation.Hazards = mapped.Curve is null ? observation.Hazards : (double[]?)observation.Hazards?.Clone();

            // Latin-1 keeps every byte, so ids in any code page stay distinct.
            string? obligor = obligors is null ? null : Encoding.Latin1.GetString(Ids.In(row, obligors));
            Actions.Add(new(Encoding.Latin1.GetString(id), observation, labels) { Obligor = obligor });
            return null;
        }
    }
}
