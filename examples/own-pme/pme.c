/* A PME with the pair in pair.txt, for nine ions. It has plain sums where a real code has FFTs. docs/your-code.md
 * numbers the changes. */
#include "meshbasis.h"
#include <complex.h>

enum { N = 9, K = 12 };
static const double L = 2, CUTOFF = 0.9, COULOMB = 138.935458, PI = 3.141592653589793;

int main(void)
{
    meshbasis_pair_table table;
    meshbasis_pair pair;
    if (meshbasis_read_pairs(&table, "pair.txt") || meshbasis_select_pair(&table, CUTOFF * K / L, &pair))
        return 1;
    meshbasis_free_pairs(&table);

    /* Each charge's stencil along each axis, and its slope, as waves of the mesh: changes 1 and 2. */
    static double complex wave[N][3][K], slope[N][3][K];
    double x[N][3], q[N], force[N][3] = {{0}}, gentle[K], energy = 0, net = 0;
    for (int i = 0; i < N; i++) {
        net += q[i] = i % 2 ? -1 : 1;
        for (int d = 0; d < 3; d++) {
            double weights[MESHBASIS_MAX_ORDER], slopes[MESHBASIS_MAX_ORDER];
            x[i][d] = fmod((i + 1) * (i + 2) * sqrt(d + 2.5), L);
            const int first = meshbasis_stencil(&pair.window, x[i][d] * K / L, weights, slopes);
            for (int m = 0; m < K; m++)
                for (int j = 0; j < pair.window.order; j++) {
                    wave[i][d][m] += weights[j] * cexp(2 * PI * I * m * (first + j) / K);
                    slope[i][d][m] += slopes[j] * K / L * cexp(2 * PI * I * m * (first + j) / K);
                }
        }
    }
    for (int m = 0; m < K; m++)
        gentle[m] = meshbasis_deconvolution(&pair.window, fmin(m, K - m) / K); /* 3 */

    for (int n = 1; n < K * K * K; n++) {
        const int m[3] = {n % K, n / K % K, n / K / K};
        const double size = hypot(hypot(fmin(m[0], K - m[0]), fmin(m[1], K - m[1])), fmin(m[2], K - m[2])) / L;
        const double green = gentle[m[0]] * gentle[m[1]] * gentle[m[2]] / (PI * size * size * L * L * L) *
            meshbasis_kernel(&pair, size * CUTOFF, NULL); /* 5 */
        double complex density = 0;
        for (int i = 0; i < N; i++)
            density += q[i] * wave[i][0][m[0]] * wave[i][1][m[1]] * wave[i][2][m[2]];
        energy += green * creal(density * conj(density)) / 2;
        for (int i = 0; i < N; i++)
            for (int d = 0, e = 1, f = 2; d < 3; e = f, f = d++)
                force[i][d] -=
                    green * q[i] * creal(conj(density) * slope[i][d][m[d]] * wave[i][e][m[e]] * wave[i][f][m[f]]);
    }

    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            double apart[3], squared = 0, pull;
            for (int d = 0; d < 3; d++)
                squared += pow(apart[d] = remainder(x[i][d] - x[j][d], L), 2);
            if (j == i)
                continue;
            energy += q[i] * q[j] * meshbasis_short_range(&pair, CUTOFF, squared, &pull) / 2; /* 4 */
            for (int d = 0; d < 3; d++)
                force[i][d] += q[i] * q[j] * pull * apart[d];
        }
        energy += q[i] * q[i] * meshbasis_self(&pair, CUTOFF); /* 6 */
        printf("ion %.9f %.9f %.9f %g %.4f %.4f %.4f\n", x[i][0], x[i][1], x[i][2], q[i], COULOMB * force[i][0],
            COULOMB * force[i][1], COULOMB * force[i][2]);
    }
    printf("energy %.4f\n", COULOMB * (energy + net * net / (L * L * L) * meshbasis_net_charge(&pair, CUTOFF)));
    return 0;
}
