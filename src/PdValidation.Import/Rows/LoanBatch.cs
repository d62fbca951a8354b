using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Rows;

/// <summary>The loans of a batch, read a column at a time. Each thread has its own.</summary>
/// <remarks>
/// It has no rules of its own. A row is plain if its numbers are, and each of its labels has stood in a row that
/// <see cref="RowParser"/> took. Every other row is odd, and is left to that.
/// </remarks>
internal sealed class LoanBatch
{
    private readonly RowColumns columns;
    private readonly LabelRun? segment;
    private readonly LabelRun? grade;
    private readonly LabelRun? outcome;
    private readonly LabelRun[] ofDefault;
    private readonly NumberColumn? pd;
    private readonly NumberColumn? score;
    private readonly NumberColumn? exposure;
    private readonly NumberColumn? lgd;
    private readonly double scoreSign;

    private readonly bool[] isOdd = new bool[RowBatch.Capacity];
    private Func<Label, int>? codeOfPeriod;
    private int count;

    public LoanBatch(RowColumns columns, MappedTable mapped)
    {
        this.columns = columns;
        Period = LabelRun.Of(columns.Period);
        segment = LabelRun.Of(columns.Segment);
        grade = LabelRun.Of(columns.Grade);
        outcome = LabelRun.Of(columns.Outcome);
        ofDefault = [.. columns.OfDefault.Select(column => new LabelRun(column))];
        pd = mapped.Numbers(Role.Pd);
        score = mapped.Numbers(Role.Score);
        exposure = mapped.Numbers(Role.Exposure);
        lgd = mapped.Numbers(Role.Lgd);
        scoreSign = mapped.Options.ScoreSign;
    }

    /// <summary>Null where the table has no column of periods.</summary>
    public LabelRun? Period { get; }

    /// <summary>Those in odd rows mean nothing.</summary>
    public PlainLoans Values { get; } = new(RowBatch.Capacity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOdd(int row) => isOdd[row];

    /// <summary>The first odd row from a row on; the number of rows where there is none.</summary>
    public int NextOdd(int from) =>
        isOdd.AsSpan(from..count).IndexOf(true) is >= 0 and int ahead ? from + ahead : count;

    /// <summary>The curve that the scale gives a row's grade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[]? HazardsOf(int row) => grade?[row].Hazards;

    /// <summary>Starts on a batch, with what every row needs: its date, its id and what shows a default.</summary>
    public void ReadKeys(RowBatch batch)
    {
        count = batch.Count;
        Array.Clear(isOdd);
        Period?.Read(batch);
        if (columns.Id is { } id)
            ReadIds(batch.Text(id.Index));
        foreach (LabelRun run in ofDefault)
            ReadCodes(run.Read(batch), Values.Defaults, label => label.Problem is null ? 0 : Label.NoCode);
    }

    /// <summary>Reads the rest of a batch, but for periods and outcomes, which dated loans do not state.</summary>
    public void ReadValues(RowBatch batch)
    {
        if (segment is null)
            Fill(Values.Segments, columns.OnlySegment.Code);
        else
            ReadCodes(segment.Read(batch), Values.Segments, label => label.Code);
        if (grade is not null)
            ReadCodes(grade.Read(batch), Values.Grades, label => label.NoGrade is null ? label.Code : Label.NoCode);
        if (pd is null)
            ReadScalePds();

        ReadNumbers(batch, pd, Values.Pds);
        ReadNumbers(batch, exposure, Values.Exposures);
        ReadNumbers(batch, lgd, Values.Lgds);
        ReadNumbers(batch, score, Values.Scores);
        for (int row = 0; score is not null && row < count; row++)
            Values.Scores[row] *= scoreSign;
    }

    /// <summary>Reads the periods and outcomes of rows that state their own.</summary>
    public void ReadOutcomes(RowBatch batch)
    {
        // The row parser must see a period's first outcome, since it notes which periods have outcomes.
        int CodeOf(Label period) => outcome is null || period.HasOutcomes ? period.Code : Label.NoCode;
        if (Period is null)
            Fill(Values.Periods, CodeOf(columns.OnlyPeriod));
        else
            ReadCodes(Period, Values.Periods, codeOfPeriod ??= CodeOf);
        if (outcome is not null)
            ReadCodes(outcome.Read(batch), Values.Defaults, label => label.Code);
    }

    private void Fill(int[] codes, int code)
    {
        Array.Fill(codes, code);
        if (code < 0)
            Array.Fill(isOdd, true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadIds(TextRun cells)
    {
        Values.IdText = cells.Bytes;
        Span<(int, int)> places = Values.Ids.AsSpan(0, count);
        for (int row = 0; row < places.Length; row++)
        {
            var (start, length) = cells.Locate(row);
            ReadOnlySpan<byte> id = Ids.WithoutHardSpace(cells.Bytes.AsSpan(start, length));
            places[row] = (start, id.Length);
            if (Ids.IsMissing(id))
                isOdd[row] = true;
        }
    }

    private void ReadCodes(LabelRun run, int[] codes, Func<Label, int> codeOf)
    {
        run.Map(codeOf, codes.AsSpan(0, count));
        MarkOdd<int>(codes, int.MinValue, -1);
    }

    private void ReadNumbers(RowBatch batch, NumberColumn? column, double[] numbers)
    {
        if (column is null)
            return;
        column.ReadPlain(batch, numbers.AsSpan(0, count));

        // Whole numbers are searched for many at a time.
        long missing = BitConverter.DoubleToInt64Bits(double.NaN);
        MarkOdd(MemoryMarshal.Cast<double, long>(numbers), missing, missing);
    }

    /// <summary>Marks the rows whose values lie in a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkOdd<T>(ReadOnlySpan<T> values, T least, T most)
        where T : IComparable<T>
    {
        for (int row = 0; values[row..count].IndexOfAnyInRange(least, most) is >= 0 and int ahead; row += ahead + 1)
            isOdd[row + ahead] = true;
    }

    /// <summary>Without grades it clears those that a sink's bands gave to the last batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadScalePds()
    {
        for (int row = 0; row < count; row++)
            Values.Pds[row] = grade?[row].Pd ?? double.NaN;
    }
}
