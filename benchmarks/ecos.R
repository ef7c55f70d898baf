# Solves a programme that Traglast exported with ECOS: Rscript ecos.R FILE.cbf ACCURACY
# Prints the objective, ECOS's own time for set-up and solve, its iterations and its exit flag.
suppressMessages({
  library(Matrix)
  library(ECOSolveR)
})
arguments <- commandArgs(trailingOnly = TRUE)
lines <- readLines(arguments[1])
accuracy <- as.numeric(arguments[2])

header <- function(keyword) as.numeric(strsplit(lines[match(keyword, lines) + 1], " ")[[1]])
entries <- function(keyword, count, columns) {
  scan(text = lines[match(keyword, lines) + 1 + seq_len(count)], what = columns, quiet = TRUE)
}
n_variables <- header("VAR")[1]
n_rows <- header("CON")[1]
cones <- entries("CON", header("CON")[2], list("", 0))
objective <- entries("OBJACOORD", 1, list(0, 0))
coefficients <- entries("ACOORD", header("ACOORD"), list(0, 0, 0))
constants <- entries("BCOORD", header("BCOORD"), list(0, 0))

matrix <- sparseMatrix(coefficients[[1]] + 1, coefficients[[2]] + 1, x = coefficients[[3]], dims = c(n_rows, n_variables))
offset <- numeric(n_rows)
offset[constants[[1]] + 1] <- constants[[2]]
kind <- rep(cones[[1]], cones[[2]])

# ECOS needs equations of unit length, and an objective of about 100 times lambda.
lengths <- sqrt(rowSums(matrix^2))
equations <- which(kind == "L=" & lengths > 0)
inequalities <- c(which(kind == "L+"), which(kind == "Q"))
cost <- numeric(n_variables)
cost[objective[[1]] + 1] <- -100
result <- ECOS_csolve(
  c = cost, G = -matrix[inequalities, ], h = offset[inequalities],
  dims = list(l = sum(kind == "L+"), q = as.integer(cones[[2]][cones[[1]] == "Q"]), e = 0L),
  A = Diagonal(x = 1 / lengths[equations]) %*% matrix[equations, ], b = -offset[equations] / lengths[equations],
  control = ecos.control(maxit = 200L, reltol = accuracy, feastol = accuracy, abstol = 1e-12)
)
cat(format(result$x[1] * objective[[2]], digits = 10), result$timing[["runtime"]], result$retcodes[["iter"]],
    result$retcodes[["exitFlag"]], "\n")
