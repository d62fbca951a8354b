using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Labels;

namespace PdValidation.Import.Rows;

/// <summary>One thread's readers of a table's labels. Each is null where the table has no such column.</summary>
internal sealed class RowColumns
{
    public RowColumns(MappedTable mapped, RowRules rules)
    {
        Windows = rules.Windows?.ReaderOf(mapped, rules);
        Id = mapped.Shape.HasIds || rules.Windows is { AreOfLoans: false } ? mapped[Role.Id] : null;
        Segment = rules.ReaderOf(mapped, Role.Segment);
        Period = rules.ReaderOf(mapped, Role.Period);
        Grade = rules.ReaderOf(mapped, Role.Grade);
        EndGrade = rules.ReaderOf(mapped, Role.EndGrade);
        Status = rules.ReaderOf(mapped, Role.Default);
        Outcome = Windows is null ? Status : null;
        Role[] ofSnapshots = Windows is ILoanReader ? [] : [.. Role.Dates, Role.Stage];
        var dates = ofSnapshots.Select(role => rules.ReaderOf(mapped, role));
        OfDefault = [.. dates.Append(Windows is null ? null : Status).OfType<LabelColumn>()];
    }

    /// <summary>Gives the outcomes, where the rows are snapshots or dated loans.</summary>
    public IWindowReader? Windows { get; }

    /// <summary>Null also where the ids are not followed.</summary>
    public SourceColumn? Id { get; }

    public LabelColumn? Segment { get; }

    public LabelColumn? Period { get; }

    public LabelColumn? Grade { get; }

    public LabelColumn? EndGrade { get; }

    /// <summary>The default flags, whether they are outcomes or the status in snapshots.</summary>
    public LabelColumn? Status { get; }

    /// <summary>The same, where they give the outcomes.</summary>
    public LabelColumn? Outcome { get; }

    /// <summary>The columns that show a default in snapshots. They are only checked here.</summary>
    public LabelColumn[] OfDefault { get; }

    public Label OnlySegment { get; } = new("");

    public Label OnlyPeriod { get; } = new(PortfolioLabels.OnlyPeriod);
}
