using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Values;

/// <summary>A table that gives labels other labels: old grades new ones, or grades an agency's ratings.</summary>
internal sealed record MapFile(GradeMap Map, InputRecord Record)
{
    public const string OfGradesRole = "grade-map";
    private const int MostRows = 10_000;

    /// <summary>Null where the options name none.</summary>
    public static MapFile? OfGrades(ImportOptions options, CancellationToken cancellation) =>
        options.GradeMap is { } path ? Read(path, OfGradesRole, options, _ => null, cancellation) : null;

    /// <summary>Null where the options name none.</summary>
    public static MapFile? OfOutsideRatings(ImportOptions options, CancellationToken cancellation)
    {
        static string? ProblemOf(GradeMapping row) =>
            row switch
            {
                { Until: not null } => "this map holds for all periods. Leave out the column until.",
                _ when Notches.Of(row.To) is null =>
                    $"'{LabelText.Shown(row.To)}' is not on {Notches.Scales}. Write it as BBB- or Baa3.",
                _ => null,
            };
        return options is { ExternalMap: { } path, External.Count: > 0 }
            ? Read(path, "external-map", options, ProblemOf, cancellation)
            : null;
    }

    private static MapFile Read(
        string path,
        string role,
        ImportOptions options,
        Func<GradeMapping, string?> problemOf,
        CancellationToken cancellation
    )
    {
        HashSet<string> names = [.. KnownNames.MapFrom, .. KnownNames.MapTo, .. KnownNames.MapUntil];
        using var files = new OpenFiles(cancellation);
        var request = new TableRequest(new() { Encoding = options.Encoding });
        SourceTable table = files.Open(
            path,
            request with
            {
                IsColumnName = name => names.Contains(ColumnName.Of(name).Whole),
            }
        );
        SourceColumn? Column(HashSet<string> own) => table.Columns.FirstOrDefault(c => own.Contains(c.Wording.Whole));
        InvalidInputException Refusal(string text, long? line = null) =>
            new((line is { } at ? table.Ask(Codes.BadMap, text, at) : table.Ask(Codes.BadMap, text)).SettledBy(role));

        if (Column(KnownNames.MapFrom) is not { } from || Column(KnownNames.MapTo) is not { } to)
            throw Refusal($"--{role} needs columns named from and to. {SourceColumn.AllOf(table)}");
        SourceColumn? until = Column(KnownNames.MapUntil);

        int count = 0;
        List<Row> lines = table.Passes.Load(table, row => !row.IsBlank && ++count <= MostRows);
        if (count is 0 or > MostRows)
        {
            throw Refusal(
                Invariant($"a map has from 1 to {MostRows:N0} rows. Give one row for each label that changes.")
            );
        }

        GradeMapping MappingIn(Row line)
        {
            string? last = until is null || Words.IsMissing(line.Text(until.Index)) ? null : line.Text(until.Index);
            var row = new GradeMapping(line.Text(from.Index), line.Text(to.Index), last);
            string? problem =
                row.From == "" || row.To == "" ? "a label is missing. Fill in from and to." : problemOf(row);
            return problem is null ? row : throw Refusal(problem, line.Line);
        }

        GradeMapping[] rows = [.. lines.Select(MappingIn)];
        if (GradeMap.Conflict(rows) is var (first, second))
        {
            string text =
                $"'{LabelText.Shown(rows[second].From)}' goes to '{LabelText.Shown(rows[second].To)}' here, but to "
                + Invariant($"'{LabelText.Shown(rows[first].To)}' on {table.RowWord} {lines[first].Line}. ")
                + "Keep one of the two rows."
                + (role == OfGradesRole ? " For a grade that was split, map its new parts to the old grade." : "");
            throw Refusal(text, lines[second].Line);
        }

        Dictionary<string, string> used = new() { ["from"] = from.Name, ["to"] = to.Name };
        if (until is not null)
            used["until"] = until.Name;
        return new(new(rows), table.Record(role, rows.Length, used, []));
    }
}
