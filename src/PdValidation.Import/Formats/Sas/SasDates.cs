using System.Text.RegularExpressions;
using PdValidation.Import.Cells;

namespace PdValidation.Import.Formats.Sas;

internal enum SasContent
{
    Text,
    Number,

    /// <summary>Days since 1 January 1960.</summary>
    Date,

    /// <summary>Seconds since then.</summary>
    DateTime,

    /// <summary>Seconds since midnight.</summary>
    Time,
}

/// <summary>SAS stores dates as plain numbers. Only the column's format shows them to be dates.</summary>
internal static partial class SasDates
{
    private const double SecondsPerDay = 86_400;

    private static readonly DateTime Epoch = new(1960, 1, 1);

    /// <summary>SAS leaves out the leap days of these years.</summary>
    private static readonly double[] SkippedDays =
    [
        (new DateTime(4000, 2, 29) - Epoch).Days,
        (new DateTime(8000, 2, 29) - Epoch).Days,
    ];

    public static SasContent ContentOf(string format)
    {
        // Some writers keep the width with the name, as in DATE9.
        string name = format.ToUpperInvariant().AsSpan().TrimEnd("0123456789. \0").ToString();
        return DateTimeFormats().IsMatch(name) ? SasContent.DateTime
            : DateFormats().IsMatch(name) ? SasContent.Date
            : TimeFormats().IsMatch(name) ? SasContent.Time
            : SasContent.Number;
    }

    public static void Write(double number, SasContent content, RowWriter writer)
    {
        double seconds = content == SasContent.Date ? Math.Floor(number) * SecondsPerDay : Math.Floor(number);
        foreach (double skipped in SkippedDays)
            seconds += seconds >= skipped * SecondsPerDay ? SecondsPerDay : 0;

        if (seconds < (DateTime.MinValue - Epoch).TotalSeconds || seconds >= (DateTime.MaxValue - Epoch).TotalSeconds)
        {
            writer.AddText(RowWriter.NoDate);
            return;
        }

        var time = TimeSpan.FromSeconds((long)seconds);
        if (content != SasContent.Time)
        {
            writer.AddTime(Epoch + time);
            return;
        }

        // A time may be a duration, and so be negative or longer than a day.
        var (sign, length) = (seconds < 0 ? "-" : "", time.Duration());
        writer.AddText(Invariant($"{sign}{(long)length.TotalHours:00}:{length.Minutes:00}:{length.Seconds:00}"));
    }

    [GeneratedRegex(
        "^(DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|WEEKV|YEAR|YYQC)|NLDATM[A-Z]*|([BE]|IS)8601(D[NTXZ]|LX)"
            + "|[A-Z]{3}DFDT)$"
    )]
    private static partial Regex DateTimeFormats();

    [GeneratedRegex(
        "^(DATE|DAY|DOWNAME|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|YYQZ|JULDAY|JULIAN|PDJUL[GI]|MONNAME|MONTH"
            + "|MONYY|YYMON|QTRR?|YEAR|WEEK(DAT[EX]|DAY|[UVW])|YYWEEK[UVW]|WORDDAT[EX]|NENGO|MINGUO|H(EB)?DATE"
            + "|NLDATE[A-Z]*|([BE]|IS)8601DA|[A-Z]{3}DF(DD|DE|DN|DWN|MN|MY|WDX|WKX))$"
    )]
    private static partial Regex DateFormats();

    [GeneratedRegex("^(TIME|TIMEAMPM|TOD|HHMM|HOUR|MMSS|NLTIM(E|AP)|([BE]|IS)8601(T[MXZ]|LZ))$")]
    private static partial Regex TimeFormats();
}
