namespace PdValidation.Import.Vocabulary;

/// <summary>What a word in a column's name, or in a label, can mean. <see cref="Lexicon"/> has the words.</summary>
[Flags]
internal enum Term : long
{
    None = 0,

    /// <summary>A word that the lexicon lacks.</summary>
    Unknown = 1L << 0,

    /// <summary>A word such as "final" or "internal", which leaves a name's meaning as it is.</summary>
    Filler = 1L << 1,

    Pd = 1L << 2,
    Probability = 1L << 3,
    Grade = 1L << 4,

    /// <summary>A class, band or pool, which is a grade only if it is one of risk.</summary>
    Class = 1L << 5,
    Risk = 1L << 6,
    Score = 1L << 7,
    Default = 1L << 8,

    /// <summary>A state, such as a write-off, that comes with a default.</summary>
    Distress = 1L << 9,
    Survivor = 1L << 10,
    Flag = 1L << 11,
    Obligor = 1L << 12,
    Obligors = 1L << 13,
    Id = 1L << 14,
    Count = 1L << 15,

    /// <summary>A word that counts in "no. of loans" and identifies in "loan no.".</summary>
    Number = 1L << 16,
    Sum = 1L << 17,
    Mean = 1L << 18,
    Rate = 1L << 19,
    Exposure = 1L << 20,
    Amount = 1L << 21,
    Weight = 1L << 22,
    Segment = 1L << 23,

    /// <summary>A region, product or the like, which may serve as a segment.</summary>
    Division = 1L << 24,
    Period = 1L << 25,
    Date = 1L << 26,

    /// <summary>As in "reporting date" and "observation year".</summary>
    Reference = 1L << 27,

    /// <summary>A birth, an opening or an export, whose date is no period.</summary>
    Occasion = 1L << 28,
    Start = 1L << 29,
    End = 1L << 30,

    /// <summary>The year after the rating.</summary>
    Ahead = 1L << 31,

    /// <summary>Another horizon, or many years together.</summary>
    Years = 1L << 32,
    Past = 1L << 33,
    Forecast = 1L << 34,
    Observed = 1L << 35,
    Lower = 1L << 36,
    Upper = 1L << 37,
    Bound = 1L << 38,
    Negation = 1L << 39,
    Source = 1L << 40,

    Sample = 1L << 41,

    /// <summary>The sample on which a model was built.</summary>
    Development = 1L << 43,

    /// <summary>A word such as "reason" or "outlook", which makes a name that of something else.</summary>
    Other = 1L << 42,
}
