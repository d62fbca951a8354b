using PdValidation.Import;

namespace PdValidation.Runs.Settings;

/// <summary>How a file is stored, and where its table stands.</summary>
internal static class FormatSettings
{
    private static readonly Setting Delimiter = new(
        "input",
        "delimiter",
        "CHARACTER",
        "What separates the fields: a character, or comma, semicolon, tab, pipe or space."
    );
    private static readonly Setting Encoding = new(
        "input",
        "encoding",
        "NAME",
        "The code page of a text or SAS file, such as windows-1251."
    );
    private static readonly Setting Sheet = new(
        "input",
        "sheet",
        "NAME",
        "The sheet of a workbook, by name or number."
    );

    private static readonly Setting BackslashQuotes = new(
        "input",
        "backslash-quotes",
        null,
        "A quote inside a quoted field follows a backslash. Needed only if the start of the file does not show it."
    );
    private static readonly Setting NoHeader = new(
        "input",
        "no-header",
        null,
        "The first row is data. Name the columns by number, as in --grade 1."
    );
    private static readonly Setting PeriodFromName = new(
        "input",
        "period-from-name",
        null,
        "Each file holds one period, which its name gives, as in ratings_2023.csv."
    );
    private static readonly Setting Parts = new(
        "input",
        "parts",
        "periods|segments",
        "What the sheets, blocks or groups of columns stand for, where their labels are no dates."
    );
    private static readonly Setting DefaultRate = new(
        "input",
        "default-rate",
        "COLUMN",
        "The observed default rates, in a table that does not count its defaults."
    );
    private static readonly Setting HiddenRows = new(
        "input",
        "hidden-rows",
        "read|skip",
        "What to do with the rows of a sheet that are hidden or filtered out."
    );
    private static readonly Setting TimeZone = new(
        "input",
        "time-zone",
        "ZONE",
        "In which timestamps with a zone are dated, such as +01:00 or UTC."
    );

    public static Setting[] All { get; } =
    [Delimiter, Encoding, BackslashQuotes, Sheet, HiddenRows, NoHeader, PeriodFromName, Parts, DefaultRate, TimeZone];

    public static ImportOptions Apply(Options options, ImportOptions import) =>
        import with
        {
            Delimiter = ReadDelimiter(options),
            Encoding = options.Text(Encoding),
            Sheet = options.Text(Sheet),
            BackslashQuotes = options.Switch(BackslashQuotes),
            HiddenRows = options.Choice<HiddenRows>(HiddenRows),
            NoHeader = options.Switch(NoHeader),
            PeriodFromName = options.Switch(PeriodFromName),
            Parts = options.Choice<PartsAre>(Parts),
            DefaultRate = options.Text(DefaultRate),
            TimeZone = options.Text(TimeZone),
        };

    private static char? ReadDelimiter(Options options) =>
        options.Text(Delimiter)?.ToLowerInvariant() switch
        {
            null => null,
            "comma" => ',',
            "semicolon" => ';',
            "tab" or @"\t" => '\t',
            "pipe" => '|',
            "space" => ' ',
            [var character] when char.IsAscii(character) && !char.IsAsciiLetterOrDigit(character) && character != '"' =>
                character,
            var other => throw options.Refusal(
                Delimiter,
                $"must be one punctuation mark, or comma, semicolon, tab, pipe or space, not '{other}'."
            ),
        };
}
