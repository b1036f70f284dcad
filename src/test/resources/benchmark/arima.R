# For each table with a series in each column, prints the mean seconds for a series. Then, for each
# series: p, d, q, whether it has a mean or a drift, and the log-likelihood.
suppressMessages(library(forecast))
source("timing.R")

for (file in commandArgs(trailingOnly = TRUE)) {
  series <- read.csv(file)
  work <- function() lapply(series, auto.arima, seasonal = FALSE)
  fits <- work()
  say(seconds(work) / length(series), unlist(lapply(fits, function(fit) {
    c(arimaorder(fit), any(c("intercept", "drift") %in% names(coef(fit))), fit$loglik)
  })))
}
