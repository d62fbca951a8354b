using System.Text;
using MathNet.Numerics.Random;

namespace PdValidation.Generator;

/// <summary>
/// Quarter-end snapshots with IFRS 9 stages, of a book of constant size. A grade's risk is the same in every year,
/// while the curves of <c>examples/ifrs9-curves.csv</c> let it fall by half after the first.
/// </summary>
internal sealed class StagedFile(int accounts, int quarters)
{
    private const int Seed = 20240104;
    private const double QuarterlyExits = 0.035;
    private const double ShareForeseen = 0.7;
    private const double FalseAlarms = 0.02;
    private const double QuarterlyReturns = 0.3;

    private static readonly double[] Pds = [0.02, 0.05, 0.1, 0.2];

    private readonly Random random = new Xoshiro256StarStar(Seed, threadSafe: false);
    private int lastId;

    public void Write(string path)
    {
        using var file = new StreamWriter(path, append: false, new UTF8Encoding(false));
        file.NewLine = "\n";
        file.WriteLine("id,date,grade,stage");
        Account[] book = [.. Enumerable.Range(0, accounts).Select(_ => NewAccount())];
        for (int quartersLeft = quarters - 1; quartersLeft >= 0; quartersLeft--)
        {
            DateOnly day = new DateOnly(2025, 1, 1).AddMonths(-3 * quartersLeft).AddDays(-1);
            foreach (var (i, account) in book.Index())
            {
                file.WriteLine(
                    FormattableString.Invariant($"{account.Id},{day:yyyy-MM-dd},R{account.Grade + 1},{account.Stage}")
                );
                book[i] = AQuarterOlder(account);
            }
        }
    }

    private Account AQuarterOlder(Account account)
    {
        if (account.Stage == 3 || random.NextDouble() < QuarterlyExits)
            return NewAccount();

        int toDefault = account.QuartersToDefault - 1;
        bool isWatched =
            toDefault <= account.QuartersOfWarning
            || (account.Stage == 2 ? random.NextDouble() >= QuarterlyReturns : random.NextDouble() < FalseAlarms);
        int performingStage = isWatched ? 2 : 1;
        return account with { QuartersToDefault = toDefault, Stage = toDefault == 0 ? 3 : performingStage };
    }

    private Account NewAccount()
    {
        int grade = random.Next(Pds.Length);
        double years = Math.Log(1 - random.NextDouble()) / Math.Log(1 - Pds[grade]);
        int warning = random.NextDouble() < ShareForeseen ? random.Next(1, 6) : 0;
        return new(++lastId, grade, Stage: 1, QuartersToDefault: 1 + (int)(4 * years), warning);
    }

    private readonly record struct Account(int Id, int Grade, int Stage, int QuartersToDefault, int QuartersOfWarning);
}
