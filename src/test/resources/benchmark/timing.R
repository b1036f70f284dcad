# Seconds for one call: the median of five batches of at least about 0.2 s, after two calls to warm up.
seconds <- function(work) {
  batch <- function(calls) {
    start <- Sys.time()
    for (i in seq_len(calls)) work()
    as.numeric(Sys.time() - start, units = "secs") / calls
  }
  work()
  calls <- ceiling(0.2 / batch(1))
  median(replicate(5, batch(calls)))
}

say <- function(...) cat(sprintf("%.17g", c(...)), "\n")
