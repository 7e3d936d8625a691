# Writes cohort.csv, a simulated cohort with several periods a person, and expected.csv, its fits by survival and glm.
# Run it in this folder.
library(survival)
library(splines)
set.seed(1)
n <- 300
people <- data.frame(
  id = seq_len(n), born = as.Date("1968-06-01") + sample(0:400, n, TRUE), sex = sample(c("f", "m"), n, TRUE),
  weight = round(rnorm(n, 70, 10), 1), dose = ifelse(runif(n) < 0.7, sample(40:250, n, TRUE), NA)
)
first <- transform(people, start = sample(0:60, n, TRUE), stop = sample(120:180, n, TRUE), smoker = rbinom(n, 1, 0.3))
second <- transform(people, start = first$stop + sample(c(0, 20), n, TRUE), stop = 330, smoker = rbinom(n, 1, 0.5))
periods <- rbind(first, second)

# One row for each day of follow-up, with recurrent events.
days <- periods[rep(seq_len(nrow(periods)), periods$stop - periods$start), ]
days$t <- days$start + sequence(periods$stop - periods$start)
days$risk <- with(days, as.integer(!is.na(dose) & t > dose & t <= dose + 42))
frailty <- rgamma(n, 2, 2)
days$event <- with(days, rbinom(nrow(days), 1, 0.003 * frailty[id] * exp(0.8 * risk + 0.4 * smoker)))
days$season <- factor(as.integer(format(days$born + days$t, "%m")))
events <- days[days$event == 1, c("id", "start", "t")]
rows <- merge(periods, events, all.x = TRUE)
write.csv(
  with(rows, data.frame(id, born, sex, weight, smoker, start = born + start, stop = born + stop, dose = born + dose, onset = born + t)),
  "cohort.csv", row.names = FALSE, na = "", quote = FALSE
)

first_event <- tapply(events$t, events$id, min)[as.character(days$id)]
at_risk <- days[is.na(first_event) | days$t <= first_event, ]
weights <- unique(at_risk[c("id", "start", "weight")])$weight
tight <- glm.control(epsilon = 1e-13, maxit = 50)
cox <- function(terms, data, ...) coxph(update(Surv(t - 1, t, event) ~ ., terms), data, control = coxph.control(eps = 1e-11), ...)
rate <- function(terms, data) glm(update(event ~ ., terms), poisson, data, control = tight)
line <- function(label, term, fit, name, variance = vcov(fit)) {
  data.frame(label, term, estimate = coef(fit)[[name]], se = sqrt(variance[name, name]))
}
risk <- function(label, fit, ...) line(label, "vaccine[risk]", fit, "risk", ...)

knots <- quantile(weights, 1:2 / 3)
at_risk$group <- cut(at_risk$weight, c(-Inf, quantile(weights, 1:3 / 4), Inf))
product <- cox(~ risk * smoker, at_risk)
by_sex <- cox(~ sex + risk:sex + smoker, at_risk)
recurrent <- rate(~ risk + smoker, days)
scores <- rowsum(model.matrix(recurrent) * residuals(recurrent, "response"), days$id)
write.csv(rbind(
  risk("periods", cox(~ risk + smoker, at_risk)),
  risk("breslow_strata", cox(~ risk + strata(sex, smoker), at_risk, ties = "breslow")),
  line("spline", "spline(weight, df: 5)[2]", cox(~ risk + b, transform(at_risk, b = I(bs(weight, knots = knots)))), "b2"),
  line("quartiles", "quantiles(weight, 4)[4]", cox(~ risk + I(group == levels(group)[2]) + I(group == levels(group)[3]) + top,
    transform(at_risk, top = as.integer(group == levels(group)[4]))), "top"),
  risk("product", product),
  line("product", "vaccine[risk]:smoker", product, "risk:smoker"),
  line("smooth", "waning", cox(~ risk + waning, transform(at_risk, waning = risk * t / 365.25)), "waning"),
  line("by_sex", "vaccine[risk] | sex[f]", by_sex, "sexf:risk"),
  line("by_sex", "vaccine[risk] | sex[m]", by_sex, "sexm:risk"),
  risk("season", rate(~ risk + season + cut(t, c(0, 100, 200, Inf), right = FALSE), at_risk)),
  risk("daily", rate(~ risk + poly(t, 3), at_risk)),
  risk("recurrent_cox", coxph(Surv(t - 1, t, event) ~ risk + smoker, days, cluster = id)),
  risk("recurrent_rate", recurrent, vcov(recurrent) %*% crossprod(scores) %*% vcov(recurrent))
), "expected.csv", row.names = FALSE)
