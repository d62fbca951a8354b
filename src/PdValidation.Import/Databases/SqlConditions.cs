using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Databases;

/// <summary>
/// Writes a user's comparisons as SQL. A value enters it only as a number that was read, or as a literal.
/// </summary>
internal sealed class SqlConditions(SqlSyntax syntax)
{
    private const int DigitsOfADouble = 15;

    private readonly SqlValues values = syntax.Values;

    /// <param name="filter">The condition.</param>
    /// <param name="column">Its column.</param>
    /// <param name="isPeriod">Whether a year means its days here, and is no number.</param>
    /// <param name="unit">Of the column's numbers.</param>
    public string Of(Filter filter, StoredColumn column, bool isPeriod, PdUnit? unit)
    {
        Comparison comparison = filter.Comparison;
        bool mayBeDate = isPeriod || (comparison.Orders && comparison.Number is null);
        if (mayBeDate && DateSpans.Of(comparison) is { } spans)
            return OfDates(comparison, values.Day(syntax.Quote(column.Name)), spans);
        if (comparison.Orders && comparison.Number is null)
            throw filter.HasNoOrder();
        return Of(comparison, column, unit);
    }

    public string IsDefault(StoredColumn status, string? defaultValue)
    {
        if (defaultValue is null)
            return values.IsOneOf(values.PlainText(syntax.Quote(status.Name)), Words.Outcomes(defaulted: true));
        return Of(new DefaultValues(defaultValue).Comparison ?? new(Relation.Equal, defaultValue), status, unit: null);
    }

    /// <summary>Whether a status is missing, or says neither default nor survival.</summary>
    public string IsNoStatus(StoredColumn status, string? defaultValue)
    {
        string column = syntax.Quote(status.Name);
        if (defaultValue is null)
        {
            string[] outcomes = [.. Words.Outcomes(true), .. Words.Outcomes(false)];
            return SqlValues.Fails(values.IsOneOf(values.PlainText(column), outcomes));
        }

        var stated = new DefaultValues(defaultValue);
        if (stated.JudgesMissing)
            return "1 = 0";
        bool needsNumber = stated.Comparison?.Orders == true;
        return needsNumber ? $"{values.Number(column, status.Storage)} IS NULL" : IsMissing(column);
    }

    public string IsMissing(string column) =>
        $"({column} IS NULL OR {values.IsOneOf(values.Text(column), Words.MissingInSql)})";

    private static string SignOf(Relation relation) =>
        relation switch
        {
            Relation.Less => "<",
            Relation.AtMost => "<=",
            Relation.Greater => ">",
            _ => ">=",
        };

    /// <summary>A missing value is unequal to everything, where SQL would leave that open.</summary>
    private static string Listed(Comparison comparison, IEnumerable<string> matches)
    {
        string any = string.Join(" OR ", matches);
        return comparison.Relation == Relation.Unequal ? SqlValues.Fails(any) : $"{SqlValues.Flag(any)} > 0";
    }

    private static string OfDates(Comparison comparison, string day, (DateOnly First, DateOnly Last)[] spans)
    {
        int First(int span) =>
            (10000 * spans[span].First.Year) + (100 * spans[span].First.Month) + spans[span].First.Day;
        int Last(int span) => SqlValues.DayOf(spans[span].Last);

        if (!comparison.Orders)
            return Listed(comparison, spans.Select((_, i) => Invariant($"{day} BETWEEN {First(i)} AND {Last(i)}")));

        return comparison.Relation switch
        {
            Relation.Less => Invariant($"{day} BETWEEN {SqlValues.FirstDay} AND {First(0) - 1}"),
            Relation.AtMost => Invariant($"{day} BETWEEN {SqlValues.FirstDay} AND {Last(0)}"),
            Relation.Greater => Invariant($"{day} > {Last(0)}"),
            _ => Invariant($"{day} >= {First(0)}"),
        };
    }

    private string Of(Comparison comparison, StoredColumn stored, PdUnit? unit)
    {
        string column = syntax.Quote(stored.Name);
        string number = values.Number(column, stored.Storage);
        if (comparison.Orders)
        {
            // Some engines hold NaN to be above every number.
            string isFinite = comparison.HoldsAt(order: 1) ? $" AND {number} < 1e100" : "";
            string holds = Invariant($"{number} {SignOf(comparison.Relation)} {comparison.BoundIn(unit)}");
            return Listed(comparison, [holds + isFinite]);
        }

        List<string> matches = [values.IsOneOf(values.Text(column), comparison.Items)];
        var exact = comparison.Items.Where(item => LabelText.WholeNumber(item) is not { Length: > DigitsOfADouble });
        double[] numbers = [.. exact.Select(item => Comparison.NumberIn(item)?.Value).OfType<double>()];
        matches.AddRange(numbers.Select(value => Invariant($"{number} = {value}")));
        if (comparison.Items.Contains(""))
            matches.Add(IsMissing(column));
        return Listed(comparison, matches);
    }
}
