# Writes the simulated data and the expected values that ReferenceFitTests reads.
# Usage, in this folder: Rscript make_fits.R       (needs survival, brglm2 and gnm)
suppressPackageStartupMessages({
  library(survival)
  library(brglm2)
  library(gnm)
})
set.seed(20150301)
tight <- glm.control(epsilon = 1e-14, maxit = 200)
tight_cox <- coxph.control(eps = 1e-11, toler.chol = 1e-13, iter.max = 100)
expected <- NULL
put <- function(name, measure, values) {
  expected <<- rbind(expected, data.frame(fit = name, measure, column = seq_along(values) - 1, value = sprintf("%.12g", values)))
}
put_fit <- function(name, b, v, loglik = NULL) {
  put(name, "estimate", b)
  put(name, "se", sqrt(diag(as.matrix(v))))
  if (!is.null(loglik)) put(name, "loglik", loglik)
}
save <- function(d, name) write.csv(d, paste0(name, ".csv"), row.names = FALSE, quote = FALSE)
terms <- function(n) data.frame(x1 = rbinom(n, 1, 0.35), x2 = round(rnorm(n, 50, 10), 1), x3 = rpois(n, 1.5))
risk <- function(d) 0.8 * d$x1 + 0.03 * (d$x2 - 50) - 0.3 * d$x3
columns <- function(d) as.matrix(d[c("x1", "x2", "x3")])

# Differences and Newton's method on any function, so that no derivative is shared with the code under test.
gradient <- function(f, b, h) {
  sapply(seq_along(b), function(j) {
    e <- replace(0 * b, j, h[j])
    (8 * (f(b + e) - f(b - e)) - f(b + 2 * e) + f(b - 2 * e)) / (12 * h[j])
  })
}
hessian <- function(f, b, h) {
  sapply(seq_along(b), function(k) gradient(function(at) gradient(function(v) f(replace(at, k, v)), at[k], h[k]), b, h))
}
maximise <- function(f, b, h) {
  b <- optim(b, f, method = "BFGS", control = list(fnscale = -1, parscale = h * 100, reltol = 1e-12, maxit = 1000))$par
  curvature <- optimHess(b, f, control = list(ndeps = h))
  for (i in 1:4) b <- b - solve(curvature, gradient(f, b, h))
  b
}
put_profile <- function(name, f, b, se, which = seq_along(b)) {
  drop <- function(j, value) {
    held <- function(others) f(append(others, value, j - 1))
    2 * (f(b) - held(maximise(held, b[-j], se[-j] / 100)))
  }
  limit <- function(j, side) uniroot(function(v) drop(j, v) - qchisq(0.95, 1), sort(b[j] + side * c(1, 4) * se[j]), tol = 1e-11)$root
  put(name, "lower", sapply(which, limit, -1))
  put(name, "upper", sapply(which, limit, 1))
  put(name, "p", sapply(which, function(j) pchisq(drop(j, 0), 1, lower.tail = FALSE)))
}

# The conditional likelihood and its information, by listing every subset of each set.
conditional <- function(d) {
  sets <- lapply(split(d, d$set), function(s) {
    x <- columns(s)
    list(seen = colSums(x[s$case == 1, , drop = FALSE]),
         all = t(apply(combn(nrow(s), sum(s$case)), 2, function(i) colSums(x[i, , drop = FALSE]))))
  })
  function(b) {
    l <- 0
    information <- 0
    for (s in sets) {
      z <- sweep(s$all, 2, s$seen)
      w <- c(exp(z %*% b))
      l <- l - log(sum(w))
      w <- w / sum(w)
      information <- information + crossprod(z, w * z) - tcrossprod(colSums(w * z))
    }
    list(l = l, information = information)
  }
}

matched <- function(sizes, cases) {
  d <- cbind(set = rep(seq_along(sizes), sizes), terms(sum(sizes)))
  d$case <- as.integer(ave(log(rexp(nrow(d))) - risk(d), d$set, FUN = rank) <= cases[d$set])
  d$offset <- round(rnorm(nrow(d), 3, 0.5), 2)
  d
}
for (name in c("one_case", "several_cases")) {
  d <- if (name == "one_case") matched(sample(2:6, 30, TRUE), rep(1, 30)) else matched(c(9, 8, 10, 7, 3, 2, 12), c(3, 6, 5, 2, 1, 1, 6))
  save(d, name)
  fit <- clogit(case ~ x1 + x2 + x3 + strata(set), d, control = tight_cox)
  put_fit(paste(name, "conditional"), coef(fit), vcov(fit), fit$loglik[2])
  se <- sqrt(diag(vcov(fit)))
  at <- conditional(d)
  put_profile(paste(name, "conditional profile"), function(b) at(b)$l, coef(fit), se)
  fit <- clogit(case ~ x1 + x2 + x3 + offset(offset) + strata(set), d, control = tight_cox)
  put_fit(paste(name, "conditional offset"), coef(fit), vcov(fit))

  penalised <- function(b) with(at(b), l + log(det(information)) / 2)
  b <- maximise(penalised, c(0, 0, 0), se / 100)
  put_fit(paste(name, "conditional firth"), b, solve(at(b)$information), penalised(b))
  bread <- solve(-hessian(penalised, b, se / 50))
  put_fit(paste(name, "conditional firth sandwich"), b, bread %*% at(b)$information %*% bread)
  put_profile(paste(name, "conditional firth profile"), penalised, b, se)

  fit <- glm(case ~ x1 + x2 + x3 + factor(set), binomial, d, control = tight)
  put_fit(paste(name, "per_set"), coef(fit)[2:4], vcov(fit)[2:4, 2:4], logLik(fit))
  fit <- update(fit, method = "brglmFit", type = "AS_mean", control = list(epsilon = 1e-12, maxit = 5000, slowit = 0.5))
  stopifnot(fit$converged)
  put_fit(paste(name, "per_set firth"), coef(fit)[2:4], vcov(fit)[2:4, 2:4])

  table <- table(factor(d$x1, 1:0), factor(d$case, 1:0), d$set)
  test <- mantelhaen.test(table, correct = FALSE)
  put_fit(paste(name, "mantel_haenszel"), log(test$estimate), (diff(log(test$conf.int)) / (2 * qnorm(0.975)))^2)
  put_fit(paste(name, "mantel_haenszel test_based"), log(test$estimate), log(test$estimate)^2 / test$statistic)
}

clustered <- function(fit, cluster) {
  meat <- crossprod(rowsum(model.matrix(fit) * (fit$y - fitted(fit)), cluster))
  (vcov(fit) %*% meat %*% vcov(fit))[-1, -1]
}

d <- cbind(terms(90), cluster = sample(0:39, 90, TRUE), offset = round(rnorm(90, -8, 0.5), 2))
d$case <- rbinom(90, 1, plogis(risk(d)))
save(d, "unmatched")
fit <- glm(case ~ x1 + x2 + x3, binomial, d, control = tight)
put_fit("unmatched logistic", coef(fit)[-1], vcov(fit)[-1, -1], logLik(fit))
put_fit("unmatched logistic clustered", coef(fit)[-1], clustered(fit, d$cluster))
x <- model.matrix(fit)
se <- sqrt(diag(vcov(fit)))
loglik <- function(b) sum(dbinom(d$case, 1, plogis(x %*% b), log = TRUE))
put_profile("unmatched logistic profile", loglik, coef(fit), se, 2:4)
with_offset <- update(fit, offset = offset)
put_fit("unmatched logistic offset", coef(with_offset)[-1], vcov(with_offset)[-1, -1])
fit <- update(fit, method = "brglmFit", type = "AS_mean", control = list(epsilon = 1e-12))
penalised <- function(b) loglik(b) + log(det(crossprod(x, c(dlogis(x %*% b)) * x))) / 2
put_fit("unmatched logistic firth", coef(fit)[-1], vcov(fit)[-1, -1], penalised(coef(fit)))
put_profile("unmatched logistic firth profile", penalised, coef(fit), se, 2:4)

d <- cbind(set = rep(1:25, each = 5), terms(125), time = round(runif(125, 5, 300)), cluster = sample(0:39, 125, TRUE))
d$events <- rpois(125, d$time / 300 * exp(risk(d)))
save(d, "counts")
fit <- glm(events ~ x1 + x2 + x3 + offset(log(time)), poisson, d, control = tight)
put_fit("counts poisson", coef(fit)[-1], vcov(fit)[-1, -1], logLik(fit) + sum(lfactorial(d$events)))
put_fit("counts poisson clustered", coef(fit)[-1], clustered(fit, d$cluster))
fit <- gnm(events ~ x1 + x2 + x3 + offset(log(time)), eliminate = factor(set), family = poisson, tolerance = 1e-12,
           data = d[ave(d$events, d$set) > 0, ])
put_fit("counts conditional_poisson", coef(fit), vcov(fit))

# Late entry, many ties, strata, and several rows in a cluster.
d <- cbind(terms(160), start = sample(0:25, 160, TRUE), stratum = sample(0:2, 160, TRUE), cluster = sample(0:69, 160, TRUE))
wait <- ceiling(rexp(160, exp(risk(d)) / 12))
d$end <- d$start + pmin(wait, 20)
d$case <- as.integer(wait <= 20)
save(d, "periods")
for (ties in c("efron", "breslow")) for (stratified in c(FALSE, TRUE)) {
  model <- Surv(start, end, case) ~ x1 + x2 + x3
  if (stratified) model <- update(model, . ~ . + strata(stratum))
  fit <- coxph(model, d, ties = ties, cluster = cluster, control = tight_cox)
  name <- paste(c("periods cox", ties, if (stratified) "strata"), collapse = " ")
  put_fit(name, coef(fit), fit$naive.var, fit$loglik[2])
  put_fit(paste(name, "clustered"), coef(fit), fit$var)
}

# The cases and a subcohort of 70 from 400 people, with late entry and ties. Members are at risk at every event.
d <- cbind(terms(400), start = sample(0:8, 400, TRUE), member = as.integer(1:400 %in% sample(400, 70)))
wait <- ceiling(rexp(400, exp(risk(d)) / 120))
d$end <- pmin(d$start + wait, 30)
d$case <- as.integer(d$start + wait <= 30)
d <- d[d$case == 1 | d$member == 1, ]
d$cluster <- seq_len(nrow(d)) - 1
save(d, "subcohort")
for (method in c("Prentice", "SelfPrentice", "LinYing")) {
  fit <- cch(Surv(start, end, case) ~ x1 + x2 + x3, d, subcoh = ~member, id = ~cluster, cohort.size = 400, method = method)
  put_fit(paste("subcohort case_cohort", method), coef(fit), vcov(fit))
}
fit <- cch(Surv(start, end, case) ~ x1 + x2 + x3, d, subcoh = ~member, id = ~cluster, cohort.size = 400, method = "LinYing", robust = TRUE)
put_fit("subcohort case_cohort LinYing clustered", coef(fit), vcov(fit))

save(expected, "fits")
