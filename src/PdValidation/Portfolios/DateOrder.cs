namespace PdValidation.Portfolios;

/// <summary>How to read a date such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,

    /// <summary>Year, month, day: for years of two digits that come first.</summary>
    Ymd,

    /// <summary>SAS's numbers: the days since 1 January 1960, or for a time of day the seconds.</summary>
    Sas,
}
