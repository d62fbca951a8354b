using PdValidation.Database.Tests.Engines;
using PdValidation.Import;
using PdValidation.Portfolios;
using PdValidation.Testing;

namespace PdValidation.Database.Tests;

/// <summary>
/// What every engine must count as a file does, and every parser accept. A new kind of query needs only a line here.
/// </summary>
internal static class Scenarios
{
    private static readonly SnapshotBook Accounts = new(seed: 11, accounts: 300, months: 42);

    private static readonly ImportOptions Named = new()
    {
        Id = "id",
        Period = "period",
        Grade = "grade",
        Pd = "pd",
        Default = "flag",
    };

    private static readonly ImportOptions OfLoans = Named with { Segment = "segment", Exposure = "exposure" };

    private static readonly ImportOptions OfSnapshots = Named with
    {
        Period = "date",
        Exposure = "exposure",
        Default = null,
        Snapshots = new(),
    };

    private static readonly ImportOptions ByStatus = OfSnapshots with { Default = "default_flag" };

    private static readonly ImportOptions ByDates = OfSnapshots with
    {
        DefaultDate = "default_date",
        CureDate = "cure_date",
    };

    private static readonly Table Tape = Table.Of(
        "id text, granted date, region text, grade text, pd double, pd_2y double, pd_3y double, "
            + "default_date date, closed text",
        new LoanTape(seed: 3, loans: 1500).Csv()
    );

    private static readonly ImportOptions OfTape = new()
    {
        Id = "id",
        Grade = "grade",
        Pd = "pd",
        DefaultDate = "default_date",
        Loans = new("granted") { ExitDate = "closed" },
    };

    public static Table Loans { get; } =
        Table.Of(
            "id text, period int, segment text, grade text, pd decimal, exposure decimal, flag int, other double, "
                + "points int",
            File.ReadAllText(Servers.Loans)
        );

    public static Table Snapshots { get; } =
        Table.Of(
            "id text, date date, region text, grade text, pd real, exposure decimal, default_flag int, dpd int, "
                + "default_date date, cure_date text",
            Accounts.Snapshots()
        );

    public static Table Drivers { get; } =
        new(
            "id text, period int, grade text, grade_before_override text, pd double, flag int, region text, "
                + "income decimal, change real, points int, term text, sector int",
            RandomLoans()
        );

    public static Table Facilities { get; } =
        new(
            "id text, period int, segment text, grade text, pd double, exposure decimal, lgd double, flag int, "
                + "region text, agency text",
            RandomFacilities()
        );

    public static IReadOnlyDictionary<string, Scenario> All { get; } =
        new Dictionary<string, Scenario>
        {
            ["loans"] = new(Loans, OfLoans with { Lgd = "other" }),
            ["loans without ids"] = new(Loans, OfLoans with { Id = "none", Score = "points" }),
            ["loans, filtered"] = new(
                Loans,
                OfLoans with
                {
                    Where = ["segment!=sme", "period>=2022", "exposure>1000", "points<=800"],
                }
            ),
            ["4-byte PDs, from a bound"] = FourBytePds("pd>=0.01"),
            ["4-byte PDs, up to a bound"] = FourBytePds("pd<=0.1"),
            ["4-byte PDs, listed"] = FourBytePds("pd=0.01,10%"),
            ["numbers as text"] = Small(
                "text",
                Named with
                {
                    Where = ["size<5"],
                },
                "1,2022,A,0.5,0, 1.5/2,2022,A,0.5,1,/3,2022,A,0.5,0, /4,2022,A,0.5,1,7/5,2022,A,0.5,1,2e0"
            ),
            ["ids that differ in case, spaces or zeros"] = Small(
                "int",
                Named,
                "k1,2022,A,0.25,0,1/K1,2022,B,0.5,0,1/07,2022,A,0.25,0,1/7,2022,B,0.5,1,1/12E3,2022,A,0.25,0,1/"
                    + " k1,2023,B,0.5,0,1/K1 ,2023,B,0.5,0,1/07,2023,A,0.25,1,1/12000,2023,B,0.5,0,1"
            ),
            ["labels that differ in an accent"] = Small(
                "text",
                Named with
                {
                    Segment = "size",
                },
                "1,2022,A,0.25,0,Bar/2,2022,A,0.25,0,Bär/3,2022,Ä,0.25,1,Bar"
            ),
            ["a filter's value stays a value"] = Small(
                "text",
                Named with
                {
                    Where = [@"size=O'Neil,a\' OR 1=1 --,{fn user()};?@p,Größe"],
                },
                @"1,2022,A,0.5,0,O'Neil/2,2022,A,0.5,1,a\' OR 1=1 --/3,2022,A,0.5,0,{fn user()};?@p/"
                    + "4,2022,A,0.5,0,Größe/5,2022,B,0.5,1,x"
            ),
            ["snapshots by status"] = new(Snapshots, ByStatus with { Segment = "region" }),
            ["snapshots by days past due"] = new(
                Snapshots,
                OfSnapshots with
                {
                    Default = "dpd",
                    DefaultValue = ">=90",
                    HorizonMonths = 18,
                    Snapshots = new() { CohortEvery = PeriodUnit.Quarter, ExcludeWithdrawn = true },
                }
            ),
            ["snapshots, filtered"] = new(
                Snapshots,
                ByStatus with
                {
                    Where = ["region=north", "id!=K7,K8", "date<2023", "pd<=0.2"],
                }
            ),
            ["snapshots by dates"] = new(
                Snapshots,
                ByDates with
                {
                    Snapshots = new() { CohortEvery = PeriodUnit.Month, ObservedUntil = new(2022, 6, 15) },
                }
            ),
            ["snapshots by status or dates"] = new(Snapshots, ByDates with { Default = "default_flag" }),
            ["snapshots with events"] = new(
                Snapshots,
                ByDates with
                {
                    Snapshots = new() { CohortEvery = PeriodUnit.Quarter, ObservedUntil = new(2023, 9, 30) },
                }
            )
            {
                Events = Table.Of("id text, default_date text, cure_date date", Accounts.Events()),
            },
            ["events with ids as doubles"] = AsNumbers(idOfBook: "int", idOfEvents: "double"),
            ["snapshots with ids as doubles"] = AsNumbers(idOfBook: "double", idOfEvents: "text"),
            ["facilities"] = new(
                Facilities,
                OfLoans with
                {
                    Id = null,
                    MergeBy = "id",
                    Lgd = "lgd",
                    By = ["region"],
                    External = ["agency"],
                    Where = ["region!=east"],
                }
            ),
            ["facilities in snapshots"] = new(
                Facilities,
                OfLoans with
                {
                    Id = null,
                    MergeBy = "id",
                    Lgd = "lgd",
                    Snapshots = new(),
                    External = ["agency"],
                }
            ),
            ["dated loans"] = new(Tape, OfTape with { Segment = "region" }),
            ["dated loans by half-year, with drivers"] = new(
                Tape,
                OfTape with
                {
                    Loans = OfTape.Loans! with { ObservedUntil = new(2023, 4, 30), ExcludeWithdrawn = true },
                    HorizonMonths = 6,
                    By = ["region"],
                    Where = ["grade!=C"],
                }
            ),
            ["dated facilities"] = new(
                Tape with
                {
                    Rows = [.. Tape.Rows.Select((row, i) => Invariant($"K{i % 300}") + row[row.IndexOf(',')..])],
                },
                OfTape with
                {
                    Id = null,
                    MergeBy = "id",
                }
            ),
            ["drivers"] = new(
                Drivers,
                Named with
                {
                    GradeBeforeOverride = "grade_before_override",
                    By = ["region", "income", "change", "points", "term", "sector:labels"],
                    Where = ["region!=east"],
                }
            ),
            ["drivers of snapshots"] = new(
                Snapshots,
                ByStatus with
                {
                    Snapshots = new() { ExcludeWithdrawn = true },
                    By = ["region", "exposure", "dpd"],
                }
            ),
        };

    private static Scenario Small(string typeOfSize, ImportOptions options, string rows) =>
        new(new($"id text, period int, grade text, pd real, flag int, size {typeOfSize}", rows.Split('/')), options);

    /// <summary>In 4 bytes, 0.01 is a little less than 0.01, and 0.1 a little more than 0.1.</summary>
    private static Scenario FourBytePds(string filter) =>
        Small(
            "int",
            Named with
            {
                Where = [filter],
            },
            "1,2022,A,0.005,0,1/2,2022,B,0.01,0,1/3,2022,B,0.01,0,1/4,2022,C,0.1,1,1/5,2022,D,0.2,1,1"
        );

    /// <summary>As in a table that came from SAS, where ids, dates and flags are all doubles.</summary>
    private static Scenario AsNumbers(string idOfBook, string idOfEvents)
    {
        static string[] Rewritten(IEnumerable<string> rows) =>
            [.. rows.Select(row => "123450" + row[1..].Replace("-", "", StringComparison.Ordinal))];

        string columns = Snapshots
            .Columns.Replace("id text, date date", $"id {idOfBook}, date double", StringComparison.Ordinal)
            .Replace("default_date date", "default_date text", StringComparison.Ordinal)
            .Replace("default_flag int", "default_flag double", StringComparison.Ordinal);
        var events = Table.Of($"id {idOfEvents}, default_date double, cure_date int", Accounts.Events());
        return new(new(columns, Rewritten(Snapshots.Rows)), ByDates with { Default = "default_flag" })
        {
            Events = events with { Rows = Rewritten(events.Rows) },
        };
    }

    /// <summary>An obligor's rows disagree on everything, and their exposures are often equal.</summary>
    private static string[] RandomFacilities()
    {
        var random = new Random(6);
        string Any(params string[] values) => values[random.Next(values.Length)];
        string Row(int row)
        {
            int grade = random.Next(1, 6);
            double pd = row % 97 == 0 ? 1 : ((32 * grade) + random.Next(4)) / 4096.0;
            int defaulted = random.NextDouble() < pd ? 1 : 0;
            return Invariant($"K{random.Next(400)},{random.Next(2021, 2024)},{Any("large", "small")},G{grade},{pd},")
                + Invariant($"{Any("100", "250.5", "900")},{Any("0.25", "0.5")},{defaulted},")
                + $"{Any("north", "south", "east")},{Any("Baa3", "BB", "B1", "NR", "")}";
        }

        return [.. Enumerable.Range(0, 3000).Select(Row)];
    }

    private static string[] RandomLoans()
    {
        var random = new Random(5);
        string[] regions = ["North", " north", "South", "east", ""];
        string[] terms = ["12", "24", "0.5", "open", "NA"];
        string Row(int row)
        {
            int grade = random.Next(1, 6);
            int before = random.Next(10) == 0 ? random.Next(1, 6) : grade;

            // Every client prints such a PD to the last bit.
            double pd = row % 97 == 0 ? 1 : ((32 * grade) + random.Next(32)) / 4096.0;
            int defaulted = random.NextDouble() < pd ? 1 : 0;
            string income = row % 50 == 0 ? "" : Invariant($"{Math.Exp(8 + (4 * random.NextDouble())):F2}");
            double change = row % 7 == 0 ? 0 : random.NextDouble() - 0.4;
            return Invariant($"K{row / 2},{2022 + (row % 2)},G{grade},G{before},{pd},{defaulted},")
                + Invariant($"{regions[random.Next(5)]},{income},{change:F4},{random.Next(520, 900)},")
                + Invariant($"{terms[random.Next(5)]},{random.Next(100, 140)}");
        }

        return [.. Enumerable.Range(0, 4000).Select(Row)];
    }
}
