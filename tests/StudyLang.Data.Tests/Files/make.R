# Writes the samples that need R and haven. Run it in this folder.
library(haven)
codes <- c(1, 2, NA, tagged_na("a"), tagged_na("z"))
data <- data.frame(smoker = labelled(codes, c(yes = 1, no = 2, refused = tagged_na("a"))),
                   age = labelled(c(30, 99, 41, 52, 63), c(unknown = 99)))
write_dta(data, "labels_117.dta", version = 13)
saveRDS(data.frame(x = 1), "table.rds")
table <- data.frame(x = 1)
save(table, file = "table.RData")
write_sas(table, "table.sas7bdat")
