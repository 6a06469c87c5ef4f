# Prints the CPU seconds that an installed R package takes for one unit of its work.
# Usage: Rscript peers.R bayesPop UNITS FOLDER
# A short job is subtracted from a longer one, so loading the package and its data is not counted.
args <- commandArgs(trailingOnly = TRUE)
peer <- args[1]
units <- as.integer(args[2])
suppressMessages(library(peer, character.only = TRUE))

jobs <- list(
  # FOLDER holds 1,000 trajectories of each rate for some countries, in bayesPop's input layout.
  bayesPop = function(n) {
    files <- file.path(args[3], c("tfr.csv", "e0F.csv", "e0M.csv"))
    codes <- unique(read.csv(files[1])$LocID)
    pop.predict(
      countries = codes[seq_len(n + 1)], nr.traj = 1000, output.dir = tempfile(), wpp.year = 2019,
      inputs = list(tfr.file = files[1], e0F.file = files[2], e0M.file = files[3]), verbose = FALSE
    )
  }
)

cpu <- function(n) {
  spent <- system.time(capture.output(suppressWarnings(jobs[[peer]](n))))
  spent[["user.self"]] + spent[["sys.self"]]
}
invisible(cpu(0))
cat((cpu(units) - cpu(0)) / units, "\n")
