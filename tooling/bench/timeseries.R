# Times R's arima. Usage: Rscript timeseries.R FILE SECONDS
# Each line of FILE holds p, d, q and a series. Prints the milliseconds of CPU that each fit takes.
args <- commandArgs(trailingOnly = TRUE)
cpu <- function() sum(proc.time()[c("user.self", "sys.self")])

milliseconds <- function(line) {
  numbers <- scan(text = line, quiet = TRUE)
  values <- numbers[-(1:3)]
  work <- function() suppressWarnings(arima(values, order = numbers[1:3], method = "ML"))
  if (length(values) < 10000) work()
  started <- cpu()
  fits <- 0
  while (cpu() - started < as.numeric(args[2])) {
    work()
    fits <- fits + 1
  }
  1000 * (cpu() - started) / fits
}

cat(vapply(readLines(args[1]), milliseconds, 0), "\n")
