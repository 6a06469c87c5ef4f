# Prints the CPU seconds that bayesPop takes for one country with 1,000 trajectories.
# Usage: Rscript world.R five-year|lee-carter|blend UNITS FOLDER
# FOLDER holds trajectories of each rate for some countries in bayesPop's input layout, and any tables
# to use in place of those of the wpp package. The units timed are countries in five-year steps, and
# trajectories of one country in annual ones. A short job is subtracted from a longer one, so loading
# the package and its data is not counted.
args <- commandArgs(trailingOnly = TRUE)
job <- args[1]
units <- as.integer(args[2])
suppressMessages(library(bayesPop))

files <- c(
  tfr.file = "tfr.csv", e0F.file = "e0F.csv", e0M.file = "e0M.csv",
  popF = "popF.txt", popM = "popM.txt", mxF = "mxF.txt", mxM = "mxM.txt", pasfr = "percentASFR.txt"
)
paths <- setNames(file.path(args[3], files), names(files))
inputs <- as.list(paths[file.exists(paths)])
codes <- unique(read.csv(inputs$tfr.file)$LocID)

settings <- function(n) {
  if (job == "five-year") return(list(countries = codes[seq_len(n + 1)], nr.traj = 1000, wpp.year = 2019))
  list(
    countries = codes[1], nr.traj = n + 2, annual = TRUE, wpp.year = 2024, present.year = 2023,
    lc.for.all = job == "lee-carter"
  )
}

cpu <- function(n) {
  all <- c(settings(n), list(inputs = inputs, output.dir = tempfile(), verbose = FALSE))
  spent <- system.time(capture.output(suppressWarnings(do.call(pop.predict, all))))
  spent[["user.self"]] + spent[["sys.self"]]
}
invisible(cpu(0))
cat((cpu(units) - cpu(0)) / units * if (job == "five-year") 1 else 1000, "\n")
