using PdValidation.Assessment;
using PdValidation.Counting;
using PdValidation.Import.Checks;
using PdValidation.Import.Cohorts;
using PdValidation.Import.Cohorts.Loans;
using PdValidation.Import.Cohorts.Snapshots;
using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Models;

/// <summary>Reads the ratings that several models gave the same obligors.</summary>
internal sealed class ModelsReader(IReadOnlyList<string> names, ImportOptions options)
{
    private readonly Dictionary<SourceTable, ModelColumns[]> modelsOf = [];
    private readonly Dictionary<int, IReadOnlyList<string>> gradesOf = [];
    private readonly List<Question> warnings = [];
    private readonly List<string> notes = [];
    private ModelColumns[] models = [];

    public ImportedModels Read(
        IReadOnlyList<SourceTable> tables,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        MappedTable[] mappedTables = [.. tables.Select(MapColumns)];
        var scaleFile = ScaleFile.Read(options, dataHavePds: models.Any(model => model.HasPds), cancellation);
        var readers = mappedTables.ToDictionary(
            mapped => mapped.Table.Rows,
            mapped => Array.ConvertAll(modelsOf[mapped.Table], model => model.NumbersIn(mapped))
        );
        StartLabels StartsOf(ModelColumns model, int i)
        {
            GradeColumn In(MappedTable mapped) =>
                new(mapped, modelsOf[mapped.Table][i].Ratings, readers[mapped.Table.Rows][i].Pds);
            return new(options, scaleFile, model.Kind == RatingKind.Grade ? [.. mappedTables.Select(In)] : []);
        }

        StartLabels[] starts = [.. models.Select(StartsOf)];
        var scan = new PortfolioScan(mappedTables, new(options), progress);
        const string Remedy = "If the column holds PDs or scores, add :pd or :score to its --model.";
        LabelSet[] grades = [.. names.Select(_ => new LabelSet("grades", PortfolioLabels.MostGrades, Remedy))];
        if (options.Loans is not null)
            scan.Rules = scan.Rules with { Windows = new FollowedLoans(scan) };
        scan.Merge(mapped => readers[mapped.Table.Rows].Zip(starts, ModelSink.MergeRuleOf));
        if (options.Snapshots is not null)
            scan.Rules = scan.Rules with { Windows = new FollowedWindows(scan, bands: null, cancellation) };

        ModelSink NewSink(MappedTable mapped)
        {
            // The ledgers only order periods and find repeated ids here, so all rows go into one grade.
            scan.Rules.Labels.Grades.CodeOf("all");
            return new(mapped, readers[mapped.Table.Rows], starts, grades);
        }

        List<ModelSink> sinks = scan.Run(NewSink);
        PortfolioShape shape = scan.Shape with { HasEndGrades = false };
        PortfolioAssembler assembler = CohortAssembly.NewAssembler(scan, shape, DataChecks.Review(scan));
        Portfolio book = CohortAssembly.Assemble(scan, assembler, [.. sinks.Select(sink => sink.Ledger)]);
        book = DataChecks.Reviewed(scan, book);
        var parts = sinks
            .SelectMany(sink => sink.Rows)
            .Select(part => new Part(
                assembler.Segments.Positions[part.Key.Segment],
                assembler.Periods.Axis.Positions[part.Key.Period],
                part.Value
            ))
            .ToList();

        warnings.AddRange(book.Questions);
        if (sinks.Sum(sink => sink.AlreadyInDefault) is > 0 and var inDefault)
            notes.Add($"Left out as already in default: {Phrase.Count(inDefault, "obligor")}.");
        bool HasPds(ModelColumns model, int i) =>
            model.Kind == RatingKind.Grade ? PlaceGrades(i, grades[i], parts, scaleFile?.Scale) : model.Pds is not null;
        bool[] hasPds = [.. models.Select(HasPds)];
        foreach (var model in models.Where(model => model.Kind != RatingKind.Grade))
        {
            string scores = model.HigherIsRiskier ? "scores, higher being riskier" : "scores, higher being safer";
            notes.Add($"Model {model.Name} gives {(model.Kind == RatingKind.Pd ? "PDs" : scores)}.");
        }

        int[] wanted = [.. WantedFields(hasPds, scan.Tables[0])];
        var periods = Workers.Map(
            [.. parts.GroupBy(part => part.Period).OrderBy(period => period.Key)],
            period => SamplesOf([.. period], wanted, book),
            cancellation
        );
        var ofSegments = periods.SelectMany(period => period.Segments).OrderBy(segment => segment.Position);
        RatedSample[] wholes = [.. periods.Select(period => period.Whole)];
        Concern[] ofModels = [.. ModelChecks.Of(scan.Tables[0], models, wholes)];
        warnings.AddRange(ofModels.Select(concern => concern.Question));
        DataReview review = book.Review.And(new() { Concerns = ofModels });
        var samples = wholes
            .Concat(ofSegments.Select(segment => segment.Sample))
            .Select(sample => sample with { Review = review });
        List<InputRecord> inputs = scan.Records(notes);
        if (scaleFile is not null)
            inputs.Add(scaleFile.Record);
        return new([.. samples], inputs, [.. warnings.Select(warning => warning.Text)]) { Questions = warnings };
    }

    private MappedTable MapColumns(SourceTable table)
    {
        MergeColumn.Require(table, options);
        ModelColumns Find(string name, int i) =>
            ModelColumns.Find(table, name, options, models.ElementAtOrDefault(i)?.Kind);
        ModelColumns[] own = modelsOf[table] = [.. names.Select(Find)];
        models = models.Length == 0 ? own : models;
        if (own.GroupBy(model => model.Ratings).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InvalidInputException(
                $"The column '{twice.Key.Name}' is given as --model twice. Name different columns."
            );
        }

        SourceColumn[] pds = [.. own.Select(model => model.Pds).OfType<SourceColumn>()];
        var finder = new ColumnFinder(table, options)
        {
            GoesByValues = true,
            Ignored = [Role.Grade, Role.EndGrade, Role.Pd, Role.Score, .. SnapshotColumns.Unwanted(options)],
            Taken = [.. own.Select(model => model.Ratings), .. pds],
        };
        var columns = finder.Find();
        options.RequireOneKindOfTime();
        if (options.HasWindows)
            SnapshotColumns.Require(table, columns, options);

        var numeric = own.Where(model => model.Kind != RatingKind.Grade).Select(model => model.Ratings).Concat(pds);
        var mapped = new MappedTable(table, options, columns, numeric)
        {
            FittingValues = finder.FittingValues,
            ComparedColumns = finder.Taken,
        };
        if (mapped.Shape.HasOutcomes || options.HasWindows)
            return mapped;
        const string Text = "comparing models needs the outcomes. Name their column with --default or --defaults. ";
        SourceColumn[] likely = finder.FittingValues.GetValueOrDefault(Role.Default, []);
        throw table.Lacks(Role.Default, Text + SourceColumn.AllOf(table), likely);
    }

    /// <summary>
    /// Orders a model's grades, puts their positions in place of their codes, and says whether they have PDs.
    /// </summary>
    private bool PlaceGrades(int model, LabelSet labels, List<Part> parts, RatingScale? scale)
    {
        int rating = ModelSink.RatingOf(model);
        int pd = ModelSink.PdOf(model);
        var totals = new GradeTotals(labels);
        bool paired = models[model].Pds is not null;
        ForEachRated(row =>
        {
            var rated = new Observation { Grade = (int)row[rating], Pd = row[pd] };
            if (!paired || !double.IsNaN(rated.Pd))
                totals.Add(rated with { Obligors = (long)row[ModelSink.Obligors] });
        });

        scale = labels.Spellings.All(grade => scale?.PositionOf(grade) >= 0) ? scale : null;
        List<Concern> own = [];
        LabelAxis axis = totals.Order(scale, own);
        string name = $"Model {models[model].Name}";
        warnings.AddRange(own.Select(warning => warning.Question with { Text = $"{name}: {warning.Text}" }));
        gradesOf[model] = axis.Labels;
        notes.Add($"{name} gives grades, from the safest: {LabelText.Listed(axis.Labels, most: 40)}.");

        IReadOnlyList<double>? pdsOfScale = paired ? null : scale?.Pds;
        ForEachRated(row =>
        {
            int position = axis.Positions[(int)row[rating]];
            (row[rating], row[pd]) = (position, pdsOfScale?[position] ?? row[pd]);
        });
        return paired || pdsOfScale is not null;

        void ForEachRated(Action<Span<double>> use) =>
            parts.ForEach(part =>
                part.Rows.ForEach(row =>
                {
                    if (!double.IsNaN(row[rating]))
                        use(row);
                })
            );
    }

    private static IEnumerable<int> WantedFields(bool[] hasPds, MappedTable mapped)
    {
        if (mapped.Has(Role.Exposure))
            yield return ModelSink.Exposure;
        if (mapped.Has(Role.Lgd))
            yield return ModelSink.Lgd;
        for (int model = 0; model < hasPds.Length; model++)
        {
            yield return ModelSink.RatingOf(model);
            if (hasPds[model])
                yield return ModelSink.PdOf(model);
        }
    }

    private PeriodSamples SamplesOf(Part[] parts, int[] wanted, Portfolio book)
    {
        Period period = book.Periods[parts[0].Period];
        RatedSample Placed(RatedSample sample) =>
            sample with
            {
                Models = [.. sample.Models.Select((model, i) => model with { Grades = gradesOf.GetValueOrDefault(i) })],
                Period = period.Label,
                Start = period.Start,
                HorizonMonths = book.HorizonMonths,
            };

        var columns = new SampleColumns(models, parts.Sum(part => part.Rows.Count), wanted);
        List<(int, RatedSample)> segments = [];
        foreach (var segment in parts.GroupBy(part => part.Segment, part => part.Rows).OrderBy(rows => rows.Key))
        {
            var sample = columns.Add([.. segment]);
            if (book.Segments.Count > 0)
                segments.Add((segment.Key, Placed(sample) with { Segment = book.Segments[segment.Key] }));
        }

        return new(Placed(columns.Whole), segments);
    }

    private sealed record PeriodSamples(RatedSample Whole, List<(int Position, RatedSample Sample)> Segments);

    private sealed record Part(int Segment, int Period, RatedRows Rows);
}
