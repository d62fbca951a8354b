using System.Text.RegularExpressions;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Values;

/// <summary>
/// The bands of a scale that grades scores. Where two bands share an edge, it belongs to the upper one.
/// </summary>
/// <param name="table">The scale.</param>
/// <param name="rows">One for each grade.</param>
/// <param name="options">For the direction of the scores and the decimal mark.</param>
internal sealed partial class ScoreScale(SourceTable table, List<Row> rows, ImportOptions options)
{
    private bool HigherIsRiskier => options.ScoreDirection == ScoreDirection.Riskier;

    /// <summary>The positions of the rows from the safest, and the edges between them in the order of risk.</summary>
    /// <param name="lower">The lowest score of each grade.</param>
    /// <param name="upper">The highest, which serves where there is no lowest.</param>
    /// <param name="pds">Where the scale has them, they must agree with the direction of the scores.</param>
    public (int[] Order, double[] Edges) Read(SourceColumn? lower, SourceColumn? upper, double[]? pds)
    {
        SourceColumn column = lower ?? upper!;
        double open = lower is null ? double.PositiveInfinity : double.NegativeInfinity;
        var reader = new NumberConventions(table, options, [column]).For(column, Quantity.Score);
        double[] bounds = [.. rows.Select(row => BoundIn(row, reader, open))];
        if (bounds.Distinct().Count() < bounds.Length)
        {
            throw new InvalidInputException(
                $"{table.Name}, column '{column.Name}': two grades have the same bound. Give each a band of its own."
            );
        }

        int[] ascending = [.. Enumerable.Range(0, bounds.Length).OrderBy(row => bounds[row])];
        int[] order = HigherIsRiskier ? ascending : [.. Enumerable.Reverse(ascending)];
        if (pds is not null && pds[order[0]] > pds[order[^1]])
        {
            string other = HigherIsRiskier ? "safer" : "riskier";
            string text = $"by its PDs, a higher score is {other}. Give --higher-score {other}, or correct the scale.";
            throw new InvalidInputException(table.Ask(Codes.Direction, text).SettledBy("higher-score", other));
        }

        // RiskBands puts a value on an edge into the safer grade. So where the bound is the riskier grade's, the edge
        // is the next number below it.
        bool boundIsOfSafer = (lower is null) == HigherIsRiskier;
        double RiskAt(int row) => (options.ScoreSign * bounds[row]) + 0.0;
        double Edge(int safer, int riskier) => boundIsOfSafer ? RiskAt(safer) : Math.BitDecrement(RiskAt(riskier));
        return (order, [.. order.Zip(order.Skip(1), Edge)]);
    }

    /// <summary>A cell may hold a whole band, such as "600-649" or "&lt;600".</summary>
    private double BoundIn(Row row, NumberColumn reader, double open)
    {
        if (reader.Read(row, out double bound) is null)
            return double.IsNaN(bound) ? open : bound;

        string text = row.Text(reader.Column.Index);
        if (text.Contains("inf", StringComparison.OrdinalIgnoreCase) && !text.Any(char.IsAsciiDigit))
            return open;
        if (double.IsNegativeInfinity(open) && LowestIn(row, reader) is { } lowest)
            return lowest;
        throw table.Refusal(
            row,
            reader.Column,
            "is no score and no band of scores. Write 600, 600-649, <600 or >=700."
        );
    }

    /// <summary>Reads the first number of a band as a cell of its own, so that 1,000 is not taken for 1.</summary>
    private double? LowestIn(Row row, NumberColumn reader)
    {
        string band = row.Text(reader.Column.Index);
        if (band is ['<' or '≤', ..] || band.Contains("-inf", StringComparison.OrdinalIgnoreCase))
            return double.NegativeInfinity;

        // In [600,650) the comma stands between the bounds.
        bool partsAtComma = band is ['[' or '(', ..] && band.Count(sign => sign is ',' or ';') == 1;
        string rest = (partsAtComma ? band.Replace(',', ';') : band).TrimStart('[', '(', '>', '=', '≥', ' ');
        string number = LeadingNumber().Match(rest).Value;
        if (number.Length == 0)
            return null;

        var edit = new RowEdit();
        edit.Replace(reader.Column.Index).AddText(number);
        if (reader.Read(edit.Apply(row), out double lowest) is { } fault)
            throw new InvalidInputException(table.Ask(row, fault));
        bool isExcluded = band is ['(', ..] or ['>', not '=', ..];
        return isExcluded ? Math.BitIncrement(lowest) : lowest;
    }

    [GeneratedRegex("^-?[.]?[0-9]+(?:[.,' ][0-9]+)*")]
    private static partial Regex LeadingNumber();
}
