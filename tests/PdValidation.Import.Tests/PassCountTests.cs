using PdValidation.Import.Cells;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Readers;

namespace PdValidation.Import.Tests;

/// <summary>A check that asks for a profile must not cost an ordinary book a second reading.</summary>
public class PassCountTests : ReadingTest
{
    [Theory]
    [InlineData("id,period,segment,grade,pd,exposure,default")]
    [InlineData("id,date,region,rating,pd,balance,default")]
    public void Read_OrdinaryBook_TakesOnePass(string header)
    {
        var random = new Random(8);
        string Line(int row)
        {
            int grade = random.Next(1, 9);
            int flag = random.Next(100) < grade ? 1 : 0;
            return Invariant($"\nC{row / 3},{2020 + (row % 3)}-12-31,S{row % 2},R{grade},0.0{grade},{row}.5,{flag}");
        }

        using var file = SourceFile.Open(Write(header + string.Concat(Enumerable.Range(0, 9000).Select(Line))));
        SourceTable table = TableLayouts.Read(file, new TableRequest(new()))[0];
        var rows = new CountedScans(table.Rows);
        new CohortReader(new(), null, default).Read(Passes.Over([table with { Rows = rows }], default));
        Assert.Equal(1, rows.Scans);
    }

    private sealed class CountedScans(RowSource rows) : RowSource
    {
        public int Scans { get; private set; }

        public override IReadOnlyList<Row> Sample => rows.Sample;

        public override string Sha256 => rows.Sha256;

        public override void Scan(Func<IRowSink> newSink, Action<double>? progress, CancellationToken cancellation)
        {
            Scans++;
            rows.Scan(newSink, progress, cancellation);
        }
    }
}
