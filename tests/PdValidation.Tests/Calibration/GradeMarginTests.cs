using PdValidation.Assessment;
using PdValidation.Calibration;
using PdValidation.Portfolios;

namespace PdValidation.Tests.Calibration;

public class GradeMarginTests
{
    /// <summary>The manual's formula with SciPy's beta.ppf and norm.</summary>
    [Theory]
    [InlineData(50, 0.0589266981710357)]
    [InlineData(100_000, 0.013062276927830052)]
    public void Margin_AddsTheGradesOwnError(long observations, double expected) =>
        Check.Relative(expected, GradeMargin.PdWithMargin(0.01, 0.013, observations), 1e-9);

    [Fact]
    public void GradesWithOnePd_ShareTheCommonMarginAlone()
    {
        var book = new PortfolioBuilder();
        foreach (var (year, defaults) in new[] { ("2020", 900), ("2021", 1200), ("2022", 1000), ("2023", 800) })
            book.AddCounts("Thick", 100_000, defaults, 0.01, year).AddCounts("Thin", 50, 0, 0.01, year);

        var results = Validator.Validate(book.Build(), new() { Simulation = new() { Draws = 200 } }).Results;
        Result Of(string grade) => results.Single(r => r.Method == "recalibration" && r.Grade == grade);

        Assert.Equal(Of("Thick")["margin"], Of("Thin")["margin"]);
        Assert.True(Of("Thin")["margin_by_grade"] > 2 * Of("Thick")["margin_by_grade"]);
        Assert.True(Of("Thick")["margin_by_grade"] > Of("Thick")["margin"]);
    }
}
