namespace PdValidation.Runs.Requests;

/// <summary>The top of the first table of the data, and what pdval made of them.</summary>
/// <param name="Name">Of its file or sheet.</param>
/// <param name="Columns">The names of its columns.</param>
/// <param name="Rows">Its first rows, with a cell for each of those columns.</param>
/// <param name="Roles">The column of each role, by the role's flag. After a refusal, as the first rows suggest.</param>
internal sealed record DataPreview(
    string Name,
    IReadOnlyList<string> Columns,
    IReadOnlyList<IReadOnlyList<string>> Rows,
    IReadOnlyDictionary<string, string> Roles
)
{
    /// <summary>Null after a refusal.</summary>
    public BookTotals? Totals { get; init; }

    /// <summary>The doubts about the data.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];
}

/// <summary>The figures by which a user can tell that her book was read rightly.</summary>
/// <param name="Obligors">Over all periods.</param>
/// <param name="Defaults">Null where no outcomes were found.</param>
/// <param name="MeanPd">Null where no PDs were found.</param>
/// <param name="Grades">From the safest.</param>
/// <param name="Periods">From the earliest.</param>
internal sealed record BookTotals(
    long Obligors,
    long? Defaults,
    double? MeanPd,
    IReadOnlyList<string> Grades,
    IReadOnlyList<string> Periods
);
