/*
${preamble} */
#ifndef OPTIMAL_SPLIT_H
#define OPTIMAL_SPLIT_H

#include <math.h>

#define OPTIMAL_SPLIT_CUTOFF_CELLS ${cells}
#define OPTIMAL_SPLIT_ORDER ${order}
#define OPTIMAL_SPLIT_COLUMNS ${columns}

static const double optimal_split_coefficients[OPTIMAL_SPLIT_ORDER][OPTIMAL_SPLIT_COLUMNS] = {
${coefficients}};
${vectors}
/* Sets phi(x) and its derivative. */
${evaluate}
/* The short-range potential of two unit charges at the squared distance r2, and their force over r. An excluded pair
   gets these less 1/r and 1/r^3. */
static inline void optimal_split_short_range(double r2, double cutoff, double *energy, double *force) {
    const double inverse = 1 / sqrt(r2), w = 2 * r2 / (cutoff * cutoff) - 1;
    double e = optimal_split_energy[13], f = 0;
    for (int k = 12; k >= 0; k--) {
        e = e * w + optimal_split_energy[k];
        f = f * w + optimal_split_force[k];
    }
    *energy = w < 1 ? inverse - e / cutoff : 0;
    *force = w < 1 ? inverse * inverse * inverse - f / (cutoff * cutoff * cutoff) : 0;
}

/* gamma(s) at s = |m| cutoff, which takes the place of exp(-pi^2 m^2 / beta^2), and its derivative in s. */
static inline void optimal_split_kernel(double s, double *value, double *slope) {
    const double x = 6.283185307179586 * s;
    double j[28], ratio = 0;
    for (int n = 60 + (int) (1.5 * x); n > 0; n--) {
        ratio = x / (2 * n + 1 - x * ratio);
        j[n < 28 ? n : 0] = ratio;
    }
    j[0] = x > 0 ? sin(x) / x : 1;
    j[1] = fabs(j[1]) > 1 ? (j[0] - cos(x)) / x : j[0] * j[1];
    for (int n = 2; n < 28; n++)
        j[n] *= j[n - 1];
    *value = *slope = 0;
    for (int k = 0, n = 0; k < 14; k++, n += 2) {
        const double a = (k & 1 ? -2 : 2) * optimal_split_legendre[k];
        *value += a * j[n];
        *slope += 6.283185307179586 * a * ((n ? n * j[n - 1] : 0) - (n + 1) * j[n + 1]) / (2 * n + 1);
    }
}

/* The energy to add for each q^2. */
static inline double optimal_split_self(double cutoff) {
    return -${self} / cutoff;
}

/* The energy to add for a net charge Q in a volume V, for each Q^2/V. */
static inline double optimal_split_net_charge(double cutoff) {
    return -${netCharge} * cutoff * cutoff;
}

/* The factor of the kernel along one axis, at mu = m/K. */
static inline double optimal_split_deconvolution(double mu) {
    double transform = 0, power = 0;
    for (int q = 0; q < 16; q++) {
        double re = 0, im = 0, value, slope;
        for (int cell = 0; cell < OPTIMAL_SPLIT_ORDER; cell++) {
            const double x = optimal_split_nodes[q] + cell - 0.5 * (OPTIMAL_SPLIT_ORDER - 1);
            optimal_split_evaluate(x, &value, &slope);
            re += value * cos(6.283185307179586 * mu * x);
            im += value * sin(6.283185307179586 * mu * x);
        }
        transform += 2 * optimal_split_weights[q] * re;
        power += 2 * optimal_split_weights[q] * (re * re + im * im);
    }
    return transform * transform / (power * power);
}

#endif
