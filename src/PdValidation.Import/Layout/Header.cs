using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout;

/// <summary>The names of a table's columns, found below any titles.</summary>
/// <param name="Names">Empty for a column without one.</param>
/// <param name="Line">Where the names stand; 0 where they are not a row.</param>
internal sealed record Header(IReadOnlyList<string> Names, long Line)
{
    /// <summary>The row of units below the names, where there is one.</summary>
    public IReadOnlyList<string>? Units { get; init; }

    /// <summary>Where the header has two rows: the parts of each name that stands in a group of columns.</summary>
    public IReadOnlyList<Tiers?>? Tiers { get; init; }

    /// <summary>The data start below this line.</summary>
    public long LastLine { get; init; } = Line;

    /// <summary>The columns up to the last named one. Spreadsheets often add empty ones after it.</summary>
    public int Width => WidthOf(Names);

    private int Filled => Names.Count(name => name.Length > 0);

    public static int WidthOf(IReadOnlyList<string> names) => names.ToList().FindLastIndex(name => name.Length > 0) + 1;

    /// <summary>
    /// The first row with the most known names, or failing any, the first of the fullest rows. Null where all rows are
    /// blank.
    /// </summary>
    public static Header? Find(IReadOnlyList<Row> rows, Func<string, bool> isColumnName)
    {
        var candidates = rows.Take(CellGrid.TopRows).Select(row => new Header(row.Texts(), row.Line));
        Header[] top = [.. candidates.Where(row => row.Filled > 0)];
        if (top.Length == 0)
            return null;

        // A line such as "Period,2023" above the table holds a known name too, but is narrower than the table or has a
        // number in it.
        int usual = top.OrderBy(row => row.Filled).ElementAt(top.Length / 2).Filled;
        int best = 0;
        int bestMerit = 0;
        for (int i = 0; i < top.Length; i++)
        {
            bool hasNumbers = top[i].Names.Any(NumberText.IsNumber);
            Header? next = top.ElementAtOrDefault(i + 1);
            bool isWide = top[i].Filled >= usual || top[i].LacksOnlyCorner(next, usual);

            // Below a header with known names, a row with numbers is data, even if it says "Grade 1" or "Default".
            if (hasNumbers && isWide && bestMerit > 2 && top[best].Filled >= top[i].Filled - 1)
                break;

            // "Good" and "default" are values as well as names.
            bool isData =
                bestMerit > 0 && (top[i].IsDataLike(next?.Names ?? []) || top[i].IsDataLike(top[i - 1].Names));
            int known = isData ? 0 : top[i].Names.Where(isColumnName).Distinct().Count();
            bool namesCount = known >= 2 || (isWide && !hasNumbers);
            int merit = (isWide ? 1 : 0) + (namesCount ? 2 * known : 0);
            if (merit > bestMerit)
                (best, bestMerit) = (i, merit);
        }

        if (best + 1 == top.Length || !IsUnitsRow(top[best + 1].Names))
            return top[best];
        Header units = top[best + 1];
        return top[best] with { Units = units.Names, LastLine = units.Line };
    }

    /// <summary>Whether the names have numbers in just the places where a row of data has them.</summary>
    public bool IsDataLike(IReadOnlyList<string> row)
    {
        string[] numbers = [.. Names.Where(NumberText.IsNumber)];
        if (numbers.Length == 0 || row.Count != Names.Count)
            return false;

        // Columns may be named for years, or numbered as pandas does.
        bool areNumbered =
            numbers.Length > 1
            && numbers.Index().All(name => name.Item == Invariant($"{name.Index}"))
            && numbers.Length == Filled;
        if (areNumbered || (numbers.Length > 1 && numbers.All(PeriodNames.IsPeriod)))
            return false;
        var comparable = Names.Zip(row).Where(pair => !Words.IsMissing(pair.Second));
        return comparable.All(pair => NumberText.IsNumber(pair.First) == NumberText.IsNumber(pair.Second));
    }

    /// <summary>The unit that a column's name, or the row of units, gives it.</summary>
    public PdUnit? UnitOf(int column) =>
        ColumnName.Of(Names[column]).Unit ?? (column < Units?.Count ? ColumnName.Of(Units[column]).Unit : null);

    /// <summary>R gives its row names no field in the header, and the corner of a matrix is often blank.</summary>
    private bool LacksOnlyCorner(Header? next, int usual)
    {
        if (next is null || usual < 3 || Filled != usual - 1)
            return false;
        if (next.Names.Count < usual || !next.Names.Any(NumberText.IsNumber))
            return false;
        int firstOfNext = next.Names.TakeWhile(name => name.Length == 0).Count();
        bool hasBlankCorner = firstOfNext < Names.Count && Names[firstOfNext].Length == 0;
        return hasBlankCorner || (Names.Count == next.Names.Count - 1 && !Names.Any(NumberText.IsNumber));
    }

    private static bool IsUnitsRow(IReadOnlyList<string> texts) =>
        texts.All(text => text is "" or "-" or "#" || ColumnName.IsUnit(text));
}
