using PdValidation.Import.Cells;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts.Snapshots;

/// <summary>Gives each pair of a default date and a cure date a code, as threads meet it.</summary>
/// <remarks>The dates are read at the end, since only all of them together settle day against month.</remarks>
internal sealed class SpellSet
{
    private const int NoCure = -1;

    private readonly LabelSet dates = new("dates", PortfolioLabels.MostDates, "Check --default-date and --cure-date.");
    private readonly OrderedDictionary<Written, Source> spells = [];

    public int Count => spells.Count;

    /// <param name="start">The date of the default.</param>
    /// <param name="cure">Null or missing where it lasts.</param>
    /// <param name="mapped">The table, for messages.</param>
    /// <param name="row">Likewise.</param>
    /// <param name="isOfRemovedRow">Whether it is only the status in a row that a filter removed.</param>
    public int CodeOf(Label start, Label? cure, MappedTable mapped, Row row, bool isOfRemovedRow = false)
    {
        int DateOf(Label label, Role role) => label.CodeIn(dates, mapped.Table, row, mapped[role]);

        int cureDate = cure is null || cure.IsMissing ? NoCure : DateOf(cure, Role.CureDate);
        var written = new Written(
            DateOf(start, isOfRemovedRow ? Role.Period : Role.DefaultDate),
            cureDate,
            isOfRemovedRow
        );
        lock (spells)
        {
            if (
                !spells.TryAdd(written, new(mapped, row.Line), out int code)
                && row.Line < spells.GetAt(code).Value.Line
            )
            {
                spells.SetAt(code, new Source(mapped, row.Line));
            }

            return code;
        }
    }

    /// <summary>By code. A date that names only a month stands for its last day, as that of a snapshot does.</summary>
    public DefaultSpell[] Read(DateOrder? order)
    {
        DateOnly?[] days = dates.Spellings.Count == 0 ? [] : DateLabels.Parse(dates, order);
        DateOnly DayOf(int code) =>
            DateText.LastDayOf(dates.Spellings[code], days[code] ?? throw DateLabels.NoDate(dates, code));

        DefaultSpell SpellOf(Written written) =>
            new(DayOf(written.Start), written.Cure == NoCure ? null : DayOf(written.Cure))
            {
                IsOfRemovedRow = written.IsOfRemovedRow,
            };

        DefaultSpell[] read = [.. spells.Keys.Select(SpellOf)];
        var reversed = spells.Where((_, code) => read[code].Cure < read[code].Start).OrderBy(spell => spell.Value.Line);
        if (reversed.FirstOrDefault() is not { Value: { } source, Key: var first })
            return read;

        throw new InvalidInputException(
            source.Mapped.Table.PlaceOf(source.Line, source.Mapped[Role.CureDate])
                + $"the cure on '{dates.Spellings[first.Cure]}' lies before its default on "
                + $"'{dates.Spellings[first.Start]}'. Correct it, or check --default-date and --cure-date."
        );
    }

    private readonly record struct Written(int Start, int Cure, bool IsOfRemovedRow);

    private sealed record Source(MappedTable Mapped, long Line);
}
