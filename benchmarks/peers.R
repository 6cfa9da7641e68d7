# R's side of benchmarks/arima.py. It reads one job to a line, and prints one answer to a line.
#   data;NAME                  the season, then the values of a series that comes with R or forecast
#   fit;p d q P D Q s;VALUES   seconds, log-likelihood, then the coefficients
#   auto;s h;VALUES            seconds, p d q P D Q, whether there is a constant, AICc, h forecasts
suppressMessages(library(forecast))

numbers <- function(text) scan(text = text, quiet = TRUE, na.strings = "nan")

quickest <- function(job, repeats) {
  seconds <- Inf
  for (i in seq_len(repeats)) {
    start <- proc.time()
    result <- suppressWarnings(job())
    seconds <- min(seconds, sum((proc.time() - start)[1:2]))
  }
  list(seconds = seconds, fit = result)
}

answer <- function(parts) {
  if (parts[1] == "data") return(c(frequency(get(parts[2])), get(parts[2])))
  k <- numbers(parts[2])
  y <- numbers(parts[3])
  if (parts[1] == "fit") {
    seasonal <- list(order = k[4:6], period = max(k[7], 1))
    run <- quickest(function() arima(y, k[1:3], seasonal), 2)
    return(c(run$seconds, run$fit$loglik, coef(run$fit)))
  }
  run <- quickest(function() auto.arima(ts(y, frequency = max(k[1], 1))), 1)
  constant <- any(c("intercept", "drift") %in% names(coef(run$fit)))
  c(run$seconds, run$fit$arma[c(1, 6, 2, 3, 7, 4)], constant, run$fit$aicc, forecast(run$fit, k[2])$mean)
}

for (line in readLines("stdin")) {
  values <- tryCatch(answer(strsplit(line, ";")[[1]]), error = function(fault) NaN)
  cat(gsub("NA", "nan", sprintf("%.15g", as.numeric(values))), "\n")
}
