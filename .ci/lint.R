# Lints the R scripts that are named on the command line, and fails on any finding.
linters <- lintr::linters_with_defaults(
  line_length_linter = lintr::line_length_linter(140),
  # It takes the column names in model formulas for undefined variables.
  object_usage_linter = NULL
)
findings <- lapply(commandArgs(trailingOnly = TRUE), lintr::lint, linters = linters)
for (found in findings) print(found)
quit(status = as.integer(sum(lengths(findings)) > 0))
