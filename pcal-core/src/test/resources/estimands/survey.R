# Writes survey.csv: target; formula; design; coefficient; estimate; standard error; the
# relative tolerance of that standard error. Run it in this folder.
suppressMessages({ library(survey); library(quantreg); library(mvtnorm) })
d <- read.csv("table.csv")
d$one <- 1
for (player in c("ant", "cat", "dog")) d[[player]] <- (d$left == player) - (d$right == player)
x <- model.matrix(~ x + z, d)
exact <- glm.control(epsilon = 1e-14, maxit = 100)

sink("survey.csv")
cat(sprintf("# R %s, survey %s, quantreg %s\n", getRversion(), packageVersion("survey"), packageVersion("quantreg")))
for (kind in c("plain", "weighted", "clustered", "weighted clustered")) {
  clustered <- grepl("clustered", kind)
  w <- if (grepl("weighted", kind)) d$weight else d$one
  design <- svydesign(ids = if (clustered) ~cluster else ~1, weights = w, data = d)
  # survey multiplies by G / (G - 1) even where each row is its own cluster; HC0 does not.
  hc0 <- if (clustered) 1 else sqrt((nrow(d) - 1) / nrow(d))
  put <- function(target, formula, names, estimates, errors, tolerance = 1e-6) {
    cat(sprintf("%s;%s;%s;%s;%.12g;%.12g;%g\n", target, formula, kind, names, estimates, hc0 * errors, tolerance), sep = "")
  }
  report <- function(target, formula, fit, names = names(coef(fit)), ...) put(target, formula, names, coef(fit), SE(fit), ...)
  regress <- function(target, formula, family) {
    fit <- svyglm(as.formula(formula), design, family = family, control = exact)
    report(target, formula, fit, colnames(x))
  }
  # Not svytotal, which centres the terms: a quantile's do not sum to exactly zero.
  sandwich <- function(pulls, slopes) {
    terms <- rowsum((x * w * pulls) %*% solve(crossprod(x, x * w * slopes)), if (clustered) d$cluster else seq_along(w))
    sqrt(colSums(terms^2) * nrow(terms) / (nrow(terms) - 1))
  }
  groups <- c("g[a]", "g[b]", "g[c]")

  report("mean", "y", svymean(~y, design), "mean")
  report("mean", "y + count ~ 1", svymean(~ y + count, design), c("y", "count"))
  report("mean(by=g)", "y", svyby(~y, ~g, design, svymean), groups)
  report("proportion", "yes", svymean(~yes, design), "proportion")
  report("proportion(by=g)", "yes", svyby(~yes, ~g, design, svymean), groups)
  # Woodruff's standard error is the width of an interval between order statistics.
  report("quantile(0.75)", "y", svyquantile(~y, design, 0.75, qrule = "math"), "quantile", 0.25)
  regress("ols", "y ~ x + z", gaussian())
  regress("logistic", "yes ~ x + z", quasibinomial())
  regress("logistic", "share ~ x + z", quasibinomial())
  regress("poisson", "count ~ x + z", quasipoisson())
  votes <- svyglm(vote ~ ant + cat + dog - 1, design, family = quasibinomial(), control = exact)
  report("bradley-terry(left, right, reference=bee)", "vote", votes, c("ant", "cat", "dog"))

  # Huber's fit by reweighted least squares.
  fit <- lm.wfit(x, d$y, w)
  for (step in 1:500) fit <- lm.wfit(x, d$y, w * pmin(1, 1.345 / abs(fit$residuals)))
  r <- fit$residuals
  put("huber(delta=1.345)", "y ~ x + z", colnames(x), fit$coefficients, sandwich(pmax(-1.345, pmin(1.345, r)), abs(r) <= 1.345))

  # Powell's sandwich around quantreg's exact fit, with Epanechnikov's kernel.
  q <- 0.3
  fit <- rq(y ~ x + z, q, d, weights = w)
  r <- drop(d$y - x %*% coef(fit))
  share <- bandwidth.rq(q, sum(w)^2 / sum(w^2), hs = TRUE)
  quartiles <- coef(svyquantile(~r, update(design, r = r), c(0.25, 0.75), qrule = "math"))
  h <- (qnorm(q + share) - qnorm(q - share)) * min(sqrt(cov.wt(cbind(r), w, method = "ML")$cov), diff(quartiles) / 1.34)
  put("quantile-regression(0.3)", "y ~ x + z", colnames(x), coef(fit), sandwich(q - (r <= 1e-10), 0.75 * pmax(0, 1 - (r / h)^2) / h))
}
sink()

# Writes inference.csv, for a weighted logistic fit in clusters: an expression; its estimate; its
# standard error; its p-value; the lower end of its 90% interval. Then the sup-t critical value.
design <- svydesign(ids = ~cluster, weights = ~weight, data = d)
fit <- svyglm(yes ~ x + log(z) + g, design, family = quasibinomial(), control = exact)
names(fit$coefficients) <- c("one", "x", "logz", "gb", "gc")
dimnames(fit$cov.unscaled) <- list(names(coef(fit)), names(coef(fit)))
expressions <- list("g[b]" = quote(gb), "g[c] - g[b]" = quote(gc - gb), "exp(g[b]) - 1" = quote(exp(gb) - 1),
  "log(z) / x + 0.5" = quote(logz / x + 0.5), "sqrt(x^2 + 2 * g[c]^2) - 1" = quote(sqrt(x^2 + 2 * gc^2) - 1))
sink("inference.csv")
cat(sprintf("# R %s, survey %s, mvtnorm %s\n", getRversion(), packageVersion("survey"), packageVersion("mvtnorm")))
for (name in names(expressions)) {
  result <- svycontrast(fit, expressions[[name]])
  p <- 2 * pt(-abs(coef(result) / SE(result)), degf(design))
  cat(sprintf("%s;%.12g;%.12g;%.12g;%.12g\n", name, coef(result), SE(result), p, coef(result) - qt(0.95, degf(design)) * SE(result)))
}
set.seed(1)
cat(sprintf("sup-t;%.4f\n", qmvt(0.9, tail = "both.tails", df = degf(design), corr = cov2cor(vcov(fit)))$quantile))
sink()
