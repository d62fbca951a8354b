using System.Text.Json;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using PdValidation.Database.Tests.Engines;
using PdValidation.Import;
using PdValidation.Import.Databases;
using PdValidation.Testing;

namespace PdValidation.Database.Tests;

// The oracles are Microsoft's parser of T-SQL, and the grammars of Spark and Trino as dt-sql-parser compiles them.
public class ParserTests
{
    [Fact]
    public void SqlServer_ParsesEveryQuery()
    {
        static IEnumerable<string> Errors(string query)
        {
            new TSql130Parser(initialQuotedIdentifiers: true).Parse(new StringReader(query), out var errors);
            return errors.Select(error => $"{error.Message} {query.Split('\n')[error.Line - 1]}");
        }

        Assert.NotEmpty(QueriesFor(SqlDialect.PostgreSql).SelectMany(Errors));
        Assert.Empty(QueriesFor(SqlDialect.SqlServer).SelectMany(Errors));
    }

    [ServerTheory]
    [InlineData(SqlDialect.Spark)]
    [InlineData(SqlDialect.Trino)]
    public void Grammar_ParsesEveryQuery(SqlDialect dialect)
    {
        string Errors(IEnumerable<string> queries) =>
            Engine.Run(
                "node",
                [Repository.PathOf(".ci/sql/obj/parse.cjs"), $"{dialect}"],
                JsonSerializer.Serialize(queries)
            );

        Assert.NotEqual("", Errors(QueriesFor(SqlDialect.SqlServer).Take(1)));
        Assert.Equal("", Errors(QueriesFor(dialect)));
    }

    // No parser of Oracle's SQL is at hand. Its reference has none of these.
    [Fact]
    public void Oracle_HasNothingThatItLacks() => Assert.All(QueriesFor(SqlDialect.Oracle), query =>
        {
            Assert.DoesNotMatch(@"\n *\) AS | % |\bLIMIT\b|\bSUBSTRING\b|\bBIGINT\b|\bTRY_CAST\b|\bAS DOUBLE\b", query);
            Assert.DoesNotMatch(@"AS b_driver(?! FROM DUAL)", query);
        });

    private static IEnumerable<string> QueriesFor(SqlDialect dialect)
    {
        var table = new DatabaseSource { Table = "risk.book", Dialect = dialect };
        var query = table with { Table = null, Query = "WITH a AS (SELECT * FROM book) SELECT * FROM a", PdDigits = 5 };
        var ofTable = Scenarios.All.Values.SelectMany(scenario => QueriesOf(scenario, table));
        return ofTable.Concat(QueriesOf(Scenarios.All["snapshots with events"], query)).Distinct();
    }

    private static IEnumerable<string> QueriesOf(Scenario scenario, DatabaseSource source) =>
        new BookQueries(null, source, scenario.With(_ => "risk.events")).All();
}
