/*
${preamble} */
#ifndef OPTIMAL_BASIS_H
#define OPTIMAL_BASIS_H

#define OPTIMAL_BASIS_BETA_H ${betaH}
#define OPTIMAL_BASIS_ORDER ${order}
#define OPTIMAL_BASIS_ROWS ${rows}
#define OPTIMAL_BASIS_COLUMNS ${columns}

static const double optimal_basis_coefficients[OPTIMAL_BASIS_ROWS][OPTIMAL_BASIS_COLUMNS] = {
${coefficients}};
${transform}
/* Sets phi(x) and its derivative. */
${evaluate}
#endif
