# Writes strata.csv: case; target; formula; coefficient; estimate; standard error. Run it in this
# folder. StratifiedSampleTest derives the same columns from table.csv.
suppressMessages(library(survey))
d <- read.csv("table.csv")
i <- seq_len(nrow(d)) - 1
d$stratum <- i %/% 250
d$psu <- i %% 250 %/% 25
d$row <- i
# A fixed number of rows, or of clusters, is labelled in each stratum.
d$rows <- c(20, 50, 125, 250)[d$stratum + 1]
d$psus <- c(2, 4, 5, 7)[d$stratum + 1]
d$byRow <- i %% 250 < d$rows
d$byPsu <- d$psu < d$psus
d$size <- 250
d$ten <- 10
designs <- list(
  "table of rows" = svydesign(ids = ~1, strata = ~stratum, weights = ~weight, data = d),
  "table of clusters" = svydesign(ids = ~psu, strata = ~stratum, nest = TRUE, weights = ~weight, data = d),
  "labelled rows" = svydesign(ids = ~1, strata = ~stratum, fpc = ~size, data = d[d$byRow, ]),
  "labelled clusters" = svydesign(ids = ~psu, strata = ~stratum, nest = TRUE, fpc = ~ten, data = d[d$byPsu, ]),
  "labelled rows of a population" = twophase(id = list(~row, ~row), strata = list(NULL, ~stratum), subset = ~byRow, data = d, method = "approx"))

sink("strata.csv")
cat(sprintf("# R %s, survey %s\n", getRversion(), packageVersion("survey")))
for (case in names(designs)) {
  design <- designs[[case]]
  put <- function(target, formula, fit, names) {
    cat(sprintf("%s;%s;%s;%s;%.12g;%.12g\n", case, target, formula, names, coef(fit), SE(fit)), sep = "")
  }
  put("mean", "y", svymean(~y, design), "mean")
  put("mean(by=g)", "y", svyby(~y, ~g, design, svymean), c("g[a]", "g[b]", "g[c]"))
  put("ols", "y ~ x", svyglm(y ~ x, design), c("(Intercept)", "x"))
  exact <- glm.control(epsilon = 1e-14, maxit = 100)
  put("logistic", "yes ~ x", svyglm(yes ~ x, design, family = quasibinomial(), control = exact), c("(Intercept)", "x"))
}
sink()
