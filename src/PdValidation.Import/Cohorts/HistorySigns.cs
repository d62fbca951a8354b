using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts;

/// <summary>One row of a history, with its labels in the columns that might name a source.</summary>
internal sealed record HistoryRow(string Id, Observation Observation, string[] Sources)
{
    /// <summary>Where the id is a facility's, the obligor that it is merged into.</summary>
    public string? Obligor { get; init; }
}

/// <summary>Looks for signs that rows are no history of one source's rating actions.</summary>
/// <param name="mapped">The first table.</param>
/// <param name="columns">Its <see cref="Candidates"/>.</param>
/// <param name="dates">By the codes of the periods.</param>
internal sealed class HistorySigns(MappedTable mapped, SourceColumn[] columns, DateOnly?[] dates)
{
    private const int MostSources = 10;
    private const int FewestTelling = 5;

    private readonly Mixing[] mixing = [.. columns.Select(_ => new Mixing())];
    private readonly Dictionary<DateOnly, int> rankOfDate = dates
        .OfType<DateOnly>()
        .Distinct()
        .Order()
        .Index()
        .ToDictionary(date => date.Item, date => date.Index);

    private long obligors;
    private long steps;
    private long stepsToNextDate;
    private long unchangedSteps;
    private long vanished;

    /// <summary>The segment, and the unused columns that have few labels.</summary>
    public static SourceColumn[] Candidates(MappedTable mapped)
    {
        bool MayNameSource(SourceColumn column) =>
            IsCalledSource(column)
            || mapped.Table.Guess(column, values => values.Values.Count is > 1 and <= MostSources);

        var unused = mapped.UnusedColumns.Where(MayNameSource).OrderByDescending(IsCalledSource).Take(MostSources);
        return [.. unused.Prepend(mapped[Role.Segment]).OfType<SourceColumn>()];
    }

    /// <summary>Takes one obligor's rows, earliest first.</summary>
    public void Add(HistoryRow[] rows)
    {
        int RankOf(HistoryRow row) => rankOfDate[dates[row.Observation.Period]!.Value];

        obligors += rows.Length > 1 ? 1 : 0;
        foreach (var (earlier, later) in rows.Zip(rows.Skip(1)))
        {
            steps++;
            stepsToNextDate += RankOf(later) == RankOf(earlier) + 1 ? 1 : 0;
            unchangedSteps += earlier.Observation.Grade == later.Observation.Grade ? 1 : 0;
        }

        vanished += rows[^1].Observation.Grade >= 0 && RankOf(rows[^1]) < rankOfDate.Count - 1 ? 1 : 0;
        for (int column = 0; column < mixing.Length; column++)
            mixing[column].Add(rows, column);
    }

    public IEnumerable<Concern> Concerns()
    {
        if (LooksLikeSnapshots())
        {
            const string Text =
                "the obligors stand on every date in turn, mostly with the same rating, as in "
                + "snapshots. As a history, closed accounts stay in the pools and a status is not read. "
                + "Give --snapshots in place of --history.";
            yield return new(mapped.Table.Ask(Codes.KindOfRows, Text).SettledBy("snapshots"), Doubts.All);
        }

        if (Enumerable.Range(0, columns.Length).Where(NamesSources).ToArray() is [var first, ..])
        {
            string name = columns[first].Name;
            string filter = $"{name}={mixing[first].Example}";
            string text =
                Invariant($"{mixing[first].Obligors:N0} obligors have ratings under several values of '{name}', and ")
                + "each overwrites the one before. If those are sources, read one at a time, "
                + $"as with --where \"{filter}\".";
            Question question = mapped.Table.Ask(Codes.PooledRows, text, columns[first]);
            yield return new(question.SettledBy("where", filter), Doubts.All);
        }
    }

    private static bool IsCalledSource(SourceColumn column) => column.Says(Term.Source);

    /// <summary>
    /// Yearly snapshots give the right pools too, unless accounts vanish without a withdrawal or a status goes unread.
    /// </summary>
    private bool LooksLikeSnapshots()
    {
        bool isGrid = obligors >= FewestTelling && stepsToNextDate >= 0.9 * steps && 2 * unchangedSteps >= steps;
        bool hasStatus = mapped.UnusedColumns.Any(column => Role.Default.Fits(column.Wording));
        return isGrid && (vanished > 0 || hasStatus || rankOfDate.Count > 12);
    }

    /// <summary>An outlook varies within an obligor too, but the ratings do not swing back and forth with it.</summary>
    private bool NamesSources(int column)
    {
        Mixing seen = mixing[column];
        if (IsCalledSource(columns[column]))
            return seen.Obligors > 0;
        if (seen.RestatesRating)
            return false;

        // Few obligors change their segment, but most have ratings from several sources.
        bool isCommon = seen.Obligors > 1 && 3 * seen.Obligors >= obligors;
        bool swings = seen.Swings >= FewestTelling && 3 * seen.Swings >= seen.Returns;
        return isCommon && (columns[column] == mapped[Role.Segment] || swings);
    }

    /// <summary>How the labels of one column alternate within obligors.</summary>
    private sealed class Mixing
    {
        private readonly Dictionary<int, string> labelOfGrade = [];

        private bool followsRating = true;
        private long changes;
        private long steps;

        /// <summary>
        /// Whether the labels are the ratings under other names, or classes of them that few obligors leave.
        /// </summary>
        /// <remarks>
        /// Two agencies with scales of their own give each rating one label too, but they take turns.
        /// </remarks>
        public bool RestatesRating =>
            followsRating
            && (4 * changes < steps || labelOfGrade.Values.Distinct().Count() > Math.Max(2, labelOfGrade.Count / 2));

        public long Obligors { get; private set; }

        /// <summary>The times that a label came back after one other.</summary>
        public long Returns { get; private set; }

        /// <summary>Those of them in which the rating also went away and came back.</summary>
        public long Swings { get; private set; }

        public string? Example { get; private set; }

        public void Add(HistoryRow[] rows, int column)
        {
            string[] labels = [.. rows.Select(row => row.Sources[column])];
            foreach (var (row, label) in rows.Zip(labels).Where(pair => pair.First.Observation.Grade >= 0))
            {
                labelOfGrade.TryAdd(row.Observation.Grade, label);
                followsRating &= labelOfGrade[row.Observation.Grade] == label;
            }

            steps += labels.Length - 1;
            changes += labels.Zip(labels.Skip(1)).Count(step => step.First != step.Second);
            if (labels.Where(label => label.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase).Count() < 2)
                return;

            Obligors++;
            Example = labels.Append(Example).Where(label => label is { Length: > 0 }).Min(StringComparer.Ordinal);
            for (int row = 2; row < rows.Length; row++)
            {
                if (labels[row] != labels[row - 2] || labels[row] == labels[row - 1])
                    continue;
                int Grade(int back) => rows[row - back].Observation.Grade;
                Returns++;
                Swings += Grade(0) == Grade(2) && Grade(0) != Grade(1) ? 1 : 0;
            }
        }
    }
}
