static inline void optimal_basis_evaluate(double x, double *value, double *slope) {
    const double position = (x < 0 ? -x : x) * 40;
    *value = *slope = 0;
    if (position < 20 * OPTIMAL_BASIS_ORDER) {
        const int i = (int) position;
        const double *left = optimal_basis_coefficients[i], *right = optimal_basis_coefficients[i + 1];
        const double u = position - i, v = 1 - u, rise = right[0] - left[0];
        *value = left[0] + u * u * (3 - 2 * u) * rise + u * v * (v * left[1] - u * right[1]) / 40;
        *slope = 240 * u * v * rise + v * (1 - 3 * u) * left[1] + u * (3 * u - 2) * right[1];
        *slope = x < 0 ? -*slope : *slope;
    }
}
