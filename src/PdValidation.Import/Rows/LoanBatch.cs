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
    private readonly int[] periods = new int[RowBatch.Capacity];
    private readonly int[] segments = new int[RowBatch.Capacity];
    private readonly int[] grades = new int[RowBatch.Capacity];
    private readonly int[] defaults = new int[RowBatch.Capacity];
    private readonly double[] pds = Missing();
    private readonly double[] scores = Missing();
    private readonly double[] exposures = new double[RowBatch.Capacity];
    private readonly double[] lgds = Missing();
    private readonly (int Start, int Length)[] ids = new (int, int)[RowBatch.Capacity];
    private Func<Label, int>? codeOfPeriod;
    private byte[] idBytes = [];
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
        scoreSign = mapped.Options.ScoreDirection == ScoreDirection.Riskier ? 1 : -1;
    }

    /// <summary>Null where the table has no column of periods.</summary>
    public LabelRun? Period { get; }

    public Observation this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            new()
            {
                Period = periods[row],
                Segment = segments[row],
                Grade = grades[row],
                Defaults = defaults[row],
                Pd = pds[row],
                Score = scores[row],
                Exposure = exposures[row],
                Lgd = lgds[row],
            };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOdd(int row) => isOdd[row];

    /// <summary>The first odd row from a row on; the number of rows where there is none.</summary>
    public int NextOdd(int from) =>
        isOdd.AsSpan(from..count).IndexOf(true) is >= 0 and int ahead ? from + ahead : count;

    /// <summary>Empty where ids are not followed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> IdOf(int row) => idBytes.AsSpan(ids[row].Start, ids[row].Length);

    /// <summary>The curve that the scale gives a row's grade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[]? HazardsOf(int row) => grade?[row].Hazards;

    /// <summary>Of some plain rows.</summary>
    public int DefaultsIn(Range rows) => defaults.AsSpan(rows).Count(1);

    /// <summary>Starts on a batch, with what every row needs: its date, its id and what shows a default.</summary>
    public void ReadKeys(RowBatch batch)
    {
        count = batch.Count;
        Array.Clear(isOdd);
        Period?.Read(batch);
        if (columns.Id is { } id)
            ReadIds(batch.Text(id.Index));
        foreach (LabelRun run in ofDefault)
            ReadCodes(run.Read(batch), defaults, label => label.Problem is null ? 0 : Label.NoCode);
    }

    /// <summary>Reads the rest of a batch, but for periods and outcomes, which dated loans do not state.</summary>
    public void ReadValues(RowBatch batch)
    {
        if (segment is null)
            Fill(segments, columns.OnlySegment.Code);
        else
            ReadCodes(segment.Read(batch), segments, label => label.Code);
        if (grade is not null)
            ReadCodes(grade.Read(batch), grades, label => label.NoGrade is null ? label.Code : Label.NoCode);
        if (grade is not null && pd is null)
            ReadScalePds(grade);

        ReadNumbers(batch, pd, pds);
        ReadNumbers(batch, exposure, exposures);
        ReadNumbers(batch, lgd, lgds);
        ReadNumbers(batch, score, scores);
        for (int row = 0; score is not null && row < count; row++)
            scores[row] *= scoreSign;
    }

    /// <summary>Reads the periods and outcomes of rows that state their own.</summary>
    public void ReadOutcomes(RowBatch batch)
    {
        // The row parser must see a period's first outcome, since it notes which periods have outcomes.
        int CodeOf(Label period) => outcome is null || period.HasOutcomes ? period.Code : Label.NoCode;
        if (Period is null)
            Fill(periods, CodeOf(columns.OnlyPeriod));
        else
            ReadCodes(Period, periods, codeOfPeriod ??= CodeOf);
        if (outcome is not null)
            ReadCodes(outcome.Read(batch), defaults, label => label.Code);
    }

    private static double[] Missing() => [.. Enumerable.Repeat(double.NaN, RowBatch.Capacity)];

    private void Fill(int[] codes, int code)
    {
        Array.Fill(codes, code);
        if (code < 0)
            Array.Fill(isOdd, true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadIds(TextRun cells)
    {
        idBytes = cells.Bytes;
        Span<(int, int)> places = ids.AsSpan(0, count);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadScalePds(LabelRun run)
    {
        for (int row = 0; row < count; row++)
            pds[row] = run[row].Pd;
    }
}
