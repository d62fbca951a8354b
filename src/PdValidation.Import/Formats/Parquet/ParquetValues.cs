using System.Globalization;
using System.Numerics;
using NodaTime;
using ParquetSharp;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Parquet;

/// <summary>Gives the stored values of one column the meaning that its logical type states.</summary>
/// <remarks>
/// The library's own conversions stop at decimals of 29 digits and at dates that .NET can hold, and make a string of
/// every text.
/// </remarks>
/// <param name="zone">In which the file says that the column's timestamps are meant.</param>
/// <param name="damaged">Makes the refusal for a failure of the library.</param>
internal sealed class ParquetValues(DateTimeZone? zone, Func<Exception?, Exception> damaged)
{
    private const int JulianDayOfEpoch = 2_440_588;

    /// <summary>Null for a type that is newer than the library. The format has such a column read as stored.</summary>
    public static LogicalType? KnownTypeOf(ColumnDescriptor column)
    {
        try
        {
            return column.LogicalType;
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    public ParquetColumn Open(ColumnReader column)
    {
        using LogicalType type = KnownTypeOf(column.ColumnDescriptor) ?? LogicalType.None();
        int fixedLength = column.ColumnDescriptor.TypeLength;
        BytesWriter? bytes = ForBytes(type);
        int? scale = ScaleOf(type);
        return column switch
        {
            ColumnReader<bool> reader => new ValueColumn<bool>(reader, WriteFlag, damaged)
            {
                KeyOf = flag => flag ? 1 : 0,
            },
            ColumnReader<int> reader => new ValueColumn<int>(reader, ForInt32(type), damaged)
            {
                KeyOf = number => number,
                NumberOf = scale is { } places
                    ? (digits, more) => StoredNumbers.OfDecimal(digits, places + more)
                    : null,
            },
            ColumnReader<long> reader => new ValueColumn<long>(reader, ForInt64(type), damaged)
            {
                KeyOf = number => number,
                NumberOf = scale is { } places
                    ? (digits, more) => StoredNumbers.OfDecimal(digits, places + more)
                    : null,
            },
            ColumnReader<Int96> reader => new ValueColumn<Int96>(reader, WriteLegacyTimestamp, damaged),
            ColumnReader<float> reader => new ValueColumn<float>(reader, (number, to) => to.AddNumber(number), damaged)
            {
                KeyOf = number => BitConverter.SingleToInt32Bits(number),
                NumberOf = StoredNumbers.OfSingle,
            },
            ColumnReader<double> reader => new ValueColumn<double>(reader, StoredNumbers.Write, damaged)
            {
                KeyOf = number => BitConverter.DoubleToInt64Bits(number + 0.0),
                NumberOf = StoredNumbers.OfDouble,
            },
            ColumnReader<ByteArray> reader => new BytesColumn<ByteArray>(
                reader,
                value => (value.Pointer, value.Length),
                bytes,
                damaged
            ),
            ColumnReader<FixedLenByteArray> reader => new BytesColumn<FixedLenByteArray>(
                reader,
                value => (value.Pointer, fixedLength),
                bytes,
                damaged
            ),
            _ => throw damaged(null),
        };
    }

    /// <summary>The decimal places of a stored whole number; null where it is no signed number.</summary>
    private static int? ScaleOf(LogicalType type) =>
        type switch
        {
            DecimalLogicalType { Scale: var scale } => scale,
            NoneLogicalType or IntLogicalType { IsSigned: true } => 0,
            _ => null,
        };

    private static void WriteFlag(bool flag, RowWriter writer) => writer.AddUtf8(flag ? "true"u8 : "false"u8);

    /// <summary>Null for text.</summary>
    private static BytesWriter? ForBytes(LogicalType type) =>
        type switch
        {
            DecimalLogicalType { Scale: var scale } => (bytes, writer) =>
                WriteDecimal(new BigInteger(bytes, isBigEndian: true), scale, writer),
            UuidLogicalType => (bytes, writer) => writer.Add(new Guid(bytes, bigEndian: true)),
            Float16LogicalType => (bytes, writer) => writer.AddNumber(BitConverter.ToHalf(bytes)),
            _ => null,
        };

    private static void WriteDecimal(BigInteger unscaled, int scale, RowWriter writer)
    {
        string digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        string plain = digits.Insert(digits.Length - scale, ".").TrimEnd('0').TrimEnd('.');
        writer.AddText(unscaled.Sign < 0 ? "-" + plain : plain, CellKind.Number);
    }

    private Action<int, RowWriter> ForInt32(LogicalType type) =>
        type switch
        {
            DateLogicalType => (days, writer) => WriteTime((Int128)days * TimeSpan.TicksPerDay, isUtc: false, writer),
            DecimalLogicalType { Scale: var scale } => (unscaled, writer) => WriteDecimal(unscaled, scale, writer),
            IntLogicalType { IsSigned: false } => (number, writer) => writer.AddNumber(unchecked((uint)number)),
            _ => (number, writer) => writer.AddNumber(number),
        };

    private Action<long, RowWriter> ForInt64(LogicalType type) =>
        type switch
        {
            TimestampLogicalType { TimeUnit: var unit, IsAdjustedToUtc: var isUtc } => (time, writer) =>
                WriteTime(TicksOf(time, unit), isUtc, writer),
            DecimalLogicalType { Scale: var scale } => (unscaled, writer) => WriteDecimal(unscaled, scale, writer),
            IntLogicalType { IsSigned: false } => (number, writer) => writer.AddNumber(unchecked((ulong)number)),
            _ => (number, writer) => writer.AddNumber(number),
        };

    private static Int128 TicksOf(Int128 time, TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Millis => time * TimeSpan.TicksPerMillisecond,
            TimeUnit.Micros => time * TimeSpan.TicksPerMicrosecond,
            _ => time / TimeSpan.NanosecondsPerTick,
        };

    /// <summary>Spark and Hive write the nanoseconds of the day and then the Julian day, both in UTC.</summary>
    private void WriteLegacyTimestamp(Int96 value, RowWriter writer)
    {
        long nanoseconds = ((long)value.B << 32) | unchecked((uint)value.A);
        Int128 midnight = ((Int128)value.C - JulianDayOfEpoch) * TimeSpan.TicksPerDay;
        WriteTime(midnight + TicksOf(nanoseconds, TimeUnit.Nanos), isUtc: true, writer);
    }

    private void WriteTime(Int128 ticksSinceEpoch, bool isUtc, RowWriter writer)
    {
        Int128 ticks = ticksSinceEpoch + DateTime.UnixEpoch.Ticks;
        if (ticks < 0 || ticks > DateTime.MaxValue.Ticks)
        {
            writer.AddText(RowWriter.NoDate);
            return;
        }

        var time = new DateTime((long)ticks);
        if (isUtc && zone is not null)
            writer.AddTime(zone.ClockAt(time));
        else
            writer.AddTime(time, isUtc ? CellKind.UtcTime : CellKind.Text);
    }
}
