using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

/// <summary>The same rows give the same book, however they are sorted, widened or split over files.</summary>
/// <remarks>The oracle is the book's own counts, which each kind of table adds up as it is drawn.</remarks>
public class RearrangementTests : ReadingTest
{
    private const int Loans = 2600;

    // Each kind has a trait that a part of its rows would hide.
    private static readonly Dictionary<string, Func<Random, Drawn>> Kinds = new()
    {
        ["flag beside a count"] = FlagsAndCounts,
        ["subtotals"] = Subtotals,
        ["grades A to D"] = draw => OfLoans(draw, "grade,default", loan => $"{"ABCD"[loan.Grade % 4]},{loan.Flag}"),
        ["facilities"] = draw =>
            OfLoans(
                draw,
                "party,grade,default",
                loan => $"K{loan.Id},G{loan.Grade},{loan.Flag}",
                Codes.RepeatedObligors,
                rowsEach: 3
            ),
        ["years without a name"] = draw =>
            OfLoans(
                draw,
                "zeit,grade,default",
                loan => $"{2020 + (loan.Id % 3)},G{loan.Grade},{loan.Flag}",
                Codes.GuessedColumn
            ),
        ["samples"] = draw =>
            OfLoans(
                draw,
                "part,grade,default",
                loan => $"{(loan.Id % 3 == 0 ? "OOT" : "train")},G{loan.Grade},{loan.Flag}",
                Codes.PooledRows
            ),
        ["weights"] = draw =>
            OfLoans(
                draw,
                "x,grade,default",
                loan => $"{10 - (9 * loan.Flag)},G{loan.Grade},{loan.Flag}",
                Codes.UnusedColumn
            ),
        ["names that say nothing"] = draw =>
            OfLoans(draw, "v1,v2,v3", loan => Invariant($"G{loan.Grade},{loan.Pd},{loan.Flag}"), Codes.GuessedColumn),
        ["a decimal comma in few rows"] = draw =>
            OfLoans(draw, "grade,exposure,default", loan =>
                $"G{loan.Grade},{(loan.Id % 900 == 0 ? "\"7,5\"" : "1.000")},{loan.Flag}"
            ),
        ["a segment of totals"] = draw =>
            OfLoans(draw, "segment,grade,default", loan => $"All,G{loan.Grade},{loan.Flag}"),
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(KindNames))]
    public void Read_SortedWidenedAndSplit_GivesTheSameBook(string kind)
    {
        Drawn table = Kinds[kind](new Random(kind.Length));
        Portfolio plain = Read(table, table.Rows, widens: false, files: 1);
        GradeCount total = GradeCount.Pool(plain.Cohorts().Select(cohort => cohort.Total));
        Assert.Equal((table.Obligors, table.Defaults), (total.Obligors, total.Defaults));
        Assert.Equal(table.Question, plain.Questions.SingleOrDefault()?.Code);

        int columns = table.Header.Split(',').Length;
        var draw = new Random(7);
        for (int trial = 0; trial < 4 * columns; trial++)
        {
            var (fromRight, falls) = (1 + (trial % columns), trial / columns % 2 == 1);
            var (widens, files) = (draw.Next(2) == 1, draw.Next(1, 4));
            var sorted = table.Rows.OrderBy(row => row.Split(',')[^fromRight], GradeOrder.Natural);
            string[] rows = [.. falls ? sorted.Reverse() : sorted];
            Portfolio book = table.IsInPlace
                ? Read(table, table.Rows, widens, files: 1)
                : Read(table, rows, widens, files);
            Assert.Equal(Snapshot.Of(plain)[1..], Snapshot.Of(book)[1..]);
            Assert.Equal(
                plain.Questions.Select(question => question.Code),
                book.Questions.Select(question => question.Code)
            );
            Assert.Equal(plain.Review.Doubts, book.Review.Doubts);
            Assert.Equal(plain.Review.ChecksMade, book.Review.ChecksMade);
        }
    }

    [Fact]
    public void Read_TotalsThatFillTheFirstRows_AreLeftOut()
    {
        string totals = string.Concat(Enumerable.Repeat(" / All,A,5", 1200));
        Assert.Equal("A 7/0", Grades($"segment,grade,obligors{totals} / SME,A,7"));
    }

    [Fact]
    public void Read_CancelledAfterTheFirstPass_StopsThatOfACheck()
    {
        var facilities = Enumerable.Range(0, 3000).Select(row => $" / {row / 2},G{row / 2 % 7},0");
        string path = Write("party,grade,default" + string.Concat(facilities));
        using var source = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            PortfolioReader.ReadFiles([path], null, new Listener(source.Cancel), source.Token)
        );
    }

    private static Drawn OfLoans(
        Random draw,
        string header,
        Func<Loan, string> write,
        string? question = null,
        int rowsEach = 1
    )
    {
        Loan NewLoan(int id)
        {
            int grade = draw.Next(6);
            double pd = 0.01 * (1 << grade);
            return new(id, grade, pd, draw.NextDouble() < pd ? 1 : 0);
        }

        Loan[] loans =
        [
            .. Enumerable.Range(0, Loans).Select(NewLoan).SelectMany(loan => Enumerable.Repeat(loan, rowsEach)),
        ];
        return new(header, [.. loans.Select(write)], loans.Length, loans.Sum(loan => loan.Flag), question);
    }

    private static Drawn FlagsAndCounts(Random draw)
    {
        var groups = Enumerable
            .Range(0, 1200)
            .Select(group =>
                (
                    Labels: $"{2000 + (group / 60)},S{group / 6 % 10},G{group % 6}",
                    Good: draw.Next(50, 200),
                    Bad: draw.Next(2, 6) * (1 + (group % 6))
                )
            )
            .ToArray();
        string[] rows =
        [
            .. groups.SelectMany(group => new[] { $"{group.Labels},{group.Good},0", $"{group.Labels},{group.Bad},1" }),
        ];
        return new(
            "year,segment,grade,obligors,default",
            rows,
            groups.Sum(group => group.Good + group.Bad),
            groups.Sum(group => group.Bad),
            null
        );
    }

    /// <summary>Only the later years have subtotals.</summary>
    private static Drawn Subtotals(Random draw)
    {
        List<string> rows = [];
        var (obligors, defaults) = (0, 0);
        for (int part = 0; part < 400; part++)
        {
            var grades = Enumerable
                .Range(1, 3)
                .Select(grade => (Grade: grade, N: draw.Next(300, 900), D: draw.Next(10 * grade)))
                .ToArray();
            string labels = $"{2000 + (part / 20)},S{part % 20}";
            rows.AddRange(grades.Select(grade => $"{labels},R{grade.Grade},{grade.N},{grade.D}"));
            var (n, d) = (grades.Sum(grade => grade.N), grades.Sum(grade => grade.D));
            (obligors, defaults) = (obligors + n, defaults + d);
            if (part >= 340)
                rows.Add($"{labels},Performing,{n},{d}");
        }

        return new("year,segment,grade,obligors,defaults", [.. rows], obligors, defaults, null) { IsInPlace = true };
    }

    private Portfolio Read(Drawn table, string[] rows, bool widens, int files)
    {
        string remark = widens ? "," + new string('x', 300) : "";
        string header = table.Header + (widens ? ",remark" : "");
        var parts = rows.Select(row => row + remark).Chunk((rows.Length / files) + 1);
        string[] paths =
        [
            .. parts.Select((part, i) => Write(string.Join('\n', [header, .. part]), $"part-{"abc"[i]}.csv")),
        ];
        return PortfolioReader.ReadFiles(paths).Portfolio;
    }

    private sealed record Loan(int Id, int Grade, double Pd, int Flag);

    private sealed record Drawn(string Header, string[] Rows, long Obligors, long Defaults, string? Question)
    {
        public bool IsInPlace { get; init; }
    }

    private sealed class Listener(Action onReport) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value >= 1)
                onReport();
        }
    }
}
