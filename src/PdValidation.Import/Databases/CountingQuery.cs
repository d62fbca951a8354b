using PdValidation.Import.Values;
using PdValidation.Import.Vocabulary;
using static PdValidation.Import.Databases.SourceRows;

namespace PdValidation.Import.Databases;

/// <summary>Writes the query that counts rows with ready-made outcomes, with the self-join for migrations.</summary>
/// <remarks>Each level has one join and column names of its own, as the oldest engines demand.</remarks>
internal sealed class CountingQuery(SourceRows rows) : IBookQuery
{
    private readonly SqlSyntax syntax = rows.Syntax;

    public bool HasIds => Has(Role.Id) && !rows.Table.IsCounted && !Has(Role.Weight);

    public bool FollowsIds => HasIds && Has(Role.Period) && Has(Role.Grade) && !Has(Role.EndGrade);

    /// <summary>
    /// A query that returns the id and period of a row whose id is repeated or missing, if there is one.
    /// </summary>
    public string FirstBadId()
    {
        string keys = Has(Role.Period) ? $"{Inner(Role.Id)}, {Inner(Role.Period)}" : Inner(Role.Id);
        string ids = rows.Nested(rows.Select(rows.Values([Role.Id, Role.Period])), "ids");
        string isBad = $"{syntax.CountAll} > 1 OR {Inner(Role.Id)} IS NULL";
        return rows.Opening
            + syntax.Dialect.FirstRow($"{keys}\nFROM {ids}\nGROUP BY {keys}\nHAVING {isBad}\nORDER BY {keys}");
    }

    public string Text(bool standsAlone)
    {
        Role[] roles = [.. Role.All.Where(role => role != Role.Id || FollowsIds)];
        var values = rows.Values(roles);
        values.AddRange(rows.OutsideValues());
        if (standsAlone)
            values.AddRange(rows.DriverValues());

        var counts = new Counts(rows);
        counts.MoreKeys.AddRange(rows.OutsideKeys());
        string book = rows.Nested(rows.Select(values), "book");
        if (!FollowsIds)
            return counts.Text(book, roles, standsAlone);

        string[] ofPeriod = standsAlone ? ["p_next", "p_repeated"] : ["p_next"];
        string dated =
            $"SELECT {string.Join(", ", values.Select(value => value.Name).Concat(ofPeriod))}\nFROM {book}\n"
            + rows.LeftJoin(NextPeriods(standsAlone), "periods", "r_period = p_period");
        string joined =
            $"{rows.Nested(dated, "dated")}\n" + rows.LeftJoin(Later(), "later", "r_id = n_id AND p_next = n_period");

        counts.MoreKeys.AddRange([("n_grade", "end_grade"), ("p_next", QueryColumns.NextPeriod)]);
        if (Has(Role.Default))
            counts.MoreKeys.Add(("n_default", QueryColumns.NextFlag));
        if (standsAlone)
            counts.MoreKeys.Add(("p_repeated", QueryColumns.RepeatedIds));
        return counts.Text(joined, roles, standsAlone) + rows.Closing;
    }

    public string Text(DriverQuery byDriver)
    {
        Role[] roles = [.. byDriver.Needed(Role.All)];
        return byDriver.Text(new(rows), rows.Select([.. rows.Values(roles), .. rows.DriverValues()]), roles);
    }

    private bool Has(Role role) => rows.Has(role);

    /// <summary>As in a file, a row with a PD of 1 is in no cohort, and so is no place to move to.</summary>
    private string Later()
    {
        List<(string, string)> values =
        [
            (rows.Id(), "n_id"),
            (rows.Quoted(Role.Period), "n_period"),
            (rows.Label(Role.Grade), "n_grade"),
        ];
        if (Has(Role.Default))
            values.Add((rows.Quoted(Role.Default), "n_default"));
        if (!Has(Role.Pd))
            return rows.Select(values);

        return rows.Select(values, SqlValues.Fails($"{rows.Number(Role.Pd)} = {rows.Certainty}"));
    }

    private string NextPeriods(bool countsRepeatedIds)
    {
        string period = rows.Quoted(Role.Period);
        string repeated = countsRepeatedIds ? ", p_repeated" : "";
        string count = countsRepeatedIds ? $", {syntax.CountAll} - COUNT(DISTINCT {rows.Id()}) AS p_repeated" : "";
        string starts = rows.Nested($"SELECT {period} AS p_period{count}\n{rows.From()}\nGROUP BY {period}", "starts");
        string ends = rows.Nested($"SELECT DISTINCT {period} AS q_period\n{rows.From()}", "ends");
        return $"SELECT p_period{repeated}, MIN(CASE WHEN q_period > p_period THEN q_period ELSE NULL END) AS p_next\n"
            + $"FROM {starts}\nCROSS JOIN {ends}\nGROUP BY p_period{repeated}";
    }
}
