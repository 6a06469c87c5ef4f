# Prints the CPU seconds of one iteration of an installed R package's sampler.
# Usage: Rscript fits.R bayesTFR|bayesLife STEP ITERATIONS
# A short chain is subtracted from a longer one, so loading the package and its data is not counted.
args <- commandArgs(trailingOnly = TRUE)
peer <- args[1]
annual <- args[2] == "1"
iterations <- as.integer(args[3])
suppressMessages(library(peer, character.only = TRUE))

# Annual data come from the package wpp2024.
revision <- if (annual) list(annual = TRUE, wpp.year = 2024, present.year = 2023) else list(wpp.year = 2019)
own <- list(bayesTFR = list(ar.phase2 = annual), bayesLife = list(thin = 1))[[peer]]
sampler <- c(bayesTFR = "run.tfr.mcmc", bayesLife = "run.e0.mcmc")[[peer]]

cpu <- function(n) {
  settings <- c(list(nr.chains = 1, iter = n + 3, output.dir = tempfile(), seed = 1), revision, own)
  spent <- system.time(capture.output(suppressWarnings(do.call(sampler, settings))))
  spent[["user.self"]] + spent[["sys.self"]]
}
invisible(cpu(0))
cat((cpu(iterations) - cpu(0)) / iterations, "\n")
