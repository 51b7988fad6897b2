package org.meshbasis.export;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.meshbasis.io.Decimals;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Form;

/** A Fortran 2003 module with the coefficients, and a subroutine for the window's value and slope. */
final class FortranModule {

    /** Keeps each line within Fortran's 132 columns. */
    private static final int VALUES_PER_LINE = 2;

    private static final String HERMITE = """
                real(dp) :: position, u, v, rise, left(2), right(2)
                integer :: i
                value = 0
                slope = 0
                position = abs(x) * 40
                if (position >= 20 * optimal_basis_order) return
                i = int(position)
                left = optimal_basis_coefficients(:, i)
                right = optimal_basis_coefficients(:, i + 1)
                u = position - i
                v = 1 - u
                rise = right(1) - left(1)
                value = left(1) + u * u * (3 - 2 * u) * rise + u * v * (v * left(2) - u * right(2)) / 40
                slope = 240 * u * v * rise + v * (1 - 3 * u) * left(2) + u * (3 * u - 2) * right(2)
                if (x < 0) slope = -slope
            """;

    static final String POLYNOMIAL = """
                real(dp) :: position, t
                integer :: cell, power
                value = 0
                slope = 0
                position = x + 0.5_dp * optimal_basis_order
                if (position < 0 .or. position >= optimal_basis_order) return
                cell = int(position)
                t = x - (cell - 0.5_dp * (optimal_basis_order - 1))
                do power = ubound(optimal_basis_coefficients, 1), 0, -1
                  slope = slope * t + value
                  value = value * t + optimal_basis_coefficients(power, cell)
                end do
            """;

    private static final String FILE = """
            %smodule optimal_basis
              implicit none
              integer, parameter, private :: dp = kind(1.0d0)
              real(dp), parameter :: optimal_basis_beta_h = %s_dp
              integer, parameter :: optimal_basis_order = %s
              ! The second index counts the rows.
              real(dp), protected :: optimal_basis_coefficients(0:%s, 0:%s)
            %s
            contains

              ! Sets phi(x) and its derivative.
              pure subroutine optimal_basis_evaluate(x, value, slope)
                real(dp), intent(in) :: x
                real(dp), intent(out) :: value, slope
            %s  end subroutine optimal_basis_evaluate

            end module optimal_basis
            """;

    private static final String TRANSFORM = """
              integer, parameter :: optimal_basis_mesh = %s
              ! T(m/K)
              real(dp), protected :: optimal_basis_transform(0:%s)
            """;

    private FortranModule() {}

    static String write(Export export) {
        Export.Entry entry = export.entries().get(0);
        double[][] rows = entry.basis().rows();
        StringBuilder data = new StringBuilder();
        if (entry.mesh() > 0) {
            data.append(TRANSFORM.formatted(entry.mesh(), entry.mesh() / 2));
            data.append(statements("optimal_basis_transform", "", entry.transform()));
        }
        for (int row = 0; row < rows.length; row++) {
            data.append(statements("optimal_basis_coefficients", ", " + row, rows[row]));
        }
        return FILE.formatted(
                Preamble.of(export, "! "),
                Decimals.exact(entry.betaH()),
                export.form().order(),
                rows[0].length - 1,
                rows.length - 1,
                data,
                export.form() instanceof Form.Hermite ? HERMITE : POLYNOMIAL);
    }

    /** Many short statements: one long array constructor would pass the standard's limit of 255 continuation lines. */
    static String statements(String array, String lastIndex, double[] values) {
        StringBuilder lines = new StringBuilder();
        for (int from = 0; from < values.length; from += VALUES_PER_LINE) {
            int to = Math.min(values.length, from + VALUES_PER_LINE);
            String list = Arrays.stream(values, from, to)
                    .mapToObj(value -> Decimals.exact(value) + "_dp")
                    .collect(Collectors.joining(", "));
            lines.append("  data " + array + "(" + from + ":" + (to - 1) + lastIndex + ") /" + list + "/\n");
        }
        return lines.toString();
    }
}
