using System.Runtime.CompilerServices;
using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Import.Cohorts;

/// <summary>Reads one driver's cells, each as a number, a label or nothing. Each thread has its own.</summary>
internal sealed class DriverCells
{
    /// <summary>The code of a spelling that is no label.</summary>
    private const int Number = -1;

    private readonly MappedTable mapped;
    private readonly DriverColumn driver;
    private readonly LabelSet known;
    private readonly LabelColumn labels;
    private readonly NumberColumn numbers;
    private readonly int index;
    private readonly bool holdsWords;

    /// <summary>Only says which reading to try first: the next cell is most likely of the last one's kind.</summary>
    private bool expectsLabel;

    public DriverCells(MappedTable mapped, DriverColumn driver, LabelSet known)
    {
        (this.mapped, this.driver, this.known, index) = (mapped, driver, known, driver.Column.Index);
        (numbers, holdsWords) = mapped.DriverNumbers.First(planned => planned.Numbers.Column == driver.Column);
        Func<string, bool> isTotal = mapped.Subdivisions.Contains(driver.Column)
            ? mapped.Totals.MarkerIn(driver.Column, holdsNames: true)
            : _ => false;
        labels = new(driver.Column, text =>
            isTotal(text) ? new(text) { Problem = TotalsWords.Problem } : Interpret(text)
        );
        expectsLabel = driver.HoldsLabels;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFault? Read(Row row, out DriverValue value)
    {
        if (!expectsLabel && TryPlainNumber(row, out double number))
        {
            value = DriverValue.OfNumber(number);
            return null;
        }

        return ReadAny(row, out value);
    }

    /// <summary>
    /// Unlike PDs and amounts, a driver's numbers are often negative, so the sign is on the quick way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPlainNumber(Row row, out double number)
    {
        number = 0;
        var (start, length) = row.Locate(index);
        if (length == 0 || (row.KindOf(index) == CellKind.Text ? numbers.Mark : '.') is not { } mark)
            return false;

        int sign = row.Bytes[start] == '-' ? 1 : 0;
        if (!NumberText.TryParsePlain(row.Bytes.AsSpan(start + sign, Row.Padding), length - sign, mark, 0, out number))
        {
            var digits = row.Bytes.AsSpan(start + sign, length - sign);
            if (digits is not [>= (byte)'0' and <= (byte)'9', ..] || NumberText.Parse(digits, mark, 0) is not { } read)
                return false;
            number = read.Value;
        }

        number *= 1 - (2 * sign);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowFault? ReadAny(Row row, out DriverValue value)
    {
        value = DriverValue.Missing;
        Label label = labels.Read(row);
        if (label.IsMissing || label.Problem is not null)
            return labels.FaultOf(label);

        expectsLabel = label.Code != Number;
        if (!expectsLabel)
        {
            RowFault? fault = numbers.Read(row, out double number);
            value = DriverValue.OfNumber(number);
            return fault;
        }

        if (label.Code == Label.NoCode)
        {
            label.Code = known.CodeOf(
                label.Text,
                $"{mapped.Table.Name}, column '{LabelText.Shown(driver.Column.Name)}': "
            );
        }
        value = DriverValue.OfLabel(label.Code);
        return null;
    }

    private Label Interpret(string text)
    {
        if (holdsWords ? Words.IsMissingName(text) : Words.IsMissing(text))
            return new(text) { IsMissing = true };
        return !driver.HoldsLabels && NumberText.IsNumber(text) ? new(text) { Code = Number } : new(text);
    }
}
