using PdValidation.Import.Cells;
using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Values;

/// <summary>
/// A rating scale read from a table: the grades in order, with their PDs and the bounds of their PD bands if it has
/// them.
/// </summary>
internal sealed record ScaleFile(RatingScale Scale, InputRecord Record)
{
    /// <summary>The keys of the grades of default, which the scale itself is without.</summary>
    public IReadOnlySet<string> DefaultGrades { get; private init; } = new HashSet<string>();

    /// <summary>The bands of a scale that grades scores.</summary>
    public RiskBands? ScoreBands { get; private init; }

    /// <summary>Each grade's PD for each year ahead, by its key; null unless the scale holds the PD curve.</summary>
    public IReadOnlyDictionary<string, double[]>? Curves { get; private init; }

    public static ScaleFile? Read(ImportOptions options, bool dataHavePds, CancellationToken cancellation)
    {
        if (options.Scale is null)
            return null;
        using var files = new OpenFiles(cancellation);
        var own = new ImportOptions
        {
            Grade = Role.Grade.NamedIn(options),
            Pd = options.PdCurve.Count > 0 ? options.PdCurve[0] : Role.Pd.NamedIn(options),
            PdCurve = dataHavePds ? [] : options.PdCurve,
            Encoding = options.Encoding,
        };
        TableRequest request = new(own);
        SourceTable table = files.Open(options.Scale, request with { IsColumnName = IsColumnName });
        bool IsColumnName(string name) =>
            request.IsColumnName(name) || IsBound(name, Term.Upper) || IsBound(name, Term.Lower);

        SourceColumn? upper = Bound(table, Term.Upper),
            lower = Bound(table, Term.Lower);
        var columns = new ColumnFinder(table, own)
        {
            IsLenient = true,
            Ignored = [.. Role.All.Except([Role.Grade, Role.Pd])],
            Taken = [.. new[] { upper, lower }.OfType<SourceColumn>()],
        }.Find();

        List<Row> rows = GradeRows(table);
        SourceColumn? grade = columns.GetValueOrDefault(Role.Grade),
            pd = columns.GetValueOrDefault(Role.Pd);
        if (grade is null && (table.Header.Width > 1 || table.Delimiter is null))
            throw table.Refusal($"a scale needs a column named grade. {SourceColumn.AllOf(table)}");

        SourceColumn[] laterPds = PdColumns.LaterYears(own, table);
        if (own.PdCurve.Count > 0 && laterPds.Length == 0)
            throw SourceColumn.Missing(table, own.PdCurve[0], "--pd-curve");

        // A bare list of grades has no header: its first line is the first grade.
        List<string> grades = grade is null ? [table.Header.Names[0]] : [];
        grades.AddRange(rows.Select(row => row.Text(grade?.Index ?? 0)));
        RequireDistinct(table, rows, grade ?? SourceColumn.Of(table, 0), grades);

        SourceColumn? ofScores = ScoreColumn(table, lower ?? upper, grade, dataHavePds);
        SourceColumn[] numeric = [.. new[] { pd, upper, lower }.OfType<SourceColumn>(), .. laterPds];
        var conventions = new NumberConventions(table, options, numeric);
        double[]? Values(SourceColumn? column, double open)
        {
            if (column is null)
                return null;

            // Where the data have PDs, --pd-unit may be meant for those alone. A value above 1 shows that it is not.
            NumberColumn reader = conventions.For(column, Quantity.Pd);
            if (reader.Unit is null && (!dataHavePds || rows.Any(row => reader.Read(row, out _) is not null)))
                reader = conventions.For(column, Quantity.Pd, options.PdUnit);
            return ReadPds(table, rows, reader, open);
        }

        var used = columns.OrderBy(pair => pair.Key).ToDictionary(pair => pair.Key.Name, pair => pair.Value.Name);
        double[]? pds = Values(pd, double.NaN);
        var curves = CurveColumns.Of(laterPds, conventions, options)?.OfGrades(table, rows.Zip(grades, pds!));
        if (ofScores is not null)
        {
            bool hasLower = lower is not null || upper is null;
            used[hasLower ? "lower" : "upper"] = ofScores.Name;
            var scores = new ScoreScale(table, rows, options);
            var (order, edges) = scores.Read(hasLower ? ofScores : null, upper, pds);
            T[] InOrder<T>(IReadOnlyList<T> values) => [.. order.Select(row => values[row])];
            var scale = new RatingScale(InOrder(grades), pds is null ? null : InOrder(pds));
            return new(scale, table.Record("scale", grades.Count, used, []))
            {
                ScoreBands = new(scale.Grades, edges, OfScores: true),
                Curves = curves,
            };
        }

        if ((upper ?? lower) is { } bound)
            used[upper is null ? "lower" : "upper"] = bound.Name;
        double[]? uppers = Values(upper, 1);
        double[]? lowers = upper is null ? Values(lower, 0) : null;
        List<string> notes = [];
        if ((uppers ?? lowers ?? pds) is { } risks && risks[0] > risks[^1])
        {
            notes.Add("The scale is listed from the riskiest grade.");
            grades.Reverse();
            (pds, uppers, lowers) = (Reversed(pds), Reversed(uppers), Reversed(lowers));
        }

        uppers ??= lowers is null ? null : [.. lowers[1..], 1];
        if (uppers is not null && !RatingScale.Ascend(uppers))
        {
            throw new InvalidInputException(
                $"{table.Name}, column '{(upper ?? lower)!.Name}': the bounds do not rise from grade to grade. "
                    + "List the grades in order of risk."
            );
        }

        RatingScale performing = Performing(new(grades, pds, uppers), options);
        string[] ofDefault = [.. grades.Except(performing.Grades)];
        if (ofDefault.Length > 0)
            notes.Add($"Taken for default, and so no grade: {LabelText.Listed(ofDefault)}.");
        return new(performing, table.Record("scale", grades.Count, used, notes))
        {
            DefaultGrades = ofDefault.Select(LabelText.Key).ToHashSet(),
            Curves = curves,
        };
    }

    /// <summary>
    /// Without the grades of default: those that the user names, a PD of 1, or what a scale without PDs ends with.
    /// </summary>
    private static RatingScale Performing(RatingScale scale, ImportOptions options)
    {
        var ends = new EndLabels(options);
        bool isOfAgency = scale.Grades.Any(AgencyScales.IsTelling) && scale.PositionOf("E") < 0;

        bool MeansDefault(string grade)
        {
            bool isCustomary = ends.DestinationOf(grade) == Destination.Default && (isOfAgency || grade.Length > 2);
            bool hasLivePd = scale.PdOf(grade) is { } pd && StartLabels.IsLive(pd);
            return ends.Stated(grade) == Destination.Default || (isCustomary && !hasLivePd);
        }

        return scale.Performing(MeansDefault);
    }

    /// <summary>The column that bounds scores, where there is one: named so, or with numbers that no PD has.</summary>
    private static SourceColumn? ScoreColumn(
        SourceTable table,
        SourceColumn? bound,
        SourceColumn? grade,
        bool dataHavePds
    )
    {
        const double LargestPercentage = 100;
        if (grade is null)
            return null;
        if (bound is null)
        {
            var named = table.Columns.Where(column => column != grade && column.Says(Term.Score));
            return named.FirstOrDefault(column =>
                !dataHavePds && !table.Profile.Of(column).Texts.All(NumberText.IsNumber)
            );
        }

        bool IsBeyondPds(string text) => NumberText.Parse(text, '.', 0)?.Value > LargestPercentage;
        bool mayBePds = dataHavePds || bound.Says(Term.Pd) || table.Header.UnitOf(bound.Index) is not null;
        return bound.Says(Term.Score) || (!mayBePds && table.Profile.Of(bound).Texts.Any(IsBeyondPds)) ? bound : null;
    }

    private static double[]? Reversed(double[]? values) => values is null ? null : [.. Enumerable.Reverse(values)];

    private static SourceColumn? Bound(SourceTable table, Term side) =>
        table.Columns.FirstOrDefault(column => IsBound(column.Name, side));

    private static bool IsBound(string name, Term side)
    {
        var words = ColumnName.Of(name);
        return words.Says(side) && words.SaysOnly(side | Term.Bound | Term.Pd | Term.Score);
    }

    private static void RequireDistinct(SourceTable table, List<Row> rows, SourceColumn column, List<string> grades)
    {
        if (grades.Count == 0)
            throw table.Refusal("there is no data below the header. List the grades, safest first.");

        HashSet<string> seen = [.. grades.SkipLast(rows.Count).Select(LabelText.Key)];
        foreach (Row row in rows)
        {
            string text = row.Text(column.Index);
            if (text.Length == 0 || !seen.Add(LabelText.Key(text)))
                throw table.Refusal(row, column, "is blank or listed twice. List each grade once.");

            if (!new RowWidth(table.Header).Fits(row))
            {
                throw new InvalidInputException(
                    Invariant($"{table.PlaceOf(row.Line)}there are {row.Count} fields, ")
                        + Invariant($"but the header has {table.Header.Width}. Correct the row.")
                );
            }
        }
    }

    /// <summary>The first and the last row may leave a bound empty, which is then <paramref name="open"/>.</summary>
    private static double[] ReadPds(SourceTable table, List<Row> rows, NumberColumn reader, double open)
    {
        return [.. rows.Select(ValueOf)];

        double ValueOf(Row row)
        {
            RowFault? fault = reader.Read(row, out double value);
            value = double.IsNaN(value) && (row == rows[0] || row == rows[^1]) ? open : value;
            if (fault is null && !double.IsNaN(value))
                return value;
            throw table.Refusal(row, reader.Column, fault?.Problem ?? "gives no PD. Fill it in.");
        }
    }

    private static List<Row> GradeRows(SourceTable table)
    {
        int grades = 0;
        return table.Passes.Load(table, row =>
        {
            bool isBlank = row.Texts().All(text => text.Length == 0 || Words.IsRule(text));
            if (isBlank || TotalsWords.IsTotal(row.Text(0)))
                return false;
            if (++grades > PortfolioLabels.MostGrades)
            {
                throw new InvalidInputException(
                    Invariant($"The --scale file has more than {PortfolioLabels.MostGrades} grades, ")
                        + "which is the limit. Give a table with one row for each grade."
                );
            }

            return true;
        });
    }
}
