# Writes tests/Cases/loans/kaplan-meier.expected.csv with R's survival package. Run it in that folder.
library(survival)

loans <- read.csv("curve-right.csv", colClasses = c(DefaultDate = "character", ClosedDate = "character"))
granted <- as.Date(loans$LoanDate)
defaulted <- as.Date(loans$DefaultDate, "%Y-%m-%d")
closed <- as.Date(loans$ClosedDate, "%Y-%m-%d")
end <- pmin(defaulted, closed, as.Date("2024-06-30"), na.rm = TRUE)
loans$days <- as.numeric(end - granted)
loans$event <- !is.na(defaulted) & defaulted == end
loans$vintage <- format(granted, "%Y")
loans <- loans[is.na(defaulted) | defaulted > granted, ]

# The cumulative default rate after some months, as far as these loans were followed.
rates <- function(part, months) {
  fit <- summary(survfit(Surv(days, event) ~ 1, part), times = ceiling(months * 365.25 / 12))
  data.frame(month = months[seq_along(fit$time)], at_risk = fit$n.risk, rate = 1 - fit$surv)
}

rows <- "method,model,segment,period,grade,other,value,expected,tolerance"
for (vintage in sort(unique(loans$vintage))) {
  found <- rates(loans[loans$vintage == vintage, ], c(1, 3, 6, 12, 24, 36))
  place <- sprintf("vintage-curve,,,%s,,%d", vintage, found$month)
  rows <- c(rows, sprintf("%s,at_risk,%d,0", place, found$at_risk))
  rows <- c(rows, sprintf("%s,observed_cumulative,%.15g,1e-12", place, found$rate))
}

# The life table uses only years that are wholly observed, so follow each loan to its last such anniversary.
granted <- as.Date(loans$LoanDate)
whole_years <- 2024 - as.numeric(loans$vintage) - (format(granted, "%m%d") > "0630")
loans$event <- loans$event & loans$days <= ceiling(365.25 * whole_years)
loans$days <- pmin(loans$days, ceiling(365.25 * whole_years))

# It takes the risk as even within a year, and the daily estimate does not: allow 1%.
found <- rates(loans, 12 * 1:4)
rows <- c(rows, sprintf("term-structure,,,,,%d,observed_cumulative,%.15g,%.3g", 1:4, found$rate, 0.01 * found$rate))
writeLines(rows, "kaplan-meier.expected.csv")
