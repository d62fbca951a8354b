using PdValidation.Import.Cells;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Layout;

/// <summary>A tidy table: one header, and below it a row for each obligor or group of them.</summary>
/// <param name="Name">As the user gave it.</param>
/// <param name="Header">The names of its columns.</param>
/// <param name="Rows">Below the header.</param>
internal sealed record SourceTable(string Name, Header Header, RowSource Rows)
{
    /// <summary>The first rows. Only layouts look at them; plans and checks go by <see cref="Passes"/>.</summary>
    public IReadOnlyList<Row> Sample => Rows.Sample;

    /// <summary>Reads the book that this table is part of.</summary>
    public Passes Passes
    {
        get => field ?? throw new InvalidOperationException("The table is part of no book yet.");
        init;
    }

    /// <summary>Of all the rows of that book.</summary>
    public BookProfile Profile => Passes.Profile;

    public IEnumerable<SourceColumn> Columns => Header.Names.Select((name, index) => new SourceColumn(index, name));

    /// <summary>How the source is stored and laid out, as sentences for the audit trail.</summary>
    public string Format { get; init; } = "";

    /// <summary>What was done to make it tidy, each step as a sentence for the audit trail.</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];

    /// <summary>The character between fields; null where the source is not text.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Tells the sheets of one file apart, and partitions that hold the same bytes.</summary>
    public string Part { get; init; } = "";

    /// <summary>The grades from the safest, where the layout shows their order and no PDs do.</summary>
    public IReadOnlyList<string>? GradeOrder { get; init; }

    public IReadOnlyList<Caution> LayoutCautions { get; init; } = [];

    /// <summary>The warnings about the format and the layout.</summary>
    public IEnumerable<Caution> Cautions => Rows.Cautions.Concat(LayoutCautions);

    public string RowWord => RowWordFor(Delimiter);

    public static string RowWordFor(char? delimiter) => delimiter is null ? "row" : "line";

    public bool IsCopyOf(SourceTable other) => Part == other.Part && Rows.Sha256 == other.Rows.Sha256;

    public SourceTable Noted(string step) => this with { Steps = [.. Steps, step] };

    public SourceTable Warned(Caution caution) => this with { LayoutCautions = [.. LayoutCautions, caution] };

    /// <summary>Whether some column's name fits a role, at least as well as is asked.</summary>
    public bool Has(TableRequest request, Role role, Certainty least = Certainty.LastResort) =>
        Header.Names.Select(request.FitOf).Any(fit => fit.Role == role && fit.Certainty <= least);

    /// <summary>What a rule says of a column. All the rows will be held to it.</summary>
    public T Guess<T>(SourceColumn column, Func<ColumnProfile, T> rule) => Passes.Guess(book => rule(book.Of(column)));

    /// <summary>The audit trail's entry for a table that is read beside the book, such as a scale.</summary>
    public InputRecord Record(string use, long rows, Dictionary<string, string> columns, IEnumerable<string> notes) =>
        new(Name, Rows.Sha256, rows, 0, columns, [Format, .. notes]) { Role = use };

    /// <summary>A question about the table, or about one of its columns. The text follows the table's name.</summary>
    public Question Ask(string code, string text, SourceColumn? column = null) =>
        new(code, $"{Name}: {text}") { File = Name, Column = column?.Name };

    /// <summary>A question about a row, or about a cell. The text follows its place.</summary>
    public Question Ask(string code, string text, long line, SourceColumn? column = null) =>
        new(code, PlaceOf(line, column) + text)
        {
            File = Name,
            Line = line,
            Column = column?.Name,
        };

    /// <summary>A question about a bad cell, with any setting that would make it good.</summary>
    public Question Ask(Row row, RowFault fault)
    {
        string text = $"'{LabelText.Shown(row.Text(fault.Column!.Index))}' {fault.Problem}";
        Question question = Ask(Codes.BadRow, text, row.Line, fault.Column);
        return fault.Remedy is var (setting, values) ? question.SettledBy(setting, values) : question;
    }

    /// <summary>A refusal that no setting settles. The text follows the table's name.</summary>
    public InvalidInputException Refusal(string text) => new($"{Name}: {text}");

    /// <summary>The same for a cell. The problem follows its place and its value.</summary>
    public InvalidInputException Refusal(Row row, SourceColumn column, string problem) =>
        new($"{PlaceOf(row.Line, column)}'{LabelText.Shown(row.Text(column.Index))}' {problem}");

    /// <summary>The refusal for want of a role's column, with those that may be it.</summary>
    public InvalidInputException Lacks(Role role, string text, params IEnumerable<SourceColumn> likely) =>
        new(Ask(Codes.MissingColumn, text).SettledBy(role.Name, likely.Select(column => column.Name)));

    /// <summary>The refusal where several columns fit a role alike.</summary>
    public InvalidInputException WhichColumn(Role role, string noun, string[] names)
    {
        string text =
            $"the {noun} could be in any of the columns {LabelText.Listed(names)}. "
            + $"Name one with {role.Flag}, or give {role.Flag} none.";
        return new(Ask(Codes.WhichColumn, text).SettledBy(role.Name, [.. names, "none"]));
    }

    /// <summary>The opening of a message about a row, or about a cell.</summary>
    public string PlaceOf(long line, SourceColumn? column = null)
    {
        string cell = column is null ? "" : $", column '{LabelText.Shown(column.Name)}'";
        return Invariant($"{Name}, {RowWord} {line}{cell}: ");
    }
}
