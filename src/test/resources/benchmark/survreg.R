# For each table of lives, prints: seconds, log-likelihood, sigma, coefficients, their errors.
suppressMessages(library(survival))
source("timing.R")

for (file in commandArgs(trailingOnly = TRUE)) {
  lives <- read.csv(file)
  work <- function() {
    survreg(Surv(time, failed) ~ log(swing_k) + I(1 / (8.617333262e-5 * (celsius + 273.15))),
            lives, dist = "weibull")
  }
  fit <- work()
  say(seconds(work), fit$loglik[2], fit$scale, coef(fit), sqrt(diag(fit$var))[1:3])
}
