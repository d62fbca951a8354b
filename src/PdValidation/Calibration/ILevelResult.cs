namespace PdValidation.Calibration;

/// <summary>What every test of the level of the PDs gives. All are null where it could not run.</summary>
internal interface ILevelResult
{
    double? PValue { get; }

    double? FactorLower { get; }

    double? FactorUpper { get; }

    double? DetectableFactor { get; }
}
