/* Prints what meshbasis.h makes of a file, for the Java tests to compare. It compiles as C and as C++. */
#include "meshbasis.h"

#include <locale.h>

/* Bit patterns, so that neither the locale nor printf can blur the comparison. */
static void put(double value)
{
    long long bits;
    memcpy(&bits, &value, sizeof bits);
    printf("%lld\n", bits);
}

static void describe(const meshbasis_window *window)
{
    double weights[MESHBASIS_MAX_ORDER], slopes[MESHBASIS_MAX_ORDER];
    for (int i = 0; i < window->rows * window->columns; i++)
        put(window->coefficients[i]);
    for (int i = -100; i <= 100; i++) {
        put(meshbasis_stencil(window, i * 0.0625 + (i % 2) * 0.001, weights, slopes));
        for (int k = 0; k < window->order; k++) {
            put(weights[k]);
            put(slopes[k]);
        }
        put(meshbasis_evaluate(window, i * 0.0625, NULL));
        put(meshbasis_transform(window, i / 200.0));
    }
}

static int is_sound(const char *text, size_t length, const meshbasis_table *original)
{
    /* A copy of the exact length, so that the sanitiser sees any read beyond it. */
    char *copy = (char *) malloc(length + !length);
    meshbasis_table table;
    memcpy(copy, text, length);
    const int refused = meshbasis_parse(&table, copy, length) != MESHBASIS_OK;
    const int sound = refused ? table.entries == 0 && table.windows == NULL
                              : table.entries == original->entries &&
            memcmp(table.windows, original->windows, table.entries * sizeof *table.windows) == 0;
    meshbasis_free(&table);
    free(copy);
    return sound;
}

/* Cuts the file at every byte, and replaces and drops every byte. Each result must be an error or the same table. */
static int count_wrong_readings(const char *path, const meshbasis_table *original)
{
    static char text[1 << 16], changed[sizeof text];
    const char replacements[] = {'0', '7', '-', '.', 'E', ' ', '\n', '#', '\0', (char) 0xFF};
    FILE *file = fopen(path, "rb");
    const size_t length = fread(text, 1, sizeof text, file);
    int wrong = 0;
    fclose(file);
    for (size_t at = 0; at < length; at++) {
        wrong += !is_sound(text, at, original);
        memcpy(changed, text, length);
        for (size_t r = 0; r < sizeof replacements; r++) {
            changed[at] = replacements[r];
            wrong += !is_sound(changed, length, original);
        }
        memcpy(changed + at, text + at + 1, length - at - 1);
        wrong += !is_sound(changed, length - 1, original);
    }
    return wrong;
}

/* probe FILE BETA_H prints the window; probe FILE counts the wrong readings of its damaged copies. */
int main(int argc, char **argv)
{
    const double beta_h = argc > 2 ? atof(argv[2]) : 0;
    meshbasis_table table;
    meshbasis_window window;
    setlocale(LC_ALL, "");
    meshbasis_status status = meshbasis_read(&table, argv[1]);
    if (status == MESHBASIS_OK && argc == 2)
        printf("%d wrong\n", count_wrong_readings(argv[1], &table));
    else if (status == MESHBASIS_OK && (status = meshbasis_select(&table, beta_h, &window)) == MESHBASIS_OK)
        describe(&window);
    if (status != MESHBASIS_OK)
        puts(meshbasis_message(status));
    meshbasis_free(&table);
    return 0;
}
