/* Two molecules of SPC/E water in a periodic cube, in nm and kJ/mol. */
#include <meshbasis/ewald.h>
#include <stdio.h>

enum { ATOMS = 6 };

int main(void)
{
    const double cell[9] = {2, 0, 0, 0, 2, 0, 0, 0, 2};
    const double x[ATOMS][3] = {
        {0, 0, 0}, {0.1, 0, 0}, {-0.033, 0.094, 0}, {0.28, 0, 0}, {0.313, -0.047, 0.082}, {0.313, -0.047, -0.082}};
    const double q[ATOMS] = {-0.8476, 0.4238, 0.4238, -0.8476, 0.4238, 0.4238};
    const int bonded[6][2] = {{0, 1}, {0, 2}, {1, 2}, {3, 4}, {3, 5}, {4, 5}};
    double forces[ATOMS][3], energy, error;

    meshbasis_ewald *plan;
    const int failed = meshbasis_ewald_create(&plan, cell, 138.935458, 0.01) ||
        meshbasis_ewald_set_exclusions(plan, 6, &bonded[0][0], NULL) ||
        meshbasis_ewald_sum(plan, ATOMS, &x[0][0], q, &forces[0][0], &energy, NULL, NULL) ||
        meshbasis_ewald_get(plan, "force_error", &error);
    if (failed) {
        fprintf(stderr, "%s\n", meshbasis_ewald_message(plan));
    } else {
        for (int i = 0; i < ATOMS; i++)
            printf("ion %g %g %g %g %.3f %.3f %.3f\n", x[i][0], x[i][1], x[i][2], q[i], forces[i][0], forces[i][1],
                forces[i][2]);
        printf("energy %.4f\nmeasured force error %.2g\n", energy, error);
    }
    meshbasis_ewald_destroy(plan);
    return failed;
}
