using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping;

/// <summary>A table that gives the obligors and their default rate, but no count of defaults.</summary>
internal sealed class DefaultRates : IReshape
{
    private const int FewestTellingRows = 5;

    public void Apply(Draft draft)
    {
        if (RateColumn(draft) is not { } rate || draft.CountColumnOf(Role.Obligors) is not { } obligors)
            return;

        List<DraftRow> rows = draft.Body();
        var numbers = new CellNumbers(draft, rows);
        Entry[] entries =
        [
            .. rows.Select(row => new Entry(row, numbers.Count(row[obligors]) ?? 0, numbers.Share(row[rate]))),
        ];
        Entry[] known = [.. entries.Where(entry => entry is { Obligors: > 0, Rate: not null })];
        if (draft.Request.Options.DefaultRate is null && CountsThatGive(known, draft, numbers) is [var counted])
        {
            draft.Replace(
                draft.Names.Select((name, column) => column == counted ? draft.Request.NameFor(Role.Defaults) : name),
                rows,
                $"Took '{draft.Names[counted]}' as the defaults, since its counts give '{draft.Names[rate]}'."
            );
            return;
        }

        double unit = UnitOf(draft, rate, known, numbers);
        var counts = new RoundedCounts(draft.Table, known.Select(entry => entry.Rate!.Value.Scaled(unit)));

        // "Defaults (%)" would compete with the new column.
        string[] names = [.. draft.Names, draft.Request.NameFor(Role.Defaults)];
        names[rate] = "default rate";
        string inUnit = unit == Figure.Percent ? ", in percent," : "";
        draft.Replace(
            names,
            entries.Select(entry => entry.Row with { Cells = [.. entry.Row.At(draft.Columns), DefaultsOf(entry)] }),
            $"Counted the defaults as '{draft.Names[rate]}'{inUnit} times '{draft.Names[obligors]}'."
        );
        draft.Warn(counts.Caution("Add a column that counts the defaults, or give more digits."));

        Cell DefaultsOf(Entry entry)
        {
            // The rules for rows report a bad count of obligors, and pass over an empty grade.
            if (entry.Obligors == 0)
                return Cell.Empty;
            if (Words.IsDash(entry.Row[rate].Text))
                return Cell.Of(0);

            // The rate of a total is rounded more coarsely than its parts, and would seem to contradict them.
            if (IsTotal(entry.Row) && !rows.TrueForAll(IsTotal))
                return Cell.Empty;
            if (entry.Rate?.Scaled(unit) is { Value: >= 0 and <= 1 } share)
                return Cell.Of(counts.CountOf(share, entry.Obligors, entry.Row.Line));
            if (draft.Request.Options.SkipBadRows)
                return Cell.Empty;
            throw draft.Refusal(entry.Row, rate, "is no default rate. Correct it, or give --skip-bad-rows.");
        }
    }

    /// <summary>The columns whose counts give the rates, as fractions or in percent.</summary>
    private static int[] CountsThatGive(Entry[] entries, Draft draft, CellNumbers numbers)
    {
        bool Gives(int column, double unit) =>
            entries.All(entry =>
                numbers.Count(entry.Row[column]) is { } count
                && RoundedCounts.Gives(count, entry.Obligors, entry.Rate!.Value.Scaled(unit))
            );
        bool isTelling = entries.Count(entry => entry.Rate!.Value.Value > 0) >= FewestTellingRows;
        var open = isTelling ? draft.Columns : [];
        return [.. open.Where(column => Gives(column, 1) || Gives(column, Figure.Percent))];
    }

    private static bool IsTotal(DraftRow row) => row.Filled.Any(TotalsWords.MentionsTotal);

    private static int? RateColumn(Draft draft)
    {
        ImportOptions options = draft.Request.Options;
        int[] rates = draft.ColumnsOf(Role.DefaultRate);
        if (options.DefaultRate is { } name && !draft.Request.IsCompanion)
            return StatedColumn(draft, name, rates);

        bool hasOutcomes = draft.Has(Role.Default, Role.Defaults, Role.Survivors, Role.EndGrade);
        bool isSettled = options.Default is not null || options.Defaults is not null;
        if (hasOutcomes || isSettled || rates.Length == 0 || draft.CountColumnOf(Role.Obligors) is null)
            return null;
        if (rates is [var only])
            return only;
        throw draft.Table.WhichColumn(Role.DefaultRate, "default rate", draft.NamesOf(rates));
    }

    private static int? StatedColumn(Draft draft, string name, int[] rates)
    {
        int stated = rates.FirstOrDefault(column => draft.FitOf(column).Certainty == Certainty.Stated, -1);
        if (stated < 0 && !ImportOptions.NamesColumn(name))
            return null;
        if (stated < 0)
            throw SourceColumn.Missing(draft.Table, name, "--default-rate");
        if (draft.CountColumnOf(Role.Obligors) is not null)
            return stated;
        throw draft.Table.Lacks(
            Role.Obligors,
            "--default-rate needs a count of obligors. Name its column with --obligors."
        );
    }

    /// <summary>
    /// What a bare 1 stands for. Small percentages look like fractions, but in the wrong unit they seldom give whole
    /// counts.
    /// </summary>
    private static double UnitOf(Draft draft, int rate, Entry[] entries, CellNumbers numbers)
    {
        if (UnitIn(draft.Names[rate]) is { } stated)
            return stated;
        Entry[] bare = [.. entries.Where(entry => entry.Rate is { HasUnit: false, Value: > 0 })];
        if (bare.Any(entry => entry.Rate!.Value.Value > 1))
            return Figure.Percent;
        if (bare.Length == 0 || !Fit(Figure.Percent))
            return 1;
        if (!Fit(1))
            return Figure.Percent;

        // The PDs' unit is taken. That is beyond doubt only if rates and PDs then agree within a factor of ten.
        var (unit, meanPd) = UnitAndMeanOfPds(draft, bare, numbers);
        double meanRate = bare.Average(entry => entry.Rate!.Value.Scaled(unit).Value);
        if (meanRate / meanPd is > 0.1 and < 10)
            return unit;
        draft.Doubt(
            $"'{draft.Names[rate]}' fits both as fractions and as percentages, and was read as "
                + $"{(unit == 1 ? "fractions" : "percentages")}. Write the rates with a % sign, or count the defaults."
        );
        return unit;

        bool Fit(double tried) =>
            bare.All(entry => RoundedCounts.Fits(entry.Rate!.Value.Scaled(tried), entry.Obligors));
    }

    private static (double Unit, double? Mean) UnitAndMeanOfPds(Draft draft, Entry[] entries, CellNumbers numbers)
    {
        if (draft.ColumnsOf(Role.Pd) is not [var column, ..])
            return (1, null);
        double unit = ValueOf(draft.Request.Options.PdUnit) ?? UnitIn(draft.Names[column]) ?? 1;
        double? mean = entries.Average(entry => numbers.Share(entry.Row[column])?.Scaled(unit).Value);
        return (unit == Figure.Percent ? unit : 1, mean);
    }

    private static double? UnitIn(string name) => ValueOf(ColumnName.Of(name).Unit);

    private static double? ValueOf(PdUnit? unit) =>
        unit is { } known ? 1 / Math.Pow(10, NumberText.PlacesOf(known)) : null;

    /// <param name="Row">Of the table.</param>
    /// <param name="Obligors">0 where the cell holds no count.</param>
    /// <param name="Rate">As written.</param>
    private sealed record Entry(DraftRow Row, long Obligors, Figure? Rate);
}
