namespace PdValidation.Import.Databases;

/// <summary>How a column is stored, as far as reading it as a number goes.</summary>
internal enum Storage
{
    /// <summary>Text, or not known, as without a connection.</summary>
    Any,
    Exact,
    Single,
    Double,
}

/// <summary>A column as a database spells and stores it.</summary>
internal sealed record StoredColumn(string Name, Storage Storage)
{
    /// <param name="typeName">The engine's name for the type. FLOAT has 4 bytes in some, and 8 in others.</param>
    /// <param name="type">What the driver makes of it.</param>
    public static Storage StorageOf(string typeName, Type type) =>
        (typeName.Split('(')[0].ToUpperInvariant(), Type.GetTypeCode(type)) switch
        {
            ("NUMERIC" or "DECIMAL" or "MONEY" or "SMALLINT" or "INTEGER" or "BIGINT", _) => Storage.Exact,
            ("REAL", _) or (_, TypeCode.Single) => Storage.Single,
            ("DOUBLE PRECISION", _) or (_, TypeCode.Double) => Storage.Double,
            (_, TypeCode.Int16 or TypeCode.Int32 or TypeCode.Int64 or TypeCode.Decimal) => Storage.Exact,
            _ => Storage.Any,
        };
}
