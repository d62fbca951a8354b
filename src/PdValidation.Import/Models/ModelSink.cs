using PdValidation.Counting;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Rows.Merging;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;
using PdValidation.Storage;

namespace PdValidation.Import.Models;

/// <summary>Keeps one thread's rows with every model's rating, each row as <see cref="WidthFor"/> numbers.</summary>
internal sealed class ModelSink : IObservationSink
{
    // A row starts with these. Then each model has two: its rating (a grade by its code) and the PD that goes with it.
    public const int Obligors = 0;
    public const int Defaults = 1;
    public const int Exposure = 2;
    public const int Lgd = 3;

    private readonly SourceTable table;
    private readonly Reader[] readers;
    private readonly SourceColumn? weights;
    private readonly int[] pdFields;
    private readonly double[] values;
    private readonly Slabs<double> slabs = new();

    public ModelSink(MappedTable mapped, ModelNumbers[] numbers, StartLabels[] starts, IReadOnlyList<LabelSet> grades)
    {
        table = mapped.Table;
        weights = mapped[Role.Weight];
        var priced = numbers.Index().Where(model => model.Item.Model.HasPds);
        pdFields = [.. priced.Select(model => model.Item.Pds is null ? RatingOf(model.Index) : PdOf(model.Index))];
        values = new double[WidthFor(numbers.Length)];
        readers = [.. numbers.Select((planned, i) => ReaderOf(planned, starts[i], grades[i]))];
    }

    /// <summary>The same rows without their ratings, for ordering the labels and finding repeated ids.</summary>
    public Ledger Ledger { get; } = new();

    /// <summary>By the codes of segment and period.</summary>
    public Dictionary<(int Segment, int Period), RatedRows> Rows { get; } = [];

    public long AlreadyInDefault { get; private set; }

    public static int WidthFor(int models) => RatingOf(models);

    public static int RatingOf(int model) => Lgd + 1 + (2 * model);

    public static int PdOf(int model) => RatingOf(model) + 1;

    /// <summary>Each model gives an obligor the riskiest of its own ratings of the facilities.</summary>
    public static MergeRule MergeRuleOf(ModelNumbers numbers, StartLabels starts)
    {
        var (model, ratings, pds) = numbers;
        var reader = ReaderOf(numbers, starts, PortfolioLabels.NewGrades());
        SourceColumn[] columns = model.Pds is null ? [model.Ratings] : [model.Ratings, model.Pds];
        return MergeRules.OfRating(columns, reader.Labels, pds, (ratings, reader.Sign));
    }

    public RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, Row row)
    {
        bool hasDefaultGrade = false;
        for (int model = 0; model < readers.Length; model++)
        {
            double pd = double.NaN;
            RowFault? fault = readers[model].Pds?.Read(row, out pd);
            fault ??= ReadRating(readers[model], row, pd, out values[RatingOf(model)], ref hasDefaultGrade);
            if (fault is not null)
                return fault;
            values[PdOf(model)] = pd;
        }

        if (observation.Weight != 1)
            return new(weights, "is no whole number, which a comparison needs of its weights. Round them.");
        if (hasDefaultGrade || IsAlreadyInDefault())
        {
            AlreadyInDefault += observation.Obligors;
            return null;
        }

        Ledger.Add(observation, id);
        if (observation.Obligors == 0 || observation.IsOpen || (observation.Flags & ProcessFlags.Excluded) != 0)
            return null;

        values[Obligors] = observation.Obligors;
        values[Exposure] = observation.Exposure;
        values[Lgd] = observation.Lgd;
        values[Defaults] = (observation.Flags & ProcessFlags.TechnicalDefault) == 0 ? observation.Defaults : 0;
        if (!Rows.TryGetValue((observation.Segment, observation.Period), out var rows))
            Rows[(observation.Segment, observation.Period)] = rows = new(values.Length, slabs);
        rows.Add(values);
        return null;
    }

    private static Reader ReaderOf(ModelNumbers numbers, StartLabels starts, LabelSet grades)
    {
        Label GradeOf(string text) =>
            new(text)
            {
                IsMissing = Words.IsMissing(text),
                NoGrade = starts.MeaningOf(text),
                Problem = TotalsWords.MentionsTotal(text) ? TotalsWords.Problem : null,
            };
        var (model, ratings, pds) = numbers;
        double sign = model.Kind == RatingKind.Score && !model.HigherIsRiskier ? -1 : 1;
        return new(ratings is null ? new(model.Ratings, GradeOf) : null, grades, ratings, sign, pds);
    }

    /// <summary>A PD of 1 from one model is a forecast. From every model, it marks a past default.</summary>
    private bool IsAlreadyInDefault()
    {
        foreach (int field in pdFields)
        {
            if (values[field] != 1)
                return false;
        }

        return pdFields.Length > 0;
    }

    private RowFault? ReadRating(Reader reader, Row row, double pd, out double rating, ref bool hasDefaultGrade)
    {
        if (reader.Numbers is not null)
        {
            RowFault? fault = reader.Numbers.Read(row, out rating);
            rating = (rating * reader.Sign) + 0.0;
            return fault;
        }

        Label label = reader.Labels!.Read(row);
        NoGrade? meaning = label.NoGrade?.HoldsAt(pd) == true ? label.NoGrade : null;
        hasDefaultGrade |= meaning?.IsDefault == true;
        rating = double.NaN;
        if (label.IsMissing || meaning is not null || label.Problem is not null)
            return reader.Labels.FaultOf(label);
        rating = label.CodeIn(reader.Grades, table, row, reader.Labels.Column);
        return null;
    }

    private sealed record Reader(
        LabelColumn? Labels,
        LabelSet Grades,
        NumberColumn? Numbers,
        double Sign,
        NumberColumn? Pds
    );
}
