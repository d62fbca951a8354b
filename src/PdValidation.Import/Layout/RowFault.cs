namespace PdValidation.Import.Layout;

/// <summary>Why a row cannot be used.</summary>
/// <param name="Column">The column at fault; null where the row as a whole is.</param>
/// <param name="Problem">What follows the quoted value in the message, with the remedy.</param>
/// <param name="Remedy">Null where only the row can be mended.</param>
internal sealed record RowFault(SourceColumn? Column, string Problem, Remedy? Remedy = null);

/// <summary>The setting that would make a row good, and its likely values.</summary>
internal sealed record Remedy(string Setting, params string[] Values);
