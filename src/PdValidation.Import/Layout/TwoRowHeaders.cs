using PdValidation.Import.Cells;
using PdValidation.Import.Vocabulary;

namespace PdValidation.Import.Layout;

/// <summary>The two parts of a name that stands on two rows, such as "2023" above "Obligors".</summary>
internal sealed record Tiers(string Upper, string Lower);

/// <summary>Joins a header with the row above or below it, where neither names the columns alone.</summary>
internal sealed class TwoRowHeaders(TableRequest request)
{
    public Header Join(Header header, IReadOnlyList<Row> top)
    {
        Row? above = top.LastOrDefault(row => row.Line < header.Line && !row.IsBlank);
        Row[] below = [.. top.Where(row => row.Line > header.LastLine && !row.IsBlank).Take(2)];
        if (header.Units is null && below is [var next, var data] && IsLowerTier(header.Names, next, data))
            header = Combine(header.Names, next.Texts(), header.Line) with { LastLine = next.Line };
        if (above is null || !IsUpperTier(above, header.Names))
            return header;
        Header joined = Combine(above.Texts(), header.Names, above.Line);
        return joined with { LastLine = header.LastLine, Units = header.Units };
    }

    private static string At(IReadOnlyList<string> names, int column) => column < names.Count ? names[column] : "";

    private static bool IsFigure(string text) => NumberText.IsNumber(text) && !PeriodNames.IsPeriod(text);

    private static int[] Repeated(IReadOnlyList<string> names)
    {
        var named = Enumerable.Range(0, names.Count).Where(column => names[column].Length > 0);
        var alike = named.GroupBy(column => names[column], StringComparer.OrdinalIgnoreCase);
        return [.. alike.Where(group => group.Count() > 1).SelectMany(group => group).Order()];
    }

    /// <summary>
    /// Gives a label to every column that it spans. A merged cell holds it in the first, but in a text file it may
    /// stand over any.
    /// </summary>
    private static string[] Spread(IReadOnlyList<string> upper, IReadOnlyList<string> lower)
    {
        string[] spread =
        [
            .. Enumerable.Range(0, Math.Max(upper.Count, lower.Count)).Select(column => At(upper, column)),
        ];
        List<List<int>> groups = [];
        foreach (int column in Repeated(lower))
        {
            bool IsAlike(int other) => lower[other].Equals(lower[column], StringComparison.OrdinalIgnoreCase);
            if (groups.Count == 0 || groups[^1].Exists(IsAlike))
                groups.Add([]);
            groups[^1].Add(column);
        }

        string[][] labels = [.. groups.Select(group => spread[group[0]..(group[^1] + 1)].Except([""]).ToArray())];
        if (groups.Count > 0 && labels.All(over => over.Length == 1))
        {
            foreach (var (group, over) in groups.Zip(labels))
                group.ForEach(column => spread[column] = over[0]);
            return spread;
        }

        for (int column = 1; column < spread.Length; column++)
        {
            if (spread[column].Length == 0 && At(lower, column).Length > 0)
                spread[column] = spread[column - 1];
        }

        return spread;
    }

    /// <summary>
    /// Whether a row tells apart columns that the header leaves blank or alike, and is unlike the data.
    /// </summary>
    private bool IsLowerTier(IReadOnlyList<string> header, Row row, Row data)
    {
        string[] lower = row.Texts();
        if (lower.Any(IsFigure) || !data.Texts().Any(IsFigure))
            return false;

        int firstNamed = header.TakeWhile(name => name.Length == 0).Count();
        var underBlanks = lower.Take(firstNamed).Select(request.FitOf);
        if (underBlanks.Any(fit => fit is { Role: Role.Grade or Role.Period, Certainty: <= Certainty.Sure }))
            return true;

        int[] repeated = Repeated(header);
        return Enumerable.Range(0, lower.Length).Skip(firstNamed).Any(TellsApart);

        bool TellsApart(int column)
        {
            bool isUnnamed = At(header, column).Length == 0 || repeated.Contains(column);
            bool isName = !Words.IsMissing(lower[column]) && !Words.IsRule(lower[column]);
            bool standsOverLabel = !NumberText.IsNumber(data.Text(column)) && !Words.IsMissing(data.Text(column));
            bool namesNoRow = lower[0].Length == 0 || request.IsColumnName(lower[0]) || lower[0] == header[0];
            return isUnnamed && isName && !standsOverLabel && (namesNoRow || firstNamed > 0);
        }
    }

    /// <summary>
    /// Whether a row has labels over names that repeat, or a needed name over a column without one.
    /// </summary>
    private bool IsUpperTier(Row row, IReadOnlyList<string> header)
    {
        string[] upper = row.Texts();
        if (Repeated(header) is [var first, .., var last] repeated)
        {
            string[] labels = [.. upper.Take(last + 1).Skip(Math.Max(0, first - 1)).Except([""])];
            bool repeatsRole = repeated.Any(column => request.RoleOf(header[column]) != Role.None);
            bool repeatsPeriod = repeated.Any(column => PeriodNames.IsPeriod(header[column]));
            bool arePeriods = labels.Count(label => PeriodNames.Only(label) is not null) >= 2;
            if (labels.Length >= 2 && (repeatsRole || repeatsPeriod || arePeriods))
                return true;
        }

        var overUnnamed = upper.Where((_, column) => At(header, column) is "" || ColumnName.IsUnit(header[column]));
        var added = overUnnamed.Select(request.FirmRoleOf).Except(header.Select(request.RoleOf));
        bool isRowOfNames = upper.Count(name => name.Length > 0) >= 2 && !upper.Any(IsFigure);
        return isRowOfNames && added.Any(role => role is Role.Grade or Role.Pd or Role.DefaultRate);
    }

    private Header Combine(IReadOnlyList<string> upper, IReadOnlyList<string> lower, long line)
    {
        int[] repeated = Repeated(lower);
        Tiers[] parts = [.. Spread(upper, lower).Select((label, column) => new Tiers(label, At(lower, column)))];
        string[] names = [.. parts.Select((tiers, column) => NameOf(tiers, repeated.Contains(column)))];
        Tiers?[] grouped =
        [
            .. parts.Select((tiers, column) => repeated.Contains(column) && tiers.Upper.Length > 0 ? tiers : null),
        ];
        return new(names, line) { Tiers = grouped };
    }

    private string NameOf(Tiers tiers, bool isRepeated)
    {
        var (upper, lower) = tiers;
        string joined = upper == lower ? upper : $"{upper} {lower}".Trim();
        if (isRepeated || upper.Length == 0 || lower.Length == 0)
            return joined;
        if (request.FirmRoleOf(joined) != Role.None && !PeriodNames.IsPeriod(upper))
            return joined;
        bool qualifiesUpper = ColumnName.IsUnit(lower) || TotalsWords.IsTotal(lower);
        if (qualifiesUpper && request.RoleOf(upper) != Role.None)
            return $"{upper} ({lower.Trim('(', ')')})";
        return request.RoleOf(lower) != Role.None && PeriodNames.Only(upper) is null ? lower : joined;
    }
}
