using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Rows;

/// <summary>Gives the grades in a row their new labels, before anything else looks at it.</summary>
/// <param name="map">The labels.</param>
/// <param name="periods">Reads the periods of the book.</param>
/// <param name="isPast">Whether rows without a period are a baseline's, and so older than any change.</param>
internal sealed class Renaming(GradeMap map, PeriodKeys periods, bool isPast)
{
    /// <summary>A sink for one thread, which hands on each row renamed.</summary>
    public IRowSink Before(IRowSink next, MappedTable mapped)
    {
        int horizon = mapped.Options.HorizonMonths ?? Portfolio.UsualHorizon;
        SourceColumn? period = map.DependsOnPeriod ? mapped[Role.Period] : null;
        SourceColumn? nextPeriod = period is null ? null : SourceColumn.Named(mapped.Table, QueryColumns.NextPeriod);

        Period? Held(string? label) =>
            label is not null ? periods.Of(label)
            : isPast ? null
            : new(Period.Only);

        // A closing grade belongs to the next period. Where periods are no dates, a name that sorts just after serves.
        Period? Following(string? label) =>
            Held(label) switch
            {
                { Start: { Year: < 9000 } start } held => held with { Start = start.AddMonths(horizon) },
                { Label: not Period.Only } held => new(held.Label + " end"),
                var held => held,
            };

        SourceColumn?[] opening = [mapped[Role.Grade], mapped[Role.GradeBeforeOverride]];
        SourceColumn?[] closing = [mapped[Role.EndGrade], SourceColumn.Named(mapped.Table, WindowColumns.Closing)];
        Func<string?, Period?> atEnd = nextPeriod is null ? Following : Held;
        Renamed[] columns =
        [
            .. opening.OfType<SourceColumn>().Select(column => new Renamed(map, column, period, Held)),
            .. closing.OfType<SourceColumn>().Select(column => new Renamed(map, column, nextPeriod ?? period, atEnd)),
        ];
        return new Sink(next, columns, mapped.Table.Header.Width);
    }

    private sealed class Renamed(GradeMap map, SourceColumn column, SourceColumn? period, Func<string?, Period?> heldIn)
    {
        private readonly LabelColumn grades = new(column, text => new(text));
        private readonly LabelColumn? periods = period is null ? null : new(period, text => new(text));
        private readonly Dictionary<(string Grade, string? Period), string?> known = [];

        public void Rename(Row row, RowEdit edit)
        {
            var key = (Grade: grades.Read(row).Text, Period: periods?.Read(row).Text);
            if (!known.TryGetValue(key, out string? label))
                known[key] = label = map.Renamed(key.Grade, heldIn(key.Period));
            if (label is not null)
                edit.Replace(column.Index).AddText(label);
        }
    }

    private sealed class Sink(IRowSink next, Renamed[] columns, int width) : IRowSink
    {
        private readonly RowEdit edit = new();

        public void Add(Row row)
        {
            foreach (var column in row.Count >= width ? columns : [])
                column.Rename(row, edit);
            next.Add(edit.Apply(row));
        }
    }
}
