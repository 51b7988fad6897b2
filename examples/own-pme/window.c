/* Recovers one wave of a charge from the mesh, with a window from a table. docs/your-code.md numbers the changes. */
#include "meshbasis.h"

int main(void)
{
    const double beta = 3.0, h = 0.117, u = 7.3, mu = 3.0 / 32, k = 6.283185307179586 * mu;
    meshbasis_table table;
    meshbasis_window window;
    meshbasis_status status = meshbasis_read(&table, "table.txt");
    if (status == MESHBASIS_OK)
        status = meshbasis_select(&table, beta * h, &window);
    meshbasis_free(&table);
    if (status != MESHBASIS_OK) {
        fprintf(stderr, "%s\n", meshbasis_message(status));
        return 1;
    }

    double weights[MESHBASIS_MAX_ORDER], slopes[MESHBASIS_MAX_ORDER], wave = 0, gradient = 0;
    const int first = meshbasis_stencil(&window, u, weights, slopes);
    for (int j = 0; j < window.order; j++) {
        wave += weights[j] * cos(k * (first + j));    /* 1 */
        gradient += slopes[j] * cos(k * (first + j)); /* 2 */
    }
    const double transform = meshbasis_transform(&window, mu); /* 3 */
    printf("error %.1e\n", hypot(wave / transform - cos(k * u), gradient / transform + k * sin(k * u)));
    return 0;
}
