"""The grouped Jeffreys test and the AUC by year, with pandas and scikit-learn. It reads only the columns it needs."""
import sys

import pandas
from scipy.stats import beta
from sklearn.metrics import roc_auc_score

loans = pandas.read_csv(sys.argv[1], usecols=["period", "grade", "pd", "default"])
grades = loans.groupby(["period", "grade"]).agg(n=("default", "size"), d=("default", "sum"), pd=("pd", "mean"))
p = beta.cdf(grades.pd, grades.d + 0.5, grades.n - grades.d + 0.5)
aucs = [roc_auc_score(year["default"], year["pd"]) for _, year in loans.groupby("period")]
print(*(f"{value:.10f}" for value in [p.sum(), *aucs]))
