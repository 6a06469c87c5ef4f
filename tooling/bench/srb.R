# Usage: Rscript srb.R MODEL OBSERVATIONS ITERATIONS
# Prints the CPU seconds of JAGS after warm-up, then the mean and the bulk effective size of each
# location's indicator, in the order in which the locations first appear.
suppressPackageStartupMessages(library(rjags))
args <- commandArgs(trailingOnly = TRUE)
rows <- read.csv(args[2])
year <- floor(rows$year)
place <- match(rows$location, unique(rows$location))
data <- list(
  n = nrow(rows), log_ratio = log(rows$srb), log_se = rows$log_se, place = place,
  time = year - min(year) + 1, places = max(place), years = diff(range(year)) + 1,
  first_year = min(year)
)
seeds <- lapply(1:2, function(seed) list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = seed))
model <- jags.model(args[1], data, seeds, n.chains = 2, n.adapt = 500, quiet = TRUE)
cost <- system.time(
  delta <- jags.samples(model, "delta", as.integer(args[3]), progress.bar = "none")$delta
)
sizes <- apply(delta, 1, posterior::ess_bulk)
cat(cost[["user.self"]] + cost[["sys.self"]], rbind(apply(delta, 1, mean), sizes), "\n")
