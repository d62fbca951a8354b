using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>Takes the checked rows that one thread reads.</summary>
internal interface IObservationSink
{
    /// <summary>Takes a row, or says what is wrong with it.</summary>
    RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, Row row);

    /// <summary>Sees a batch before its rows, and may read columns of its own from it.</summary>
    void Prepare(RowBatch batch) { }

    /// <summary>Takes a row of that batch. A sink that can do without the row's text saves the making of it.</summary>
    RowFault? Add(ref Observation observation, ReadOnlySpan<byte> id, RowBatch batch, int row) =>
        Add(ref observation, id, batch.RowAt(row));

    /// <summary>Sees each performing loan with a date of its own, the immature ones too.</summary>
    void SeeLoan(in Observation observation, in WindowOutcome window) { }

    /// <summary>Sees a row that a filter removed. Its values are unchecked.</summary>
    void SeeRemoved(Row row) { }
}

/// <summary>A sink that can take many plain loans in one call, in which it refuses none.</summary>
internal interface ILoanSink : IObservationSink
{
    bool TakesRuns => true;

    /// <summary>Takes the rows from <paramref name="start"/> to before <paramref name="end"/>.</summary>
    void Add(PlainLoans loans, int start, int end, RowBatch batch);
}
