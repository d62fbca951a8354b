"""Prints the expected values that the tests credit to "history.py". Needs SciPy; shares no code with pdval.

It inverts the full covariance matrix on a fine grid, where pdval uses a Kalman filter on a coarse one.
"""
import numpy as np
from scipy import linalg, optimize, stats

norm = stats.norm


def level(n, pd, defaults, years, rho, persistence):
    """n and pd by grade, the same in every period; defaults by period."""
    c = norm.ppf(pd)

    def shift(target, spread=1.0):
        return optimize.brentq(lambda u: n @ norm.cdf((c + u) / spread) - target, -30, 30, xtol=1e-13)

    def noise(u):
        return n @ (norm.cdf(c + u) * norm.sf(c + u)) / (n @ norm.pdf(c + u)) ** 2

    size, count = n.sum(), len(defaults)
    x = np.array([shift((d + 0.5) * size / (size + 1)) for d in defaults])
    pooled = shift((defaults.sum() + 0.5) * size / (count * size + 1))
    v = np.array([max(noise(u), noise(pooled)) for u in x])

    # One eigen-decomposition serves every swing.
    values, vectors = linalg.eigh(persistence ** np.abs(np.subtract.outer(years, years)), np.diag(v))
    ones, shifts = vectors.T @ np.ones(count), vectors.T @ x

    def fit(swing):
        inverse = 1 / (swing * values + 1)
        precision = ones**2 @ inverse
        mean = (ones * shifts) @ inverse / precision
        return (
            mean,
            precision**-0.5,
            (np.log(inverse).sum() - np.log(precision) - (shifts - mean * ones) ** 2 @ inverse) / 2,
        )

    edges = np.linspace(np.log(v.mean()), np.log(1 + v.mean()), 8001)
    swings = np.exp((edges[1:] + edges[:-1]) / 2) - v.mean()
    weights = np.array([fit(s)[2] for s in swings])
    weights = np.exp(weights - weights.max())
    weights /= weights.sum()
    median = np.exp(np.interp(0.5, np.cumsum(weights), edges[1:])) - v.mean()
    held = np.minimum(swings, max(median, rho / (1 - rho)))
    kept = weights > 1e-12
    fits = np.array([fit(s)[:2] for s in held[kept]])

    def below(factor):
        # A table of shifts by spread, so that each factor takes few roots.
        grid = np.linspace(held[kept].min(), held[kept].max() + 1e-12, 40)
        right = np.interp(held[kept], grid, [shift(factor * (n @ pd), np.sqrt(1 + s)) for s in grid])
        return weights[kept] @ norm.cdf((right - fits[:, 0]) / fits[:, 1])

    ends = [optimize.brentq(lambda f: below(f) - q, 0.2, 0.999 * size / (n @ pd)) for q in (0.05, 0.95)]
    return below(1), median / (1 + median), *ends


def wavy(n, pd, periods):
    t = np.arange(periods)
    years = 0.15 * np.sin(1.3 * t) + 0.1 * np.sin(0.2 * t) - 0.01
    return np.array([np.floor(n * norm.cdf(norm.ppf(pd) + u) + 0.5).sum() for u in years])


for name, obligors, pds, years, kappa in [
    ("50 million a grade", 50_000_000, [0.001, 0.02], np.arange(5), 0.5),
    ("600 periods", 5_000, [0.001, 0.02], np.arange(600), 0.5),
    ("2 a grade", 2, np.linspace(0.1, 0.6, 30), np.arange(8), 0.5),
    ("years missing", 5_000, [0.001, 0.02], np.array([0, 1, 4, 5, 9]), 0.95),
]:
    pds = np.array(pds)
    n = np.full(len(pds), float(obligors))
    print(name, *(f"{value:.6g}" for value in level(n, pds, wavy(n, pds, len(years)), years, 0.12, kappa)))

print("psi", stats.chi2.sf(0.12 / (1 / 150 + 1 / 150), 6), stats.chi2.sf(0.12 * 150, 6))
print(
    "shape",
    stats.poisson.sf(29, 1.25 * 20),
    stats.poisson.cdf(10, 20 / 1.25),
    stats.chi2.ppf([0.05, 0.95], [60, 62]) / 2 / 20,
)
