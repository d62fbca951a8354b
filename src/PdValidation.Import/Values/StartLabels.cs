using PdValidation.Import.Columns;
using PdValidation.Import.Layout;
using PdValidation.Import.Layout.Profiles;
using PdValidation.Import.Vocabulary;
using PdValidation.Portfolios;

namespace PdValidation.Import.Values;

/// <summary>Tells the labels in a column of grades that are none: those of default, and of no rating.</summary>
/// <remarks>
/// D is the default grade on an agency's scale and an ordinary one on a scale from A to G, so the rows decide.
/// </remarks>
internal sealed class StartLabels
{
    // A PD of 99.99% is how some systems write certainty.
    private const double NearlyCertain = 0.99;
    private const int FewestTellingObligors = 3;

    private readonly EndLabels customary;
    private readonly Reading[] readings;

    /// <param name="options">The user's statements.</param>
    /// <param name="scale">Its performing grades are grades, and its others mean default.</param>
    /// <param name="columns">The grades of each table.</param>
    public StartLabels(ImportOptions options, ScaleFile? scale, IReadOnlyList<GradeColumn> columns)
    {
        bool IsOnScale(string text) => scale?.Scale.PositionOf(text) >= 0;
        customary = new(options) { DefaultGrades = scale?.DefaultGrades, IsGrade = IsOnScale };
        GradeColumn[] distinct = [.. columns.DistinctBy(column => column.Grades.Name)];
        readings = distinct is [var first, ..] ? first.Mapped.Table.Passes.Guess(book => Read(book, distinct)) : [];
        Ends = new(options)
        {
            DefaultGrades = scale?.DefaultGrades,
            IsGrade = text => IsOnScale(text) || ReadingOf(text) is { IsHeld: true } && IsGrade(text),
        };
    }

    /// <summary>What labels mean at the end of a period: one in which obligors start is a grade there too.</summary>
    public EndLabels Ends { get; }

    /// <summary>Whether a PD shows that its row is rated and performing, whatever the label.</summary>
    public static bool IsLive(double pd) => pd is > 0 and < NearlyCertain;

    /// <summary>Whether a label is a grade wherever it stands.</summary>
    public bool IsGrade(string text) =>
        MeaningOf(text) is not { } meaning || (!meaning.IsStated && ReadingOf(text)?.HasLivePd == true);

    /// <summary>Null for a grade.</summary>
    public NoGrade? MeaningOf(string text)
    {
        if (customary.Stated(text) is { } stated)
            return new(stated, IsStated: true);
        bool isMeant = ReadingOf(text)?.IsMeant ?? LabelText.Key(text) != "D";
        return isMeant && customary.DestinationOf(text) is { } destination ? new(destination, IsStated: false) : null;
    }

    private Reading? ReadingOf(string text) => Array.Find(readings, reading => reading.Key == LabelText.Key(text));

    /// <summary>One for D, and for each other label that the book has and custom takes for no grade.</summary>
    private Reading[] Read(BookProfile book, GradeColumn[] columns)
    {
        HashSet<string> keys = [.. columns.SelectMany(column => book.Of(column.Grades).Texts).Select(LabelText.Key)];
        var doubtful = keys.Where(key => customary.DestinationOf(key) is not null)
            .Order(StringComparer.Ordinal)
            .ToArray();
        var rows =
            doubtful.Length == 0 ? null : columns.SelectMany(column => column.RowsIn(book)).ToLookup(row => row.Key);
        return [.. doubtful.Union(["D"]).Select(ReadingOf)];

        Reading ReadingOf(string key)
        {
            GradeRows[] own = [.. rows?[key] ?? []];
            bool hasLivePd = own.Any(row => row.HasLivePd);

            // SD is an ordinary grade beside SA, SB and SC.
            bool isMeant = key is [var first, 'D']
                ? !keys.Contains($"{first}C")
                : key != "D" || (!hasLivePd && IsDefault(own));
            return new(key, isMeant, keys.Contains(key), hasLivePd);
        }

        bool IsDefault(GradeRows[] ofD)
        {
            bool allDefault = ofD.Sum(row => row.Obligors) >= FewestTellingObligors && ofD.All(row => row.AllDefault);
            bool lacksItsPd = ofD.Length > 0 && columns.Any(column => column.Pds is not null);
            return !keys.Contains("E") && (keys.Any(AgencyScales.IsTelling) || lacksItsPd || allDefault);
        }
    }

    /// <param name="Key">Of the label.</param>
    /// <param name="IsMeant">Whether it has its customary meaning here.</param>
    /// <param name="IsHeld">Whether any row has it.</param>
    /// <param name="HasLivePd">Whether any of those has a PD that only a performing obligor would.</param>
    private sealed record Reading(string Key, bool IsMeant, bool IsHeld, bool HasLivePd);
}

/// <summary>A column of grades, and that of the PDs which go with them.</summary>
internal sealed record GradeColumn(MappedTable Mapped, SourceColumn Grades, NumberColumn? Pds)
{
    /// <summary>The rows of each label, in groups that agree in PD, outcome and counts.</summary>
    public IEnumerable<GradeRows> RowsIn(BookProfile book)
    {
        SourceColumn?[] wanted = [Pds?.Column, Mapped[Role.Default], Mapped[Role.Obligors], Mapped[Role.Defaults]];
        List<SourceColumn> beside = [.. wanted.OfType<SourceColumn>().DefaultIfEmpty(Grades)];
        foreach (ProfiledValue label in book.Crossed([Grades], beside)[0].Values)
        {
            foreach (ProfiledValue rows in label.Beside.Entries)
            {
                string?[] texts = Array.ConvertAll(wanted, column =>
                    column is null ? null : rows.Texts[beside.IndexOf(column)]
                );
                long obligors = texts[2] is { } count ? ValueKinds.CountIn(count) : 1;
                bool allDefault = texts[3] is { } defaults
                    ? ValueKinds.CountIn(defaults) == obligors && !Mapped.Has(Role.Survivors)
                    : Words.Outcome(texts[1] ?? "") == true;
                bool isLive = StartLabels.IsLive(Pds?.ValueOf(texts[0]!, rows.Kind) ?? double.NaN);
                yield return new(LabelText.Key(label.Text), obligors * rows.Rows, allDefault, isLive);
            }
        }
    }
}

internal sealed record GradeRows(string Key, long Obligors, bool AllDefault, bool HasLivePd);

/// <summary>A label in the place of a grade.</summary>
/// <param name="Destination">What it means, as one of <see cref="Portfolios.Observations.Destination"/>.</param>
/// <param name="IsStated">Whether the user or the scale says so.</param>
internal sealed record NoGrade(int Destination, bool IsStated)
{
    public bool IsDefault => Destination == Portfolios.Observations.Destination.Default;

    /// <summary>Unless the meaning is stated, a row's own PD can show the label to be a grade.</summary>
    public bool HoldsAt(double pd) => IsStated || !StartLabels.IsLive(pd);
}
