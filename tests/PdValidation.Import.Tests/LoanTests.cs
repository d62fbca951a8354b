using PdValidation.Lifetime;
using PdValidation.Portfolios;
using PdValidation.Testing;
using static PdValidation.Testing.LoanTape;

namespace PdValidation.Import.Tests;

public class LoanTests : ReadingTest
{
    private const string Tape = "id,granted,grade,pd,default_date,closed / ";

    private static readonly ImportOptions Dated = new() { Loans = new("granted") { ExitDate = "closed" } };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Fact]
    public void Read_PeriodFromName_IsRefused()
    {
        string path = Write(Tape + "1,2020-03-01,A,0.01,,", "loans_2020.csv");
        AssertRefused(() => ReadPath(path, Dated with { PeriodFromName = true }), "does not go with --origination");
    }

    // The oracle is FateOf, which takes one loan at a time straight from the rules.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_AgreesWithANaiveLoop(int seed)
    {
        var random = new Random(seed);
        var tape = new LoanTape(seed, loans: seed % 4 == 0 ? 6000 : 300);
        int horizon = random.GetItems([1, 6, 12, 12, 30], 1)[0];
        DateOnly? stated = random.Next(2) == 0 ? Last.AddDays(-random.Next(400)) : null;
        var loans = Dated.Loans! with
        {
            ObservedUntil = stated,
            ExcludeWithdrawn = random.Next(3) == 0,
            ListsMembers = seed % 2 == 1,
        };
        var unit = (PeriodUnit)random.Next(3);
        var read = Import(
            tape.Csv(),
            new()
            {
                Loans = loans,
                Pd = "pd_1y",
                HorizonMonths = horizon,
                PeriodUnit = unit,
            }
        );

        DateOnly until = stated ?? tape.Loans.SelectMany(l => new[] { l.Granted, l.Defaulted, l.Closed }).Max()!.Value;
        Fate Of(Loan loan) => FateOf(loan, horizon, until, loans.ExcludeWithdrawn);
        var vintages = tape
            .Loans.GroupBy(loan => VintageOf(loan, unit), Of)
            .OrderBy(v => v.Key, StringComparer.Ordinal);
        long[] Counted(IEnumerable<Fate> fates) =>
            [.. Enum.GetValues<Fate>().Select(fate => (long)fates.Count(f => f == fate))];
        Assert.Equal(vintages.Select(vintage => vintage.Key), read.Portfolio.Reconciliations.Select(r => r.Period));
        Assert.Equal(
            vintages.Select(Counted),
            read.Portfolio.Reconciliations.Select(r =>
                new[] { r.Survivors, r.Defaults, r.Exits, r.AlreadyInDefault, r.Excluded, r.Immature!.Value }
            )
        );
        if (loans.ListsMembers)
        {
            Assert.Equal(
                tape.Loans.Select(Of),
                read.Members.OrderBy(m => m.Id, StringComparer.Ordinal).Select(m => m.Fate)
            );
        }

        Loan[] pool = [.. tape.Loans.Where(loan => Of(loan) is Fate.Survivor or Fate.Default or Fate.Exit)];
        foreach (
            var (book, grouping) in new[]
            {
                (read.Portfolio, PeriodUnit.Year),
                (read.Portfolio.FinerVintages ?? read.Portfolio, unit),
            }
        )
        {
            var expected = pool.GroupBy(loan => (VintageOf(loan, grouping), loan.Grade))
                .Select(same => (same.Key, (long)same.Count(), (long)same.Count(loan => Of(loan) == Fate.Default)));
            var found = book.Cohorts()
                .SelectMany(c =>
                    c.Grades.Where(g => g.Obligors > 0).Select(g => ((c.Period.Label, g.Grade), g.Obligors, g.Defaults))
                );
            Assert.Equal(expected.ToHashSet(), found.ToHashSet());
        }
    }

    // The oracle is the loop below, which takes one loan and year at a time.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Curve_AgreesWithANaiveLoop(int seed)
    {
        var tape = new LoanTape(seed, loans: seed % 4 == 0 ? 6000 : 300);
        bool keepsExits = seed % 3 == 0;
        var options = new ImportOptions
        {
            Loans = Dated.Loans! with { ObservedUntil = Last },
            PdCurve = ["pd_1y", "pd_2y", "pd_3y"],
            ExitsAtRisk = keepsExits,
            Segment = "region",
        };
        var table = TermStructure.Estimate(Read(tape.Csv(), options).Cohorts("North"), "B");

        Assert.Equal(3, table.Count);
        double survival = 1;
        foreach (var row in table)
        {
            (long AtRisk, long Defaults, long Exits) counts = default;
            (double time, double expected) = (0, 0);
            foreach (var loan in tape.Loans.Where(loan => loan is { Region: "North", Grade: "B" }))
            {
                var (start, end) = (loan.After(12 * (row.Year - 1)), loan.After(12 * row.Year));
                bool hadLeft = row.Year > 1 && loan.Closed <= start;
                if (end > Last || loan.Curve.Length < row.Year || loan.Defaulted <= start || (hadLeft && !keepsExits))
                    continue;
                bool defaults = loan.Defaulted <= end;
                bool leaves = !defaults && !hadLeft && loan.Closed <= end;
                double share =
                    leaves && !keepsExits
                        ? (double)(loan.Closed!.Value.DayNumber - start.DayNumber) / (end.DayNumber - start.DayNumber)
                        : 1;
                double before = row.Year == 1 ? 0 : loan.Curve[row.Year - 2];
                counts = (counts.AtRisk + 1, counts.Defaults + (defaults ? 1 : 0), counts.Exits + (leaves ? 1 : 0));
                time += share;
                expected += share * (loan.Curve[row.Year - 1] - before) / (1 - before);
            }

            // The share of a year is kept in four bytes, so to seven digits.
            survival *= 1 - (counts.Defaults / time);
            Assert.Equal(counts, (row.AtRisk, row.Defaults, row.Exits));
            Assert.Equal(expected, row.Expected!.Value, 1e-7 * expected);
            Assert.Equal(1 - survival, row.ObservedCumulative, 1e-7);
        }
    }

    [Fact]
    public void Read_PlannedExits_DoNotExtendObservation()
    {
        var book = Read(Tape + "1,2020-01-15,A,0.1,,2025-01-15 / 2,2021-03-01,A,0.1,,2026-03-01", Dated);
        Assert.Equal([(1, 0), (0, 1)], book.Reconciliations.Select(r => (r.Pool, r.Immature!.Value)));
    }

    [Fact]
    public void Read_DayAgainstMonth_IsSettledByAllDates()
    {
        var book = Read(
            Tape + "1,01/02/2020,A,0.1,13/01/2021, / 2,01/02/2020,A,0.1,,03/04/2021",
            Dated with
            {
                PeriodUnit = PeriodUnit.Month,
            }
        );
        Assert.Equal(("2020-02", 1), (book.Reconciliations[0].Period, book.Reconciliations[0].Defaults));
    }

    [Theory]
    [InlineData(
        "1,2020-01-15,A,0.1,,2019-12-31 / 2,2022-01-15,A,0.1,,",
        "line 2",
        "'closed'",
        "before the loan's own date"
    )]
    [InlineData("1,2020-01-15,A,0.1,soon, / 2,2022-01-15,A,0.1,,", "line 2", "'default_date'", "not a date")]
    [InlineData("1,2020-01-15,A,0.1,, / 2,,A,0.1,, / 3,2022-01-15,A,0.1,,", "line 3", "'granted'")]
    [InlineData("1,2020-01-15,A,0.1,2020-06-30,", "no loan is mature", "2021-01-15", "--observed-until")]
    [InlineData("1,2020-01-15,A,0.1,, / 1,2020-01-15,A,0.1,, / 2,2022-01-15,A,0.1,,", "line 3", "--snapshots")]
    public void Read_BadTape_IsRefused(string rows, params string[] words) =>
        AssertRefused(() => Read(Tape + rows, Dated), words);

    [Fact]
    public void Read_WithoutDefaultDates_IsRefused() =>
        AssertRefused(
            () => Read("granted,grade,default / 2020-01-15,A,1", new() { Loans = new("granted") }),
            "--default-date"
        );

    [Fact]
    public void Read_OneMistypedYear_IsADoubt()
    {
        var book = Read(Tape + "1,2020-01-15,A,0.1,2020-06-30, / 2,2021-03-01,A,0.1,2042-01-01,", Dated);
        Assert.Contains(book.Questions, question => question.Setting == "observed-until");
    }

    private static string VintageOf(Loan loan, PeriodUnit unit) =>
        unit switch
        {
            PeriodUnit.Year => Invariant($"{loan.Granted:yyyy}"),
            PeriodUnit.Quarter => Invariant($"{loan.Granted:yyyy}-Q{(loan.Granted.Month + 2) / 3}"),
            _ => Invariant($"{loan.Granted:yyyy-MM}"),
        };

    private static Fate FateOf(Loan loan, int horizon, DateOnly until, bool dropsExits)
    {
        DateOnly end = loan.After(horizon);
        if (loan.Defaulted <= loan.Granted)
            return Fate.AlreadyInDefault;
        if (end > until)
            return Fate.Immature;
        if (loan.Defaulted <= end)
            return Fate.Default;
        if (loan.Closed <= end)
            return dropsExits ? Fate.Excluded : Fate.Exit;
        return Fate.Survivor;
    }
}
