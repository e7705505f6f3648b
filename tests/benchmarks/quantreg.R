# Rscript quantreg.R FILE COLUMNS TAU METHOD: fits a matrix of doubles, stored row by row with the response last.
# Prints the seconds of the fit alone, and its sum of pinball losses.
suppressMessages(library(quantreg))
arguments <- commandArgs(trailingOnly = TRUE)
columns <- as.integer(arguments[2])
tau <- as.numeric(arguments[3])
table <- matrix(readBin(arguments[1], "double", file.size(arguments[1]) / 8), ncol = columns, byrow = TRUE)
x <- cbind(1, table[, -columns])
y <- table[, columns]
set.seed(1)
seconds <- system.time(fit <- suppressWarnings(rq.fit(x, y, tau = tau, method = arguments[4])))[["elapsed"]]
residuals <- y - x %*% fit$coefficients
cat(sprintf("%.3f %.17g\n", seconds, sum(residuals * (tau - (residuals < 0)))))
