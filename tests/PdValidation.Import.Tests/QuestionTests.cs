using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Tests;

/// <summary>Columns by their words and their values, and what is asked where neither tells.</summary>
public class QuestionTests : ReadingTest
{
    [Theory]
    [InlineData("rating_grade,avg_predicted_pd,population,n_default_12m / A,0.1,50,4", "grade pd obligors defaults")]
    [InlineData("RATING_KL,PD_1J,Ausfallkennzeichen / A,0.1,0", "grade pd default")]
    [InlineData(
        "Berichtsjahr,Risikostufe,Anzahl Kreditnehmer,Anzahl Ausfälle / 2023,A,50,4",
        "period grade obligors defaults"
    )]
    [InlineData("obs_dt,final_rating,pd_ttc,default_within_12_months / 2023-12-31,A,0.1,0", "period grade pd default")]
    [InlineData("grade,number.of.people,number.of.defaults / A,50,4 / B,40,6", "grade obligors defaults")]
    [InlineData(
        "grade,n_contracts,p_value,previous_default_flag,default_next_12m / A,3,0.5,1,0 / A,2,0.1,0,1",
        "grade - - - default"
    )]
    public void Read_NamesOfKnownWords_NeedNoFlag(string text, string roles)
    {
        var (book, inputs) = Import(text);
        var roleOf = inputs[0].Columns.ToDictionary(pair => pair.Value, pair => pair.Key);
        Assert.Equal(
            roles.Split(' '),
            text.Split(" / ")[0].Split(',').Select(name => roleOf.GetValueOrDefault(name, "-"))
        );
        Assert.Empty(book.Warnings);
    }

    [Theory]
    [InlineData(1, Doubts.None)]
    [InlineData(3, Doubts.All)]
    internal void Read_NamesThatSayNothing_AreGuessed_AndDoubtedUnlessTheFiguresAgree(int times, Doubts doubts)
    {
        Portfolio book = Read(
            $"v1,v2,v3,v4 / a,0.01,900,{9 * times} / b,0.03,800,{24 * times} / c,0.1,400,{40 * times}"
        );

        Assert.Equal($"a 900/{9 * times}@0.01", Snapshot.Grades(book.Cohorts()[0]).Split(',')[0]);
        Concern concern = Assert.Single(book.Review.Concerns);
        Assert.Equal((Codes.GuessedColumn, doubts), (concern.Question.Code, concern.Doubts));
        Assert.Equal("grade=v1 pd=v2 obligors=v3 defaults=v4", Answers(concern.Question)[0]);
    }

    [Theory]
    [InlineData("x,Ausfallwahrsch. (%),AUSF_12M", "pd=Ausfallwahrsch. (%) default=AUSF_12M")]
    [InlineData("x,v (%),w", "pd=v (%) default=w")]
    public void Read_SeveralColumnsOfFractions_TheOneThatRanksIsTaken(string header, string answer)
    {
        var draw = new Random(3);
        string Loan(int row) =>
            Invariant(
                $" / {draw.NextDouble():F2},{2 + (row % 30)},{(100 * draw.NextDouble() < 2 + (row % 30) ? 1 : 0)}"
            );
        Portfolio book = Read(header + string.Concat(Enumerable.Range(0, 3000).Select(Loan)));

        Assert.Equal(answer, Answers(Assert.Single(book.Questions))[0]);
        Assert.Equal(Doubts.None, book.Review.Doubts);
    }

    [Fact]
    public void Read_FlagThatDoesNotGoWithTheRisk_IsOnlyProposed()
    {
        Portfolio book = Read(
            "grade,v" + string.Concat(Enumerable.Range(0, 600).Select(row => $" / G{row % 5},{(row % 3 == 0 ? 1 : 0)}"))
        );

        Assert.False(book.HasOutcomes);
        Assert.Empty(book.Warnings);
        Assert.Contains("'v' may hold the defaults", Assert.Single(book.Review.Hints));
    }

    [Theory]
    [InlineData("grade,pd_a,pd_b / A,0.1,0.2", Codes.WhichColumn, null, null, "pd=pd_a|pd=pd_b|pd=none")]
    [InlineData("grade,pd / A,0.1 / B,2.5", Codes.BadRow, 3L, "pd", "pd-unit=percent|pd-unit=bps")]
    [InlineData("grade,pd / A,0.1 / B,x", Codes.BadRow, 3L, "pd", "skip-bad-rows=")]
    [InlineData("id,zeit,grade / 1,2021,A / 1,2022,B", Codes.RepeatedId, 3L, "id", "period=zeit|merge-by=id|id=none")]
    [InlineData("grade,default / A,K / A,K / A,X", Codes.BadRow, 2L, "default", "default-value=X")]
    [InlineData("v / x / y / z", Codes.MissingColumn, null, null, "grade=v")]
    public void Read_Refusal_IsAQuestion(string text, string code, long? line, string? column, string answers)
    {
        Question question = Assert.Throws<InvalidInputException>(() => Read(text)).Question;

        Assert.Equal(
            (code, PathOf("data.csv"), line, column),
            (question.Code, question.File, question.Line, question.Column)
        );
        Assert.Equal(answers.Split('|'), Answers(question));
        Assert.Equal(answers.Split('=')[0], question.Setting);
    }

    [Theory]
    [InlineData("grade,state / A,Paid / A,Charged Off", "default=state default-value=Charged Off")]
    [InlineData("grade,n,d,set / A,90,1,development / A,80,2,out-of-time", "where=set=out-of-time")]
    [InlineData("grade,POR_PD_REG / A,0.4 / B,2.5 / C,9", "pd=POR_PD_REG pd-unit=percent")]
    [InlineData("grade,status 12m / A,x / A,x / B,z", "default=status 12m default-value=z")]
    [InlineData("period,grade / 22461,A / 22826,A", "date-order=sas")]
    public void Read_Warning_OffersItsLikeliestAnswer(string text, string answer) =>
        Assert.Equal(answer, Answers(Assert.Single(Read(text).Questions))[0]);

    [Theory]
    [InlineData("Outside policy: Charged Off", Doubts.Outcomes)]
    [InlineData("Not charged off", Doubts.None)]
    internal void Read_SurvivingStatusThatHoldsTheDefaultValue_IsDoubted(string status, Doubts doubts)
    {
        var options = new ImportOptions { Default = "s", DefaultValue = "Charged Off" };
        Assert.Equal(doubts, Read($"grade,s / A,Charged Off / A,Paid / A,{status}", options).Review.Doubts);
    }

    [Fact]
    public void Read_ChancesOfSurvival_AreDoubted() =>
        Assert.Contains("survival", Assert.Single(Read("grade,pd,n,d / A,0.9,900,80 / B,0.99,900,9").Warnings));

    // 22461 days after 1 January 1960 is 30 June 2021, by Python's datetime; times 86,400 it is that day's midnight.
    [Theory]
    [InlineData("062021", null)]
    [InlineData("62021", null)]
    [InlineData("22461", DateOrder.Sas)]
    [InlineData("1940630400", DateOrder.Sas)]
    public void Read_DatesAsNumbers(string date, DateOrder? order) =>
        Assert.Equal(
            "2021-06",
            Read($"date,grade / {date},A", new() { DateOrder = order, PeriodUnit = PeriodUnit.Month }).Periods[0].Label
        );

    [Fact]
    public void Read_ColumnThatRestatesTheRating_IsNoSource()
    {
        string[] ratings = ["A", "BBB", "BB", "B"];
        string Action(int id, int year) =>
            $" / {id},{2015 + year}-03-1{id},{ratings[(id + (year % 2)) % 4]},{(id + (year % 2)) % 4}";
        var rows = Enumerable.Range(1, 8).SelectMany(id => Enumerable.Range(0, 4).Select(year => Action(id, year)));
        Assert.Empty(
            Read($"id,date,rating,x{string.Concat(rows)} / 9,2022-01-01,D,9", new() { History = new() }).Warnings
        );
    }

    [Fact]
    public void Read_FromToTable_LosesNoRowToASum()
    {
        string[] states = ["R1", "R2", "R3", "R4", "Watch"];
        for (int seed = 0; seed < 30; seed++)
        {
            var draw = new Random(seed);
            var moves = states.SelectMany(from => states.Select(to => (from, to, Count: draw.Next(1, 6)))).ToArray();
            Portfolio book = Read(
                "grade,later,count" + string.Concat(moves.Select(move => $" / {move.from},{move.to},{move.Count}"))
            );
            Assert.Equal(moves.Sum(move => move.Count), book.Cohorts()[0].Total.Obligors);
        }
    }

    [Fact]
    public void ReadModels_LabelsOfDefaultAndExit_AreThoseOfValidate()
    {
        string path = Write("a,b,default / 1,1,0 / 2,2,1 / 3,2,0 / 9,3,1 / 8,1,0");
        var options = new ImportOptions { DefaultLabels = "9", WithdrawnLabels = "8" };

        RatedSample sample = Assert.Single(PortfolioReader.ReadModels([path], ["a:grade", "b:grade"], options).Samples);

        Assert.Equal(["1", "2", "3"], sample.Models[0].Grades);
        Assert.Equal((4, 1), (sample.Obligors.Sum(), sample.Defaults.Sum()));
        Assert.Single(sample.Models[0].Risks, double.IsNaN);
    }

    private static string[] Answers(Question question) =>
        [
            .. question.Answers.Select(answer =>
                string.Join(' ', answer.Settings.Select(choice => $"{choice.Name}={choice.Value}"))
            ),
        ];
}
