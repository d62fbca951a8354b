using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

public class MergingTests : ReadingTest
{
    private static readonly ImportOptions ByPartner = new() { MergeBy = "partner" };

    [Fact]
    public void Obligor_HasTheRiskiestRating_AnyDefault_AndTheLargestRowsSegment()
    {
        var book = Read(
            "partner,segment,grade,pd,default,exposure,lgd,region,agency / K1,Trade,A,0.01,1,300,0.2,West,NR / "
                + "K1,Ships,B,0.02,0,100,0.6,East, / K1,Ships,A,0.01,0,100,0.2,East,Ba1 / K2,Ships,A,0.01,0,50,0.5,East,",
            ByPartner with
            {
                By = ["region"],
                External = ["agency"],
            }
        );

        var merged = book.Cohorts("Trade")[0].Grades[1];
        Assert.Equal(
            ("B", 1, 1, 0.02, 500),
            (merged.Grade, merged.Obligors, merged.Defaults, merged.Pd, merged.Exposure)
        );
        Assert.Equal(0.28, merged.Lgd ?? 0, 1e-12);
        Assert.Equal(1, book.Drivers[0].Periods[0].ByValue[1][1].Obligors);
        Assert.Equal(["K1"], Assert.Single(book.Cohorts()[0].OutsideRatings).Ids);
        var account = Assert.Single(book.Review.Merged);
        Assert.Equal(
            (4, 2, 1, 1, 1),
            (
                account.Rows,
                account.Obligors,
                account.WithSeveralRows,
                account.WithOtherRatings,
                account.WithOtherOutcomes
            )
        );
    }

    [Theory]
    [InlineData("grade,pd", "AA,0.0003", "AA-,0.0003", "AA-")]
    [InlineData("grade,pd", "R2,0.05", "R10,0.01", "R2")]
    [InlineData("grade,pd", "NR,", "BBB,0.01", "BBB")]
    [InlineData("grade,pd", ",", "BBB,0.01", "BBB")]
    [InlineData("grade", "R2", "R10", "R10")]
    [InlineData("grade", "BBB", "A-", "BBB")]
    public void Riskiest_GoesByPd_AndThenByGrade(string columns, string first, string second, string expected)
    {
        foreach (var (a, b) in new[] { (first, second), (second, first) })
        {
            var book = Read($"partner,{columns},default / K1,{a},0 / K1,{b},0", ByPartner);
            Assert.Equal(expected, Assert.Single(book.Grades));
        }
    }

    [Fact]
    public void OneFacilityInDefault_TakesTheObligorOut_AndIntoTheReturn()
    {
        var book = Read("partner,grade,pd,default / K1,A,0.01,0 / K1,D,1,1 / K1,D,1,1 / K2,A,0.01,0", ByPartner);

        Assert.Equal(1, book.Cohorts()[0].Total.Obligors);
        var row = Assessment.Validator.Validate(book).Results.Single(r => r.Other == "100.00 (default)");
        Assert.Equal((1, null), (row["obligors"], row["default_rate"]));
    }

    [Fact]
    public void RowsInAnyOrderOrFile_GiveTheSameBook()
    {
        var random = new Random(1);
        string[] rows =
        [
            .. Enumerable
                .Range(0, 5000)
                .Select(_ =>
                    Invariant($"K{random.Next(900)},{random.Next(2022, 2024)},S{random.Next(3)},G{random.Next(1, 4)},")
                    + Invariant($"0.0{random.Next(1, 4)},{random.Next(40) / 39},{random.Next(3) * 0.1}")
                ),
        ];
        string File(IEnumerable<string> some, string name) =>
            Write("partner,period,segment,grade,pd,default,exposure\n" + string.Join('\n', some), name);

        var whole = ReadPath(File(rows, "all.csv"), ByPartner);
        var split = PortfolioReader.ReadFiles(
            [File(rows[2000..].Reverse(), "a.csv"), File(rows[..2000], "b.csv")],
            ByPartner
        );

        int pairs = rows.DistinctBy(row => string.Join(',', row.Split(',')[..2])).Count();
        Assert.Equal(pairs, whole.Cohorts().Sum(cohort => cohort.Total.Obligors));
        foreach (string? segment in whole.Segments.Prepend(null))
        {
            Assert.Equal(
                whole.Cohorts(segment).Select(c => c.Grades),
                split.Portfolio.Cohorts(segment).Select(c => c.Grades)
            );
        }
    }

    [Fact]
    public void DatesOfOnePeriod_AreMerged()
    {
        const string Rows = "partner,date,grade,default / K1,01/02/2023,A,0 / K1,03/13/2023,B,0 / K1,04/01/2023,A,1";

        var book = Read(Rows, ByPartner with { PeriodUnit = PeriodUnit.Quarter });

        Assert.Equal(["2023-Q1 2", "2023-Q2 1"], book.Review.Merged.Select(m => $"{m.Period} {m.Rows}"));
    }

    [Fact]
    public void Snapshots_FollowTheObligor_IntoALaterFacility()
    {
        var book = Read(
            "partner,account_id,date,grade,dpd / K1,1,2022-12-31,A,0 / K1,2,2022-12-31,B,0 / K2,3,2022-12-31,A,0 / "
                + "K1,1,2023-12-31,A,0 / K1,4,2023-12-31,A,95 / K2,5,2023-12-31,B,0",
            ByPartner with
            {
                Snapshots = new(),
                Default = "dpd",
                DefaultValue = ">=90",
            }
        );

        Assert.Equal(
            [("A", 1L, 0L), ("B", 1, 1)],
            book.Cohorts()[0].Grades.Select(g => (g.Grade, g.Obligors, g.Defaults))
        );
        Assert.Equal(new Reconciliation("2022-12-31", 0, 0, 1, 0, 1), book.Reconciliations[0]);
    }

    [Fact]
    public void DefaultEvents_MustNameTheObligor()
    {
        var events = new SnapshotOptions
        {
            DefaultEvents = Write("account_id,default_date / 1,2023-05-01", "events.csv"),
        };
        const string Rows = "partner,account_id,date,grade / 2,1,2022-12-31,A / 1,2,2022-12-31,A / 1,2,2023-12-31,A";

        AssertRefused(() => Read(Rows, ByPartner with { Snapshots = events }), "events.csv", "'partner'");
    }

    /// <summary>K1's second loan defaults within its own year, and K2's only after it.</summary>
    [Fact]
    public void Loans_AreMergedByYear_EachWithItsOwnWindow()
    {
        var book = Read(
            "partner,granted,grade,default_date / K1,2021-01-15,B, / K1,2021-11-15,A,2022-06-01 / "
                + "K2,2021-02-01,A,2022-06-01 / K2,2021-03-01,A, / K2,2022-01-10,A,",
            ByPartner with
            {
                Loans = new("granted") { ObservedUntil = new(2023, 12, 31) },
            }
        );

        Assert.Equal([(1L, 0L), (1, 1)], book.Cohorts()[0].Grades.Select(g => (g.Obligors, g.Defaults)));
        Assert.Equal(["2021 4 2", "2022 1 1"], book.Review.Merged.Select(m => $"{m.Period} {m.Rows} {m.Obligors}"));
    }

    [Fact]
    public void StageThree_OnAnyFacility_IsADefault_AndTheCurveIsTheRiskiestRows()
    {
        var book = Read(
            "partner,date,grade,pd1,pd2,stage / K1,2022-12-31,A,0.01,0.5,1 / K1,2022-12-31,B,0.02,0.04,1 / "
                + "K1,2023-12-31,B,0.02,0.04,1 / K1,2023-12-31,A,0.01,0.5,3",
            ByPartner with
            {
                Snapshots = new() { Stage = "stage" },
                PdCurve = ["pd1", "pd2"],
            }
        );

        var total = book.Cohorts()[0].Total;
        Assert.Equal((1, 1, 0.02), (total.Obligors, total.Defaults, total.Pd));
    }

    /// <summary>The later action on the safer facility must not replace the rating of the riskier.</summary>
    [Fact]
    public void History_HasTheRiskiestRatingInForce()
    {
        var book = Read(
            "partner,facility_id,date,grade / K1,1,2020-03-01,BB / K1,2,2020-09-01,A / K1,2,2021-05-01,NR / "
                + "K1,1,2022-05-01,D / K2,3,2020-01-01,A / K2,3,2022-12-31,A",
            ByPartner with
            {
                History = new(),
            }
        );

        Assert.Equal([(1L, 0L), (1, 1)], book.Cohorts().Select(c => (c.Grades[1].Obligors, c.Grades[1].Defaults)));
    }

    [Fact]
    public void Models_EachGiveTheirRiskiestRating()
    {
        string path = Write("partner,old,new,default / K1,0.01,0.04,0 / K1,0.03,0.02,1 / K2,0.02,0.03,0");

        var sample = PortfolioReader.ReadModels([path], ["old:pd", "new:pd"], ByPartner).Samples[0];

        Assert.Equal(
            [
                [0.02, 0.03],
                [0.03, 0.04],
            ],
            sample.Models.Select(model => model.Risks.Order().ToArray())
        );
    }

    [Theory]
    [InlineData("partner,grade,pd,default / K1,A,0.01,0 / K1,A,x,0", "line 3", "'x'")]
    [InlineData("partner,grade,pd,default / K1,A,0.01,0 / K1,A,0.01,7", "line 3", "'7'")]
    [InlineData("partner,grade,pd,default / K1,A,0.01,0 / ,A,0.01,0", "line 3", "gives no id")]
    [InlineData("partner,grade,obligors,defaults / K1,A,10,1", "--merge-by", "counts")]
    [InlineData("client,grade,default / K1,A,0", "'partner'", "--merge-by")]
    public void BadInput_IsRefused(string text, string place, string cause) =>
        AssertRefused(() => Read(text, ByPartner), place, cause);

    [Fact]
    public void RepeatedId_OffersMerging()
    {
        var refusal = Assert.Throws<InvalidInputException>(() =>
            Read("id,period,grade,default / 1,2022,A,0 / 1,2022,A,1")
        );

        Assert.Equal(new SettingChoice("merge-by", "id"), refusal.Question.Answers[0].Settings[0]);
    }

    [Fact]
    public void UnmergedFacilities_AreDoubted_AndMergingIsTheLikeliestAnswer()
    {
        var concern = Assert.Single(ReadPath(Example("facilities-generated.csv")).Review.Concerns, c =>
            c.Doubts != Doubts.None
        );

        Assert.Equal(new SettingChoice("merge-by", "partner_no"), concern.Question.Answers[0].Settings[0]);
    }
}
