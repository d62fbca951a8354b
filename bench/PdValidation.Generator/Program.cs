using System.Globalization;
using PdValidation.Generator;

const string Usage = """
    Writes a generated loan book. The same arguments give the same file.

      PdValidation.Generator FILE [ROWS] [--example] [--snapshots | --tape | --stages]

    Without --example: the benchmark's book of 5 years, 3 segments and 20 grades (10,000,000 rows unless given).
    A FILE that ends in .parquet or .sas7bdat holds that book in that format.
    With --example: a CSV file of 4 years and 10 grades, with a challenger's PD and points (6,000 rows unless given).
    With --snapshots: a CSV file of 36 month-ends and 20 grades, or with --example too of 37 and 6.
    With --tape: a CSV file of loans with dates of their own and a five-year PD curve.
    With --stages: a CSV file of 29 quarter-ends with IFRS 9 stages (14,500 rows unless given).
    """;

bool example = args.Contains("--example");
string[] words = [.. args.Where(word => word is not ("--example" or "--snapshots" or "--tape" or "--stages"))];
bool snapshots = args.Contains("--snapshots");
int rows = (example, snapshots) switch
{
    _ when args.Contains("--stages") => 500 * 29,
    (true, true) => 250 * 37,
    (true, false) => 6000,
    (false, true) => 36_000_000,
    _ => 10_000_000,
};
if (
    words.Length is < 1 or > 2
    || words[0].StartsWith('-')
    || (
        words.Length == 2
        && !(int.TryParse(words[1], NumberStyles.None, CultureInfo.InvariantCulture, out rows) && rows >= 100)
    )
)
{
    Console.Error.WriteLine(Usage);
    return 2;
}

if (args.Contains("--tape"))
{
    LoanTapeFile file = example
        ? new(rows, grades: 6, typicalPd: 0.04, hasOwnPds: false)
        : new(rows, grades: 20, typicalPd: 0.015, hasOwnPds: true);
    file.Write(words[0]);
    return 0;
}

if (args.Contains("--stages"))
{
    new StagedFile(rows / 29, quarters: 29).Write(words[0]);
    return 0;
}

if (snapshots)
{
    SnapshotFile file = example
        ? new(rows / 37, 37, grades: 6, typicalPd: 0.04)
        : new(rows / 36, 36, grades: 20, typicalPd: 0.015);
    file.Write(words[0]);
    return 0;
}

var design = example
    ? new BookDesign(Years: 4, Grades: 10, PdDigits: 4, WithChallenger: true)
    : new BookDesign(Years: 5, Grades: 20, PdDigits: 6, WithChallenger: false);
string ending = example ? ".csv" : Path.GetExtension(words[0]);
var loans = new LoanBook(design, rows / design.Years).Loans();
if (ending == ".parquet")
    ParquetFile.Write(words[0], loans);
else if (ending == ".sas7bdat")
    SasFile.Write(words[0], loans);
else
    CsvFile.Write(words[0], loans, design.WithChallenger);
return 0;
