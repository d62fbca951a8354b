namespace PdValidation;

// Every value that a result can hold, by the kind of number.
internal sealed partial class Measure
{
    public static readonly Measure Obligors = Shared("obligors", "Obligors", NumberKind.Count);
    public static readonly Measure Defaults = Shared("defaults", "Defaults", NumberKind.Count);
    public static readonly Measure BaselineDefaults = Shared(
        "defaults_baseline",
        "Baseline defaults",
        NumberKind.Count
    );
    public static readonly Measure Books = Shared("books", "Books drawn", NumberKind.Count);
    public static readonly Measure LeftOut = Shared("left_out", "Left out", NumberKind.Count);
    public static readonly Measure SnapshotRows = Shared("rows", "Rows", NumberKind.Count);
    public static readonly Measure AlreadyInDefault = Shared(
        "already_in_default",
        "Already in default",
        NumberKind.Count
    );
    public static readonly Measure Excluded = Shared("excluded", "Excluded", NumberKind.Count);
    public static readonly Measure Pool = Shared("pool", "Pool", NumberKind.Count);
    public static readonly Measure Exits = Shared("exits", "Exits", NumberKind.Count);
    public static readonly Measure Survivors = Shared("survivors", "Survivors", NumberKind.Count);
    public static readonly Measure Df = Shared("df", "Degrees of freedom", NumberKind.Count);
    public static readonly Measure Periods = Shared("periods", "Periods", NumberKind.Count);
    public static readonly Measure Count = Shared("count", "Obligors", NumberKind.Count);
    public static readonly Measure OutOf = Shared("of", "Out of", NumberKind.Count);
    public static readonly Measure Critical = Shared("critical", "Fails from", NumberKind.Count);
    public static readonly Measure Limit95 = Shared("limit_95", "95% limit", NumberKind.Count);
    public static readonly Measure Limit999 = Shared("limit_999", "99.9% limit", NumberKind.Count);
    public static readonly Measure Green = Shared("green", "Green", NumberKind.Count);
    public static readonly Measure Yellow = Shared("yellow", "Yellow", NumberKind.Count);
    public static readonly Measure Orange = Shared("orange", "Orange", NumberKind.Count);
    public static readonly Measure Red = Shared("red", "Red", NumberKind.Count);
    public static readonly Measure GradesTested = Shared("grades_tested", "Grades tested", NumberKind.Count);
    public static readonly Measure PairsTested = Shared("pairs_tested", "Pairs tested", NumberKind.Count);
    public static readonly Measure Downgrades = Shared("downgrades", "Downgrades", NumberKind.Count);
    public static readonly Measure Upgrades = Shared("upgrades", "Upgrades", NumberKind.Count);
    public static readonly Measure Unchanged = Shared("unchanged", "Unchanged", NumberKind.Count);
    public static readonly Measure Monitoring = Shared("monitoring", "Monitoring level", NumberKind.Count);
    public static readonly Measure Trigger = Shared("trigger", "Trigger level", NumberKind.Count);
    public static readonly Measure Years = Shared("years", "Years", NumberKind.Count);
    public static readonly Measure YearsNeeded = Shared("years_needed", "Years needed", NumberKind.Count);
    public static readonly Measure RankAuc = Shared("rank_auc", "Place by AUC", NumberKind.Count);
    public static readonly Measure RankCombinedScore = Shared(
        "rank_combined_score",
        "Place by combined score",
        NumberKind.Count
    );
    public static readonly Measure RankBrier = Shared("rank_brier", "Place by Brier score", NumberKind.Count);

    public static readonly Measure Pd = Shared("pd", "PD", NumberKind.Rate);
    public static readonly Measure DefaultRate = Shared("default_rate", "Default rate", NumberKind.Rate);
    public static readonly Measure DetectablePd = Shared("detectable_pd", "Detectable PD", NumberKind.Rate);
    public static readonly Measure RateLower = Own("lower", "Interval from", NumberKind.Rate);
    public static readonly Measure RateUpper = Own("upper", "Interval to", NumberKind.Rate);
    public static readonly Measure UpperBound = Shared("upper_bound", "Upper bound", NumberKind.Rate);
    public static readonly Measure VerdictDetectablePd = Own(
        "detectable_pd",
        "True PD that would show as red",
        NumberKind.Rate
    );
    public static readonly Measure DetectablePdIndependent = Shared(
        "detectable_pd_independent",
        "True PD that would show as amber",
        NumberKind.Rate
    );
    public static readonly Measure TightestBound = Shared("tightest_bound", "Tightest bound", NumberKind.Rate);
    public static readonly Measure IndependentLower = Shared("independent_lower", "Independent from", NumberKind.Rate);
    public static readonly Measure IndependentUpper = Shared("independent_upper", "Independent to", NumberKind.Rate);
    public static readonly Measure CorrelatedLower = Shared("correlated_lower", "Correlated from", NumberKind.Rate);
    public static readonly Measure CorrelatedUpper = Shared("correlated_upper", "Correlated to", NumberKind.Rate);
    public static readonly Measure PrudentUpper = Own("upper", "Independent", NumberKind.Rate);
    public static readonly Measure UpperCorrelated = Shared("upper_correlated", "Correlated", NumberKind.Rate);
    public static readonly Measure Mean = Shared("mean", "Mean rate", NumberKind.Rate);
    public static readonly Measure RateSe = Own("se", "Standard error", NumberKind.Rate);
    public static readonly Measure Pooled = Shared("pooled", "Pooled rate", NumberKind.Rate);
    public static readonly Measure PooledLower = Shared("pooled_lower", "Pooled from", NumberKind.Rate);
    public static readonly Measure PooledUpper = Shared("pooled_upper", "Pooled to", NumberKind.Rate);
    public static readonly Measure Benchmark = Shared("benchmark", "Benchmark", NumberKind.Rate);
    public static readonly Measure MonitoringRate = Shared("monitoring_rate", "Monitoring rate", NumberKind.Rate);
    public static readonly Measure TriggerRate = Shared("trigger_rate", "Trigger rate", NumberKind.Rate);
    public static readonly Measure RateDifference = Own("difference", "Difference", NumberKind.Rate);
    public static readonly Measure Basel = Shared("basel", "Basel charge", NumberKind.Rate);
    public static readonly Measure CorrelatedLgd = Shared(
        "correlated_lgd",
        "Charge with correlated LGD",
        NumberKind.Rate
    );
    public static readonly Measure BaselObserved = Shared(
        "basel_observed",
        "Charge at observed rates",
        NumberKind.Rate
    );
    public static readonly Measure ExpectedLoss = Shared("expected_loss", "Expected loss", NumberKind.Rate);
    public static readonly Measure SeAnyRejection = Shared("se_any_rejection", "Standard error", NumberKind.Rate);
    public static readonly Measure SeRejectionRate = Shared("se_rejection_rate", "Standard error", NumberKind.Rate);

    public static readonly Measure Share = Shared("share", "Share", NumberKind.Share);
    public static readonly Measure ShareBaseline = Shared("share_baseline", "Baseline share", NumberKind.Share);
    public static readonly Measure LargestShare = Shared("largest_share", "Largest grade's share", NumberKind.Share);
    public static readonly Measure Frequency = Shared("frequency", "Frequency", NumberKind.Share);
    public static readonly Measure Lgd = Shared("lgd", "LGD", NumberKind.Share);
    public static readonly Measure RiskWeight = Shared("risk_weight", "Risk weight", NumberKind.Share);
    public static readonly Measure Level = Shared("level", "Level", NumberKind.Share);
    public static readonly Measure Power = Shared("power", "Power", NumberKind.Share);
    public static readonly Measure PowerTwoSided = Shared("power_two_sided", "Power, two-sided", NumberKind.Share);
    public static readonly Measure PowerOrdering = Shared("power_ordering", "Power, ordering", NumberKind.Share);
    public static readonly Measure PowerRestricted = Shared("power_restricted", "Power, restricted", NumberKind.Share);
    public static readonly Measure TargetPower = Shared("target_power", "Target power", NumberKind.Share);
    public static readonly Measure EffectiveLevel = Shared("effective_level", "Effective level", NumberKind.Share);
    public static readonly Measure SeEffectiveLevel = Shared(
        "se_effective_level",
        "Error of the effective level",
        NumberKind.Share
    );
    public static readonly Measure AnyRejection = Shared("any_rejection", "Years with an alarm", NumberKind.Share);
    public static readonly Measure RejectionRate = Shared("rejection_rate", "Rejected", NumberKind.Share);
    public static readonly Measure ShareRed = Shared("share_red", "Red", NumberKind.Share);
    public static readonly Measure ShareAmber = Shared("share_amber", "Amber", NumberKind.Share);
    public static readonly Measure ShareGrey = Shared("share_grey", "Grey", NumberKind.Share);
    public static readonly Measure ShareGreen = Shared("share_green", "Green", NumberKind.Share);
    public static readonly Measure SeShareRed = Shared("se_share_red", "Error of red", NumberKind.Share);
    public static readonly Measure SeShareAmber = Shared("se_share_amber", "Error of amber", NumberKind.Share);

    public static readonly Measure P = Shared("p", "p", NumberKind.PValue);
    public static readonly Measure PLower = Shared("p_lower", "p, PD too high", NumberKind.PValue);
    public static readonly Measure PTwoSided = Shared("p_two_sided", "p, two-sided", NumberKind.PValue);
    public static readonly Measure PSimulated = Shared("p_simulated", "Simulated p", NumberKind.PValue);
    public static readonly Measure PJudged = Shared("p_judged", "p judged by", NumberKind.PValue);
    public static readonly Measure PCorrelated = Shared("p_correlated", "p, correlated", NumberKind.PValue);
    public static readonly Measure PIndependent = Shared("p_independent", "p, independent", NumberKind.PValue);
    public static readonly Measure PLatest = Shared("p_latest", "p, latest period", NumberKind.PValue);
    public static readonly Measure PAdjusted = Shared("p_adjusted", "p, adjusted", NumberKind.PValue);
    public static readonly Measure PTooHigh = Shared("p_too_high", "p, PDs too high", NumberKind.PValue);
    public static readonly Measure PLatestTooHigh = Shared(
        "p_latest_too_high",
        "p, latest PDs too high",
        NumberKind.PValue
    );
    public static readonly Measure PAdjustedTooHigh = Shared(
        "p_adjusted_too_high",
        "p, too high, adjusted",
        NumberKind.PValue
    );
    public static readonly Measure PCorrelatedTooHigh = Shared(
        "p_correlated_too_high",
        "p, too high, correlated",
        NumberKind.PValue
    );
    public static readonly Measure PIndependentTooHigh = Shared(
        "p_independent_too_high",
        "p, too high, independent",
        NumberKind.PValue
    );
    public static readonly Measure Bonferroni = Shared("bonferroni", "Bonferroni", NumberKind.PValue);
    public static readonly Measure Holm = Shared("holm", "Holm", NumberKind.PValue);
    public static readonly Measure Hommel = Shared("hommel", "Hommel", NumberKind.PValue);
    public static readonly Measure Bh = Shared("bh", "BH", NumberKind.PValue);
    public static readonly Measure By = Shared("by", "BY", NumberKind.PValue);
    public static readonly Measure AdaptiveBh = Shared("adaptive_bh", "Adaptive BH", NumberKind.PValue);
    public static readonly Measure MinpBonferroni = Shared("minp_bonferroni", "Min P, Bonferroni", NumberKind.PValue);
    public static readonly Measure MinpIndependent = Shared(
        "minp_independent",
        "Min P, independent",
        NumberKind.PValue
    );
    public static readonly Measure MinpStepdown = Shared("minp_stepdown", "Min P, step-down", NumberKind.PValue);
    public static readonly Measure MinpCorrelated = Shared("minp_correlated", "Min P, correlated", NumberKind.PValue);
    public static readonly Measure PDefaultsOnly = Shared("p_defaults_only", "p, defaults only", NumberKind.PValue);
    public static readonly Measure PSimulatedFixed = Shared(
        "p_simulated_fixed",
        "Simulated p, baseline fixed",
        NumberKind.PValue
    );
    public static readonly Measure PSimulatedBoth = Shared(
        "p_simulated_both",
        "Simulated p, both drawn",
        NumberKind.PValue
    );
    public static readonly Measure PEngelmann = Shared("p_engelmann", "p, Engelmann", NumberKind.PValue);
    public static readonly Measure PCritical = Shared("p_critical", "p at that count", NumberKind.PValue);
    public static readonly Measure PLimit95 = Shared("p_limit_95", "p at the 95% limit", NumberKind.PValue);
    public static readonly Measure PLimit999 = Shared("p_limit_999", "p at the 99.9% limit", NumberKind.PValue);
    public static readonly Measure PMonitoring = Shared("p_monitoring", "p at monitoring", NumberKind.PValue);
    public static readonly Measure PTrigger = Shared("p_trigger", "p at trigger", NumberKind.PValue);
    public static readonly Measure PEcb = Own("p", "p, ECB", NumberKind.PValue);

    public static readonly Measure Auc = Shared("auc", "AUC", NumberKind.Index);
    public static readonly Measure AccuracyRatio = Shared("accuracy_ratio", "Accuracy ratio", NumberKind.Index);
    public static readonly Measure Gini = Shared("gini", "Gini", NumberKind.Index);
    public static readonly Measure AucLower = Own("lower", "Interval from", NumberKind.Index);
    public static readonly Measure AucUpper = Own("upper", "Interval to", NumberKind.Index);
    public static readonly Measure AucBaseline = Shared("auc_baseline", "Baseline AUC", NumberKind.Index);
    public static readonly Measure AucIndependent = Own("independent", "Independent", NumberKind.Index);
    public static readonly Measure AucCorrelated = Own("correlated", "Correlated", NumberKind.Index);
    public static readonly Measure AucDifference = Own("difference", "Difference in AUC", NumberKind.Index);
    public static readonly Measure Rho = Shared("rho", "Correlation", NumberKind.Index);
    public static readonly Measure RhoLower = Shared("rho_lower", "Correlation from", NumberKind.Index);
    public static readonly Measure RhoUpper = Shared("rho_upper", "Correlation to", NumberKind.Index);
    public static readonly Measure RhoAssumed = Shared("rho_assumed", "Correlation assumed", NumberKind.Index);
    public static readonly Measure Persistence = Shared("persistence", "Persistence", NumberKind.Index);
    public static readonly Measure ShiftLower = Shared("shift_lower", "Band from", NumberKind.Index);
    public static readonly Measure ShiftUpper = Shared("shift_upper", "Band to", NumberKind.Index);
    public static readonly Measure Fall = Shared("fall", "Fall", NumberKind.Index);
    public static readonly Measure Allowance = Shared("allowance", "Explained by the year", NumberKind.Index);
    public static readonly Measure ProbitShift = Own("shift", "Shift", NumberKind.Index);
    public static readonly Measure RhoBetweenNeeded = Shared(
        "rho_between_needed",
        "Correlation needed between grades",
        NumberKind.Index
    );
    public static readonly Measure Association = Shared("association", "Correlation with defaults", NumberKind.Index);
    public static readonly Measure KendallTauB = Shared("kendall_tau_b", "Kendall's tau-b", NumberKind.Index);
    public static readonly Measure MeanDifference = Shared("mean_difference", "Mean difference", NumberKind.Index);
    public static readonly Measure OneMinusPh = Shared("one_minus_ph", "1 − PH", NumberKind.Index);
    public static readonly Measure Ks = Shared("ks", "Kolmogorov-Smirnov", NumberKind.Index);
    public static readonly Measure InformationValue = Shared(
        "information_value",
        "Information value",
        NumberKind.Index
    );
    public static readonly Measure KullbackLeibler = Shared("kullback_leibler", "Kullback-Leibler", NumberKind.Index);
    public static readonly Measure Psi = Shared("psi", "PSI", NumberKind.Index);
    public static readonly Measure Cv = Shared("cv", "Coefficient of variation", NumberKind.Index);
    public static readonly Measure CvBaseline = Shared("cv_baseline", "Baseline coefficient", NumberKind.Index);
    public static readonly Measure Hi = Shared("hi", "Herfindahl index", NumberKind.Index);
    public static readonly Measure HiBaseline = Shared("hi_baseline", "Baseline index", NumberKind.Index);
    public static readonly Measure HiExposure = Shared("hi_exposure", "Index by exposure", NumberKind.Index);
    public static readonly Measure Hhi = Shared("hhi", "Sum of squared shares", NumberKind.Index);
    public static readonly Measure UpperMwb = Shared("upper_mwb", "Bandwidth of downgrades", NumberKind.Index);
    public static readonly Measure LowerMwb = Shared("lower_mwb", "Bandwidth of upgrades", NumberKind.Index);
    public static readonly Measure CriticalConstant = Shared(
        "critical_constant",
        "Critical constant",
        NumberKind.Index
    );
    public static readonly Measure RestrictedConstant = Shared(
        "restricted_constant",
        "Restricted constant",
        NumberKind.Index
    );

    public static readonly Measure Z = Shared("z", "z", NumberKind.Statistic);
    public static readonly Measure T = Shared("t", "t", NumberKind.Statistic);
    public static readonly Measure Statistic = Shared("statistic", "Statistic", NumberKind.Statistic);
    public static readonly Measure StatisticDefaultsOnly = Shared(
        "statistic_defaults_only",
        "Statistic, defaults only",
        NumberKind.Statistic
    );
    public static readonly Measure StatisticLinear = Shared(
        "statistic_linear",
        "Statistic, untransformed PDs",
        NumberKind.Statistic
    );
    public static readonly Measure ZEngelmann = Shared("z_engelmann", "z, Engelmann", NumberKind.Statistic);
    public static readonly Measure Granularity95 = Shared("granularity_95", "95% limit, Tasche", NumberKind.Statistic);
    public static readonly Measure Granularity999 = Shared(
        "granularity_999",
        "99.9% limit, Tasche",
        NumberKind.Statistic
    );
    public static readonly Measure MeanRejections = Shared(
        "mean_rejections",
        "Grades flagged per year",
        NumberKind.Statistic
    );
    public static readonly Measure LadderScore = Own("score", "Score", NumberKind.Statistic);
    public static readonly Measure CombinedScore = Shared("combined_score", "Combined score", NumberKind.Statistic);
    public static readonly Measure ScoreMeanDifference = Shared(
        "score_mean_difference",
        "Mean difference",
        NumberKind.Statistic
    );
    public static readonly Measure ScoreOneMinusPh = Shared("score_one_minus_ph", "1 − PH", NumberKind.Statistic);
    public static readonly Measure ScoreKs = Shared("score_ks", "Kolmogorov-Smirnov", NumberKind.Statistic);
    public static readonly Measure ScoreAccuracyRatio = Shared(
        "score_accuracy_ratio",
        "Accuracy ratio",
        NumberKind.Statistic
    );
    public static readonly Measure ScoreAuc = Shared("score_auc", "AUC", NumberKind.Statistic);
    public static readonly Measure ScoreInformationValue = Shared(
        "score_information_value",
        "Information value",
        NumberKind.Statistic
    );
    public static readonly Measure ScoreKullbackLeibler = Shared(
        "score_kullback_leibler",
        "Kullback-Leibler",
        NumberKind.Statistic
    );

    public static readonly Measure Expected = Shared("expected", "Expected defaults", NumberKind.Expected);
    public static readonly Measure Forecast = Shared("forecast", "Forecast defaults", NumberKind.Expected);
    public static readonly Measure ExpectedGivenYears = Own(
        "expected",
        "Expected given the years",
        NumberKind.Expected
    );

    public static readonly Measure Exposure = Shared("exposure", "Exposure", NumberKind.Amount);
    public static readonly Measure Capital = Shared("capital", "Capital", NumberKind.Amount);
    public static readonly Measure CapitalCorrelatedLgd = Shared(
        "capital_correlated_lgd",
        "Capital with correlated LGD",
        NumberKind.Amount
    );
    public static readonly Measure CapitalObserved = Shared(
        "capital_observed",
        "Capital at observed rates",
        NumberKind.Amount
    );
    public static readonly Measure CapitalGap = Shared("capital_gap", "Difference", NumberKind.Amount);
    public static readonly Measure ExpectedLossAmount = Shared(
        "expected_loss_amount",
        "Expected loss",
        NumberKind.Amount
    );
    public static readonly Measure ExpectedLossAmountObserved = Shared(
        "expected_loss_amount_observed",
        "Loss at observed rates",
        NumberKind.Amount
    );

    public static readonly Measure BrierScore = Own("score", "Score", NumberKind.Number);
    public static readonly Measure Brier = Shared("brier", "Brier score", NumberKind.Number);
    public static readonly Measure Discrimination1 = Shared("discrimination_1", "Discrimination I", NumberKind.Number);
    public static readonly Measure Discrimination2 = Shared("discrimination_2", "Discrimination II", NumberKind.Number);
    public static readonly Measure Se = Shared("se", "Standard error", NumberKind.Number);
    public static readonly Measure SeSimulated = Shared("se_simulated", "Simulation error", NumberKind.Number);
    public static readonly Measure SeSimulatedFixed = Shared(
        "se_simulated_fixed",
        "Simulation error, fixed",
        NumberKind.Number
    );
    public static readonly Measure SeSimulatedBoth = Shared(
        "se_simulated_both",
        "Simulation error, both",
        NumberKind.Number
    );
    public static readonly Measure SeDelong = Shared("se_delong", "Error, DeLong", NumberKind.Number);
    public static readonly Measure SeHanleyMcneil = Shared(
        "se_hanley_mcneil",
        "Error, Hanley-McNeil",
        NumberKind.Number
    );
    public static readonly Measure SeEngelmann = Shared("se_engelmann", "Error, Engelmann", NumberKind.Number);
    public static readonly Measure Variance = Shared("variance", "Variance", NumberKind.Number);
    public static readonly Measure SeMeanRejections = Shared(
        "se_mean_rejections",
        "Error of the mean",
        NumberKind.Number
    );
    public static readonly Measure Calibration = Shared("calibration", "Calibration", NumberKind.Number);
    public static readonly Measure Uncertainty = Shared("uncertainty", "Uncertainty", NumberKind.Number);
    public static readonly Measure Refinement = Shared("refinement", "Refinement", NumberKind.Number);
    public static readonly Measure Shift = Shared("shift", "Shift", NumberKind.Number);
    public static readonly Measure Dispersion = Shared("dispersion", "Dispersion", NumberKind.Number);
    public static readonly Measure Factor = Shared("factor", "Factor", NumberKind.Number);

    public static readonly Measure DetectableFactor = Shared(
        "detectable_factor",
        "Detectable multiple of the PD",
        NumberKind.Factor
    );
    public static readonly Measure DetectableError = Shared(
        "detectable_error",
        "Error that would show",
        NumberKind.Factor
    );
    public static readonly Measure Ratio = Shared("ratio", "Observed to expected", NumberKind.Factor);
    public static readonly Measure RatioLower = Shared("ratio_lower", "Ratio from", NumberKind.Factor);
    public static readonly Measure RatioUpper = Shared("ratio_upper", "Ratio to", NumberKind.Factor);
    public static readonly Measure FactorLower = Shared("factor_lower", "True PDs from", NumberKind.Factor);
    public static readonly Measure FactorUpper = Shared("factor_upper", "True PDs to", NumberKind.Factor);
    public static readonly Measure RatioGivenYears = Own("ratio", "Ratio given the years", NumberKind.Factor);

    public static readonly Measure PdTooHigh = Shared("pd_too_high", "PD too high", NumberKind.YesNo);
    public static readonly Measure MissedByEcb = Shared("missed_by_ecb", "Missed by the ECB's test", NumberKind.YesNo);
    public static readonly Measure Shown = Shared("shown", "Shown", NumberKind.YesNo);
    public static readonly Measure Breach = Shared("breach", "Breach", NumberKind.YesNo);
}
