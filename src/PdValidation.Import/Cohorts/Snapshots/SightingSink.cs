using System.Runtime.CompilerServices;
using PdValidation.Counting;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Rows;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts.Snapshots;

/// <summary>Keeps each snapshot row's id, date, grade and default. Its other values wait for a second pass.</summary>
/// <param name="mapped">The table, with all its roles.</param>
/// <param name="rules">What its labels mean.</param>
/// <param name="shared">What all threads add to.</param>
internal sealed class SightingSink(MappedTable mapped, RowRules rules, SightingSink.Shared shared) : ILoanSink
{
    private const int StageOfDefault = 3;

    private readonly SourceColumn id = mapped[Role.Id]!;
    private readonly LabelColumn period = rules.ReaderOf(mapped, Role.Period)!;
    private readonly LabelColumn? grade = rules.ReaderOf(mapped, Role.Grade);
    private readonly LabelColumn? status = rules.ReaderOf(mapped, Role.Default);
    private readonly LabelColumn? stage = rules.ReaderOf(mapped, Role.Stage);
    private readonly LabelColumn? defaultDate = rules.ReaderOf(mapped, Role.DefaultDate);
    private readonly LabelColumn? cureDate = rules.ReaderOf(mapped, Role.CureDate);
    private readonly NumberColumn? risk = shared.Bands is { } bands
        ? mapped.Numbers(bands.OfScores ? Role.Score : Role.Pd)
        : null;

    private readonly bool turnsSign =
        shared.Bands?.OfScores == true && mapped.Options.ScoreDirection != ScoreDirection.Riskier;

    private LabelRun? grades;

    public SightingLog Log { get; } = new();

    /// <summary>Whether any row had a grade that means default.</summary>
    public bool MetDefaultGrade { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, Row row)
    {
        Label? label = grade?.Read(row);
        int ownStage = stage?.Read(row).Code ?? 0;
        bool isInDefault = observation.Defaults > 0 || ShowsDefault(label, ownStage);
        int code = label is null ? BandOf(row) : label.CodeIn(shared.Grades, mapped.Table, row, grade!.Column);
        Log.AddSighting(id, observation.Period, code, isInDefault, ownStage == StageOfDefault ? 0 : ownStage);
        if (defaultDate is not null)
            AddSpell(id, row);
        return null;
    }

    public void Prepare(RowBatch batch) => (grades ??= LabelRun.Of(grade))?.Read(batch);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(PlainLoans loans, int start, int end, RowBatch batch)
    {
        bool hasMore = defaultDate is not null || stage is not null;
        for (int row = start; row < end; row++)
        {
            if (!hasMore && grades?[row] is { Code: >= 0, NoGrade: null } label)
            {
                Log.AddSighting(loans.IdOf(row), loans.Periods[row], label.Code, isInDefault: loans.Defaults[row] > 0);
                continue;
            }

            Observation observation = loans[row];
            Add(ref observation, loans.IdOf(row), batch.RowAt(row));
        }
    }

    /// <summary>
    /// A filter chooses who enters a cohort. One who leaves it and then defaults has still defaulted.
    /// </summary>
    public void SeeRemoved(Row row)
    {
        ReadOnlySpan<byte> account = Ids.In(row, id);
        if (Ids.IsMissing(account))
            return;

        if (defaultDate is not null)
            AddSpell(account, row);
        bool isInDefault = status?.Read(row).Code == 1 || ShowsDefault(grade?.Read(row), stage?.Read(row).Code ?? 0);
        if (isInDefault && period.Read(row) is { Problem: null } date)
            Log.AddSpell(account, shared.Spells.CodeOf(date, cure: null, mapped, row, isOfRemovedRow: true));
        else if (shared.HasEvents)
            Log.AddSpell(account, SightingLog.None);
    }

    private bool ShowsDefault(Label? label, int ownStage) =>
        shared.GoesByStage ? ownStage == StageOfDefault : shared.GoesByGrade && MeansDefault(label);

    private bool MeansDefault(Label? label)
    {
        bool isDefault = label is { NoGrade.IsDefault: true, IsGrade: false };
        MetDefaultGrade |= isDefault;
        return isDefault;
    }

    private int BandOf(Row row)
    {
        if (risk is null || risk.Read(row, out double value) is not null || double.IsNaN(value))
            return SightingLog.None;
        return shared.Bands!.PositionOf(turnsSign ? -value : value);
    }

    private void AddSpell(ReadOnlySpan<byte> account, Row row)
    {
        Label start = defaultDate!.Read(row);
        if (
            start is { IsMissing: false, Problem: null }
            && cureDate?.Read(row) is var cure and not { Problem: not null }
        )
        {
            Log.AddSpell(account, shared.Spells.CodeOf(start, cure, mapped, row));
        }
    }

    /// <param name="Bands">Grade the rows, where they have no grades.</param>
    /// <param name="GoesByGrade">Whether a default grade is all that shows a default.</param>
    /// <param name="HasEvents">Whether the ids of a table of events are to be matched.</param>
    internal sealed record Shared(RiskBands? Bands, bool GoesByGrade, bool HasEvents)
    {
        /// <summary>Whether stage 3 is all that shows a default.</summary>
        public bool GoesByStage { get; init; }

        public LabelSet Grades { get; } = PortfolioLabels.NewGrades();

        public SpellSet Spells { get; } = new();
    }
}
