# Tunes CMCS[2-row] with irace, for against_irace.py, and writes the winner.
# Arguments: the cmcs binary, a CSV of instances, the number of runs, the seed, the YAML file to write.

suppressMessages(library(irace))
arguments <- commandArgs(trailingOnly = TRUE)
instances <- read.csv(arguments[2])
components <- c("OptX", "OptY", "FlpX", "FlpY", "Repair", "MutX4", "MutY4", "MutX16", "MutY16")

choice <- function(name, values) sprintf('%s "" c (%s)', name, paste(values, collapse = ", "))
space <- choice("start", components)
for (outcome in c("succ", "fail")) for (from in components) {
  is_futile <- startsWith(from, "Opt") || (startsWith(from, "Flp") && outcome == "fail")
  targets <- if (is_futile) setdiff(components, from) else components
  row <- paste(outcome, from, sep = "_")
  space <- c(space, choice(paste0(row, c("_a", "_b")), targets), sprintf('%s_p "" r (0, 1)', row))
}

write_yaml <- function(values, path) {
  values <- as.list(values)
  row <- function(from, outcome) {
    value <- function(part) values[[paste(outcome, from, part, sep = "_")]]
    if (value("a") == value("b")) return(sprintf("  %s: {%s: 1}", from, value("a")))
    sprintf("  %s: {%s: %.2f, %s: %.2f}", from, value("a"), value("p"), value("b"), 1 - value("p"))
  }
  writeLines(c(
    sprintf("components: [%s]", paste(union(values$start, components), collapse = ", ")),
    "M_succ:", sapply(components, row, "succ"), "M_fail:", sapply(components, row, "fail")
  ), path)
}

run <- function(experiment, scenario) {
  write_yaml(experiment$configuration, arguments[5])
  options <- c("--config", arguments[5], "--time 2ms --clock work --json --seed", abs(experiment$seed))
  answer <- system2(arguments[1], c("solve", experiment$instance, options), stdout = TRUE, stderr = FALSE)
  objective <- as.numeric(sub('.*"objective": *(-?[0-9]+).*', "\\1", paste(answer, collapse = "")))
  list(cost = 100 * (1 - objective / instances$best_known[instances$path == experiment$instance]))
}

scenario <- list(
  targetRunner = run, instances = instances$path, maxExperiments = as.integer(arguments[3]),
  seed = as.integer(arguments[4]), testType = "t-test", digits = 2, logFile = ""
)
elites <- irace(scenario = scenario, parameters = readParameters(text = paste(space, collapse = "\n"), digits = 2))
write_yaml(elites[1, ], arguments[5])
