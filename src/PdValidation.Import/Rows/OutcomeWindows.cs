using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>What became of the obligor of a row.</summary>
/// <param name="Standing">Whether it defaulted, or was gone.</param>
/// <param name="End">Its label at the end of the window; null where no snapshot gives one.</param>
internal readonly record struct WindowOutcome(Standing Standing, Label? End)
{
    /// <summary>Its years ahead, where it is followed beyond the window.</summary>
    public Life Life { get; init; }

    /// <summary>
    /// For a loan: the period that stands in for its own date, with the vintage's code for its cohort.
    /// </summary>
    public Label? Vintage { get; init; }

    /// <summary>For a loan in a file that was granted before observation ends.</summary>
    public TimeOnBook? Time { get; init; }

    /// <summary>What is wrong with the row's dates.</summary>
    public RowFault? Fault { get; init; }
}

/// <summary>Gives the rows of snapshots their outcomes. Each thread has its own.</summary>
internal interface IWindowReader
{
    /// <summary>Whether a cohort starts on a date.</summary>
    bool StartsCohort(Label period);

    WindowOutcome Read(Row row, Label period, ReadOnlySpan<byte> id);
}

/// <summary>Gives loans their outcomes from their own dates, also a batch at a time.</summary>
internal interface ILoanReader : IWindowReader
{
    void Prepare(RowBatch batch);

    /// <summary>For a row of that batch. It is absent where its dates need the care of a single row.</summary>
    WindowOutcome Read(int row, Label period);
}

/// <summary>The windows of the cohorts in a book of snapshots, or of the loans in a tape.</summary>
internal abstract class OutcomeWindows
{
    public abstract int HorizonMonths { get; }

    /// <summary>Whether those who are gone before the end of a window are left out.</summary>
    public abstract bool ExcludesExits { get; }

    /// <summary>Whether each row is a loan with a window of its own.</summary>
    public virtual bool AreOfLoans => false;

    /// <summary>Null unless the rows have IFRS 9 stages.</summary>
    public virtual Staging? Staging => null;

    /// <summary>The order of day and month, where all the dates settle it and those of the cohorts might not.</summary>
    public virtual DateOrder? DateOrder => null;

    /// <summary>How the cohorts were built, for the audit trail.</summary>
    public abstract IEnumerable<string> Notes { get; }

    public abstract DataReview Review { get; }

    /// <summary>The tables that were read besides the snapshots.</summary>
    public virtual IEnumerable<InputRecord> Inputs => [];

    public abstract IWindowReader ReaderOf(MappedTable mapped, RowRules rules);
}
