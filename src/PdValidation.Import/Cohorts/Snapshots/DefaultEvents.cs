using PdValidation.Counting;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts.Snapshots;

/// <summary>A table with a row for each default: the obligor, the date, and perhaps the date of the cure.</summary>
internal sealed class DefaultEvents
{
    private readonly MappedTable mapped;

    /// <param name="files">Keeps the file open.</param>
    /// <param name="options">Those of the snapshots.</param>
    /// <param name="idColumn">The name of the ids there, which is looked for first.</param>
    public DefaultEvents(OpenFiles files, ImportOptions options, string idColumn)
    {
        ImportOptions own = SnapshotColumns.OptionsOfEvents(options, idColumn);

        // Only these names count, so that the events are found among the sheets of the snapshots' own workbook.
        Role[] roles = [Role.Id, .. Role.Dates];
        bool IsOwn(string text) =>
            ColumnName.Of(text) is var name
            && roles.Any(role =>
                role.Fits(name) || (role.StatedIn(own) is { } stated && ColumnName.Of(stated).Whole == name.Whole)
            );
        var request = new TableRequest(own) { IsColumnName = IsOwn };
        SourceTable table = files.Open(options.Snapshots!.DefaultEvents!, request);
        mapped = new(table, own, SnapshotColumns.OfEvents(table, own));
    }

    public string Name => mapped.Table.Name;

    /// <summary>The numbers of facilities could match those of other obligors by chance.</summary>
    public void RequireObligorsOf(MappedTable snapshots)
    {
        if (snapshots.IsMerged)
            MergeColumn.RequireInEvents(mapped.Table, mapped[Role.Id]!, snapshots.Table, snapshots[Role.Id]!.Name);
    }

    /// <summary>Reads the events into logs, and gives the account of that.</summary>
    public (IEnumerable<SightingLog> Logs, PortfolioScan Scan) Read(SpellSet spells)
    {
        var rules = new RowRules(mapped.Options);
        var scan = new PortfolioScan([mapped], rules, progress: null) { MayBeEmpty = true };
        return (scan.Run(_ => new EventSink(mapped, rules, spells)).Select(sink => sink.Log), scan);
    }

    private sealed class EventSink(MappedTable mapped, RowRules rules, SpellSet spells) : IObservationSink
    {
        private readonly LabelColumn defaultDate = rules.ReaderOf(mapped, Role.DefaultDate)!;
        private readonly LabelColumn? cureDate = rules.ReaderOf(mapped, Role.CureDate);

        public SightingLog Log { get; } = new();

        public RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, Row row)
        {
            Label start = defaultDate.Read(row);
            if (start.IsMissing)
                return new(defaultDate.Column, "gives no date of default. Fill it in.");
            Log.AddEvent(id, spells.CodeOf(start, cureDate?.Read(row), mapped, row));
            return null;
        }
    }
}
