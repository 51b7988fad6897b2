package org.meshbasis.export;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.meshbasis.io.Decimals;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Form;

/** A C99 header with the coefficients, and functions for the window's value and slope. */
final class CHeader {

    private static final String HERMITE = """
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
            """;

    static final String POLYNOMIAL = """
            static inline void optimal_basis_evaluate(double x, double *value, double *slope) {
                const double position = x + 0.5 * OPTIMAL_BASIS_ORDER;
                *value = *slope = 0;
                if (position >= 0 && position < OPTIMAL_BASIS_ORDER) {
                    const int cell = (int) position;
                    const double t = x - (cell - 0.5 * (OPTIMAL_BASIS_ORDER - 1));
                    for (int power = OPTIMAL_BASIS_COLUMNS - 1; power >= 0; power--) {
                        *slope = *slope * t + *value;
                        *value = *value * t + optimal_basis_coefficients[cell][power];
                    }
                }
            }
            """;

    private static final String FILE = """
            /*
            %s */
            #ifndef OPTIMAL_BASIS_H
            #define OPTIMAL_BASIS_H

            #define OPTIMAL_BASIS_BETA_H %s
            #define OPTIMAL_BASIS_ORDER %s
            #define OPTIMAL_BASIS_ROWS %s
            #define OPTIMAL_BASIS_COLUMNS %s

            static const double optimal_basis_coefficients[OPTIMAL_BASIS_ROWS][OPTIMAL_BASIS_COLUMNS] = {
            %s};
            %s
            /* Sets phi(x) and its derivative. */
            %s
            #endif
            """;

    private static final String TRANSFORM = """

            #define OPTIMAL_BASIS_MESH %s

            /* T(m/K), for m from -K/2 to K/2. */
            static inline double optimal_basis_transform(int m) {
                static const double table[OPTIMAL_BASIS_MESH / 2 + 1] = {
                    %s
                };
                return table[m < 0 ? -m : m];
            }
            """;

    private CHeader() {}

    static String write(Export export) {
        Export.Entry entry = export.entries().get(0);
        double[][] rows = entry.basis().rows();
        return FILE.formatted(
                Preamble.of(export, " * "),
                Decimals.exact(entry.betaH()),
                export.form().order(),
                rows.length,
                rows[0].length,
                table(rows),
                entry.mesh() == 0 ? "" : TRANSFORM.formatted(entry.mesh(), joined(entry.transform(), ",\n        ")),
                export.form() instanceof Form.Hermite ? HERMITE : POLYNOMIAL);
    }

    static String table(double[][] rows) {
        return Arrays.stream(rows)
                .map(row -> "    {" + joined(row, ", ") + "},\n")
                .collect(Collectors.joining());
    }

    static String joined(double[] values, String separator) {
        return Arrays.stream(values).mapToObj(Decimals::exact).collect(Collectors.joining(separator));
    }
}
