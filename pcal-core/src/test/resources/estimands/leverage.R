# Prints the expected values of LeverageTest. Rscript leverage.R, in this folder.
library(sandwich)
d <- read.csv("table.csv")[1:120, ]
d$a <- (seq_len(nrow(d)) - 1) %/% 8
d$whole <- sin(d$a)
cat("R", as.character(getRversion()), "sandwich", as.character(packageVersion("sandwich")), "\n")
show <- function(name, v) cat(name, format(sqrt(diag(v)), digits = 10), "\n")
show("HC2", vcovHC(lm(y ~ x + z + g, d), type = "HC2"))
show("CR2 of a mean", vcovCL(lm(y ~ 1, d), cluster = ~a, type = "HC2", cadjust = TRUE))
show("CR2", vcovCL(lm(y ~ whole + x, d), cluster = ~a, type = "HC2", cadjust = TRUE))
