"""Prints the expected values that the tests credit to "values.py".

Needs SciPy and statsmodels; shares no code with pdval.
"""
import numpy as np
import statsmodels.api as sm
from scipy import integrate, optimize, special, stats

norm = stats.norm


def conditional(pd, rho, z):
    return norm.cdf((norm.ppf(pd) - np.sqrt(rho) * z) / np.sqrt(1 - rho))


def tail(n, k, pd, rho):
    """P(X >= k) by brute force: trapezoids in the factor, finer than the sharpest step."""
    z = np.linspace(-20, 9, 580_001)
    return np.sum(norm.pdf(z) * special.betainc(k, n - k + 1, conditional(pd, rho, z))) * (z[1] - z[0])


def large_total(pools, k):
    """For millions of defaults the total is normal given the factor."""
    z = np.linspace(-9, 9, 360_001)
    p = [conditional(pd, rho, z) for _, pd, rho in pools]
    mean = sum(n * q for (n, _, _), q in zip(pools, p))
    sd = np.sqrt(sum(n * q * (1 - q) for (n, _, _), q in zip(pools, p)))
    return np.sum(norm.pdf(z) * norm.sf((k - 0.5 - mean) / sd)) * (z[1] - z[0])


def many_periods(n, pd, rho, periods, k):
    """The period's exact distribution, raised to a power by FFT."""
    z = np.linspace(-9, 9, 3601)
    mass = (norm.pdf(z) * (z[1] - z[0])) @ stats.binom.pmf(np.arange(n + 1), n, conditional(pd, rho, z)[:, None])
    size = 1 << 21
    return np.fft.irfft(np.fft.rfft(mass, size) ** periods, size)[k:].sum()


def any_reaches(pools, counts):
    z = np.linspace(-12, 9, 420_001)
    none = np.prod(
        [1 - special.betainc(k, n - k + 1, conditional(pd, rho, z)) for (n, pd, rho), k in zip(pools, counts)], axis=0
    )
    return np.sum(norm.pdf(z) * (1 - none)) * (z[1] - z[0])


def critical(pool, level):
    low, high = 0, pool[0] + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if tail(pool[0], middle, *pool[1:]) <= level else (middle, high)
    return high


def show(name, *values):
    print(name, *(f"{v:.12g}" for v in values))


for case in [
    (2, 1, 0.01, 0.2),
    (2, 2, 0.01, 0.2),
    (1500, 48, 0.0008, 0.01),
    (50_000_000, 900_000, 0.01, 0.04),
    (50_000_000, 3, 1e-7, 0.24),
    (50_000_000, 501_000, 0.01, 1e-8),
    (300, 290, 0.3, 0.9),
    (100_000, 100_000, 0.2, 0.3),
]:
    show(f"one-factor {case}", tail(*case))
for n, k, pd in [
    (1500, 48, 0.0008),
    (50_000_000, 502_000, 0.01),
    (3_000_000_000, 12, 1e-9),
    (2_400_000_000, 4_030_000, 1 / 600),
]:
    show(
        f"binomial {n, k, pd}",
        stats.binom.sf(k - 1, n, pd),
        stats.binomtest(k, n, pd).pvalue,
        stats.beta.cdf(pd, k + 0.5, n - k + 0.5),
    )
retail = [(30_000_000, 0.002, 0.15), (15_000_000, 0.02, 0.09), (5_000_000, 0.1, 0.03)]
for k in (500_000, 1_500_000, 3_000_000):
    show(f"large total {k}", large_total(retail, k))
for k in (12_000, 13_000):
    show(f"600 periods {k}", many_periods(2000, 0.01, 0.15, 600, k))
show(
    "detectable factor",
    optimize.brentq(
        lambda f, k=next(k for k in range(100, 400) if many_periods(2000, 0.01, 0.15, 5, k) <= 0.05): many_periods(
            2000, 0.01 * f, 0.15, 5, k
        )
        - 0.8,
        1,
        9,
    ),
)
show(
    "detectable pd",
    optimize.brentq(lambda pd, k=critical((1000, 0.01, 0.12), 0.05): tail(1000, k, pd, 0.12) - 0.8, 0.01, 0.5),
)
mixed = [(50_000_000, 0.001, 0.12), (2, 0.05, 0.12), (3000, 0.01, 0.12)]
level = tail(50_000_000, 300_000, 0.001, 0.12)
show("correlated Min P", level, any_reaches(mixed, [300_000, critical(mixed[1], level), critical(mixed[2], level)]))

probits, bounds = norm.ppf([0.02, 0.04, 0.08]), norm.ppf([0.04, 0.08, 0.16])
noise, z15, share = np.sqrt(0.15 / 10), norm.ppf(0.85), 0.8
equal = np.full((3, 3), share) + (1 - share) * np.eye(3)


def box(low, high, cov):
    return stats.mvn.mvnun(low, high, np.zeros(len(low)), cov, maxpts=10**7, abseps=1e-7, releps=1e-7)[0]


margins = (bounds - probits) / noise - z15
show("two-sided power", box(-margins, margins, equal))
steps = np.diff(norm.ppf([0.02, 0.025, 0.033])) / np.sqrt(2 * 0.03 / 10) - z15
show("ordering power", box([-50, -50], steps, [[1, -0.5], [-0.5, 1]]))
probits, bounds = norm.ppf([0.02, 0.022, 0.024]), norm.ppf([0.022, 0.024, 0.026])
slack = np.r_[40, (bounds[1:] - probits[:-1]) / noise]
show(
    "restricted constant",
    optimize.brentq(
        lambda c: max(box([-50] * 3, np.where(np.arange(3) == j, 0, slack) - c, equal) for j in range(3)) - 0.15,
        0,
        2,
        xtol=1e-6,
    ),
)

for pd, lgd, v, rho in [(0.01, 0.2, 0.05, 0.15), (0.05, 0.9, 0.8, 0.04)]:
    survival = stats.beta(lgd * (1 - v) / v, (1 - lgd) * (1 - v) / v).sf
    show(
        f"retail capital {pd, lgd, v, rho}",
        lgd * (conditional(pd, rho, norm.ppf(0.001)) - pd),
        integrate.quad(lambda t: conditional(pd * survival(t), rho, norm.ppf(0.001)), 0, 1, epsabs=1e-13, limit=500)[0]
        - pd * lgd,
    )

first, second = np.repeat([0, 1, 2], 3), np.tile([0, 1, 2], 3)
obligors, defaults = np.array([90, 40, 10, 30, 80, 30, 5, 35, 60]), np.array([1, 1, 1, 1, 5, 4, 1, 6, 18])


def fit(*grades):
    design = np.column_stack([np.ones(9)] + [g == level for g in grades for level in (1, 2)])
    return sm.GLM(np.c_[defaults, obligors - defaults], design, family=sm.families.Binomial()).fit(tol=1e-13).deviance


show("likelihood ratio", fit(first) - fit(first, second))
p = [0.001, 0.008, 0.039, 0.041, 0.042, 0.06, 0.074, 0.205]
for method in ("holm", "hommel", "fdr_bh", "fdr_by"):
    show(method, *sm.stats.multipletests(p, method=method)[1])
