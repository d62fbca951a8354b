using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout.Reshaping.Matrices;

/// <summary>The obligors in each cell of a migration matrix, whether it shows counts or shares.</summary>
internal sealed class MatrixCounts(Draft draft, MatrixColumns columns, CellNumbers numbers)
{
    private const string AddWithdrawn = "Add a column 'Withdrawn' for the obligors that left";

    /// <summary>For each row, the obligors of each of <see cref="MatrixColumns.Ends"/>.</summary>
    public long[][] Of(DraftRow[] rows) => HoldsShares(rows) ? FromShares(rows) : [.. rows.Select(CountsIn)];

    private bool HoldsShares(DraftRow[] rows)
    {
        double[] sums = [.. rows.Select(row => FiguresIn(row).Sum(figure => figure.Value)).Where(sum => sum > 0)];
        bool addUpToWhole = sums.Length > 1 && (AreNear(100) || AreNear(1));
        var cells = rows.SelectMany(row => row.At(columns.Ends));
        if (cells.Any(cell => numbers.Count(cell) is null && numbers.Share(cell) is not null))
            return addUpToWhole || sums.All(sum => sum <= 101);
        if (!addUpToWhole)
            return false;

        // Whole percentages look like counts.
        var headings = draft.Above.SelectMany(row => row.Filled);
        if (headings.Any(text => text.Contains('%', StringComparison.Ordinal)) || ObligorsColumn(rows) is not null)
            return true;

        // With 100 obligors in each grade, counts and percentages are the same.
        var fits = columns.Counts.Select(draft.FitOf);
        if (fits.Any(fit => fit is { Role: Role.Obligors, Certainty: <= Certainty.Sure }))
            return false;
        draft.Doubt(
            "every row of the matrix adds up to about 100, but was read as counts. "
                + "If these are percentages, add a column 'Obligors'."
        );
        return false;

        bool AreNear(double whole) => sums.All(sum => Math.Abs(sum - whole) <= whole / 100);
    }

    /// <summary>Beside shares, a total of 100 or 1 on every row is no count of obligors.</summary>
    private int? ObligorsColumn(DraftRow[] rows)
    {
        return columns.Counts.Where(CountsObligors).Cast<int?>().FirstOrDefault();

        bool CountsObligors(int column) => rows.Any(row => numbers.Count(row[column]) is > 1 and (< 99 or > 101));
    }

    private long[] CountsIn(DraftRow row)
    {
        long[] counts = Array.ConvertAll(columns.Ends, column => CountAt(row, column));
        foreach (int total in columns.Counts)
        {
            if (row[total].IsEmpty || CountAt(row, total) == counts.Sum())
                continue;
            string problem = Invariant($"is not the sum of the row, which is {counts.Sum():N0}.");
            throw draft.Refusal(row, total, $"{problem} {AddWithdrawn}, or correct the row.");
        }

        return counts;
    }

    private long CountAt(DraftRow row, int column) =>
        numbers.Count(row[column])
        ?? throw draft.Refusal(row, column, "is not a count. It must be a whole number, zero or more.");

    private long[][] FromShares(DraftRow[] rows)
    {
        const string NeedsCounts =
            "the migration matrix holds shares, and the tests need counts. "
            + "Give the counts, or add a column of each row's obligors and name it with --obligors.";
        int obligors = ObligorsColumn(rows) ?? throw draft.Table.Lacks(Role.Obligors, NeedsCounts);
        Figure[][] shares = [.. rows.Select(SharesIn)];
        var rounded = new RoundedCounts(draft.Table, shares.SelectMany(row => row));
        long[][] all = [.. rows.Zip(shares, CountsOf)];
        draft.Note($"Counted the obligors of each cell as its share times '{draft.Names[obligors]}'.");
        draft.Warn(rounded.Caution("Give the matrix as counts, or with more digits."));
        return all;

        long[] CountsOf(DraftRow row, Figure[] ofRow)
        {
            long total = CountAt(row, obligors);
            long[] counts = Array.ConvertAll(ofRow, share => rounded.CountOf(share, total, row.Line));

            // What rounding adds or loses goes to the fullest cell, so that each grade keeps its obligors.
            counts[Array.IndexOf(counts, counts.Max())] += total - counts.Sum();
            return counts;
        }
    }

    private Figure[] FiguresIn(DraftRow row) => Array.ConvertAll(columns.Ends, column => FigureAt(row, column));

    private Figure FigureAt(DraftRow row, int column)
    {
        if (CellNumbers.IsNothing(row[column]) || numbers.Count(row[column]) == 0)
            return new(0, 1, HasUnit: true);
        return numbers.Share(row[column]) ?? throw draft.Refusal(row, column, "is not a number. Correct it.");
    }

    private Figure[] SharesIn(DraftRow row)
    {
        Figure[] figures = FiguresIn(row);
        double unit = figures.Sum(figure => figure.Value) > 1.5 ? Figure.Percent : 1;
        Figure[] shares = Array.ConvertAll(figures, figure => figure.Scaled(unit));
        double sum = shares.Sum(share => share.Value);
        bool isEmptyGrade = sum == 0 && numbers.Sum(row.At(columns.Counts)) == 0;
        if (isEmptyGrade || (Math.Abs(sum - 1) <= 0.02 && shares.All(share => share.Value >= 0)))
            return shares;
        string problem = Invariant($"has shares that add up to {100 * sum:0.#}%.");
        throw draft.Refusal(row, columns.From, $"{problem} {AddWithdrawn}, or give counts.");
    }
}
