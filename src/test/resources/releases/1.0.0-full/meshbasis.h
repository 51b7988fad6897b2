/*
 * meshbasis.h: reads the windows that Meshbasis exports as text, and evaluates them.
 *
 * C99 or C++; it needs the standard library alone (link with -lm). Nothing here is global, so it is thread-safe.
 *
 *     meshbasis_table table;
 *     meshbasis_window window;
 *     meshbasis_status status = meshbasis_read(&table, "table.txt");      from GET /tables or /bases?format=text
 *     if (status == MESHBASIS_OK) status = meshbasis_select(&table, beta * h, &window);
 *     meshbasis_free(&table);
 *     if (status != MESHBASIS_OK) fail(meshbasis_message(status));
 *
 * Lengths are in mesh cells. The method: H. Wang, J. Fang and X. Gao, J. Chem. Phys. 147, 124107 (2017).
 */
#ifndef MESHBASIS_H
#define MESHBASIS_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MESHBASIS_MAX_ORDER 12
#define MESHBASIS_NODES_PER_CELL 40
#define MESHBASIS_MAX_COEFFICIENTS (MESHBASIS_NODES_PER_CELL * MESHBASIS_MAX_ORDER + 2)
#define MESHBASIS_MAX_ENTRIES 1000
#define MESHBASIS_MAX_BYTES (32L << 20)

typedef enum {
    MESHBASIS_OK = 0,
    MESHBASIS_UNREADABLE,
    MESHBASIS_FOREIGN,
    MESHBASIS_NEWER_FORMAT,
    MESHBASIS_DAMAGED,
    MESHBASIS_OUT_OF_RANGE,
    MESHBASIS_NO_MEMORY
} meshbasis_status;

typedef enum { MESHBASIS_HERMITE, MESHBASIS_POLYNOMIAL } meshbasis_form;
typedef enum { MESHBASIS_AD, MESHBASIS_IK } meshbasis_scheme;
typedef enum { MESHBASIS_NONE, MESHBASIS_VALUE, MESHBASIS_SLOPE } meshbasis_continuity;

/* It holds no pointer, so it can be copied or broadcast as bytes. */
typedef struct {
    meshbasis_form form;
    meshbasis_scheme scheme;
    meshbasis_continuity continuity;
    int order; /* 2C: the number of mesh points that a charge touches along an axis */
    int rows, columns;
    double beta_h;
    /* Dimensionless errors. Between two rungs they are interpolated, not estimated anew. */
    double aliasing, truncation, bspline, amplification;
    /* Row after row. Hermite: value and derivative at x = i/40. Polynomial: ascending powers, cell by cell. */
    double coefficients[MESHBASIS_MAX_COEFFICIENTS];
} meshbasis_window;

typedef struct {
    int solver_version;
    int entries;
    meshbasis_window *windows; /* by rising beta_h */
} meshbasis_table;

static inline const char *meshbasis_message(meshbasis_status status)
{
    switch (status) {
    case MESHBASIS_OK:
        return "no error";
    case MESHBASIS_UNREADABLE:
        return "the file cannot be opened or read";
    case MESHBASIS_FOREIGN:
        return "this is not a Meshbasis file in the text format (ASCII or UTF-8)";
    case MESHBASIS_NEWER_FORMAT:
        return "the file's format is newer than this meshbasis.h";
    case MESHBASIS_DAMAGED:
        return "the file is cut short or has been changed";
    case MESHBASIS_OUT_OF_RANGE:
        return "the file holds no window for this beta * h";
    case MESHBASIS_NO_MEMORY:
        return "out of memory";
    }
    return "unknown status";
}

/* ---- Private: names that end in an underscore may change. ---- */

typedef struct {
    const char *at, *end;
    char word[64];
    unsigned long checksum; /* CRC-32 of the words so far, each followed by one space */
    int failed;
} meshbasis_scanner_;

static inline void meshbasis_digest_(meshbasis_scanner_ *in, char c)
{
    in->checksum ^= (unsigned char) c;
    for (int bit = 0; bit < 8; bit++)
        in->checksum = (in->checksum >> 1) ^ (in->checksum & 1 ? 0xEDB88320UL : 0);
}

static inline int meshbasis_is_space_(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

/* The next word outside comments; empty at the end of the text. */
static inline const char *meshbasis_word_(meshbasis_scanner_ *in)
{
    size_t length = 0;
    for (int comment = 0; in->at < in->end && (comment || *in->at == '#' || meshbasis_is_space_(*in->at)); in->at++)
        comment = *in->at == '#' || (comment && *in->at != '\n' && *in->at != '\r');
    for (; in->at < in->end && !meshbasis_is_space_(*in->at); in->at++) {
        if (length + 1 < sizeof in->word && *in->at != '\0')
            in->word[length++] = *in->at;
        else
            in->failed = 1;
        meshbasis_digest_(in, *in->at);
    }
    meshbasis_digest_(in, ' ');
    in->word[length] = '\0';
    return in->word;
}

static inline void meshbasis_expect_(meshbasis_scanner_ *in, const char *key)
{
    in->failed |= strcmp(meshbasis_word_(in), key) != 0;
}

/* strtod takes the decimal point from the locale, so it is given the digits and a shifted exponent instead. */
static inline double meshbasis_number_(meshbasis_scanner_ *in)
{
    const char *word = meshbasis_word_(in), *c = word;
    char digits[sizeof in->word + 24], *end;
    size_t length = 0;
    long exponent = 0;
    int after_point = 0;
    if (*c == '-')
        digits[length++] = *c++;
    for (; (*c >= '0' && *c <= '9') || (*c == '.' && !after_point); c++) {
        exponent -= after_point;
        if (*c == '.')
            after_point = 1;
        else
            digits[length++] = *c;
    }
    if (*c == 'E' && strlen(c) <= 5) {
        exponent += strtol(c + 1, &end, 10);
        c = end;
    }
    snprintf(digits + length, sizeof digits - length, "e%ld", exponent);
    const double value = strtod(digits, &end);
    in->failed |= *c != '\0' || *end != '\0' || !(value > -1e300 && value < 1e300);
    return in->failed ? 0 : value;
}

static inline double meshbasis_field_(meshbasis_scanner_ *in, const char *key, double least, double most)
{
    meshbasis_expect_(in, key);
    const double value = meshbasis_number_(in);
    in->failed |= value < least || value > most;
    return in->failed ? least : value;
}

static inline int meshbasis_choice_(meshbasis_scanner_ *in, const char *key, const char *const *words, int count)
{
    meshbasis_expect_(in, key);
    meshbasis_word_(in);
    for (int i = 0; i < count; i++)
        if (strcmp(in->word, words[i]) == 0)
            return i;
    in->failed = 1;
    return 0;
}

static inline void meshbasis_parse_kind_(meshbasis_scanner_ *in, meshbasis_window *kind)
{
    const char *const forms[] = {"hermite", "polynomial"};
    const char *const schemes[] = {"ad", "ik"};
    const char *const continuities[] = {"none", "value", "slope"};
    memset(kind, 0, sizeof *kind);
    kind->form = (meshbasis_form) meshbasis_choice_(in, "form", forms, 2);
    kind->scheme = (meshbasis_scheme) meshbasis_choice_(in, "scheme", schemes, 2);
    kind->order = (int) meshbasis_field_(in, "order", 3, MESHBASIS_MAX_ORDER);
    kind->continuity = MESHBASIS_SLOPE;
    kind->rows = kind->order * MESHBASIS_NODES_PER_CELL / 2 + 1;
    kind->columns = 2;
    if (kind->form == MESHBASIS_POLYNOMIAL) {
        kind->rows = kind->order;
        kind->columns = 1 + (int) meshbasis_field_(in, "degree", kind->order - 1, kind->order + 3);
        kind->continuity = (meshbasis_continuity) meshbasis_choice_(in, "continuity", continuities, 3);
    }
    meshbasis_expect_(in, "model");
    meshbasis_word_(in);
}

static inline void meshbasis_parse_entry_(meshbasis_scanner_ *in, meshbasis_window *window)
{
    window->beta_h = meshbasis_field_(in, "betaH", 1e-3, 10);
    window->aliasing = meshbasis_field_(in, "aliasing", 0, 1e300);
    window->truncation = meshbasis_field_(in, "truncation", 0, 1e300);
    window->bspline = meshbasis_field_(in, "bspline", 0, 1e300);
    window->amplification = meshbasis_field_(in, "amplification", 0, 1e300);
    for (int i = 0; i < window->rows * window->columns; i++)
        window->coefficients[i] = meshbasis_number_(in);
    meshbasis_scanner_ ahead = *in;
    if (strcmp(meshbasis_word_(&ahead), "transform") == 0)
        for (int m = (int) meshbasis_field_(in, "transform", 1, 1 << 16) / 2; m >= 0; m--)
            meshbasis_number_(in);
}

/* beta * h counts to twelve decimals, as it does in the service. */
static inline double meshbasis_units_(double beta_h)
{
    return floor(beta_h * 1e12 + 0.5);
}

static inline double meshbasis_geometric_(double lower, double upper, double weight)
{
    return pow(lower, 1 - weight) * pow(upper, weight);
}

/* ---- Reading ---- */

/* Safe to call after a failed read, and twice. */
static inline void meshbasis_free(meshbasis_table *table)
{
    free(table->windows);
    table->windows = NULL;
    table->entries = 0;
}

/* Reads text of that length, which need not end in a zero. On failure the table is empty. */
static inline meshbasis_status meshbasis_parse(meshbasis_table *table, const char *text, size_t length)
{
    meshbasis_scanner_ in = {text, text + length, "", 0xFFFFFFFFUL, 0};
    meshbasis_window kind;
    memset(table, 0, sizeof *table);
    if (length >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0)
        in.at += 3;
    const double version = meshbasis_field_(&in, "meshbasis", 1, 1e6);
    if (in.failed || version > 1)
        return in.failed ? MESHBASIS_FOREIGN : MESHBASIS_NEWER_FORMAT;
    table->solver_version = (int) meshbasis_field_(&in, "solverVersion", 1, 1e6);
    meshbasis_parse_kind_(&in, &kind);
    const int entries = (int) meshbasis_field_(&in, "entries", 1, MESHBASIS_MAX_ENTRIES);
    table->windows = (meshbasis_window *) malloc((size_t) entries * sizeof kind);
    if (!table->windows)
        return MESHBASIS_NO_MEMORY;
    for (int i = 0; i < entries && !in.failed; i++) {
        table->windows[i] = kind;
        meshbasis_parse_entry_(&in, &table->windows[i]);
        in.failed |=
            i > 0 && meshbasis_units_(table->windows[i].beta_h) <= meshbasis_units_(table->windows[i - 1].beta_h);
    }
    const double checksum = (double) (in.checksum ^ 0xFFFFFFFFUL);
    meshbasis_field_(&in, "end", checksum, checksum);
    meshbasis_expect_(&in, "");
    if (in.failed) {
        meshbasis_free(table);
        return MESHBASIS_DAMAGED;
    }
    table->entries = entries;
    return MESHBASIS_OK;
}

/* Reads a file. On failure the table is empty. */
static inline meshbasis_status meshbasis_read(meshbasis_table *table, const char *path)
{
    memset(table, 0, sizeof *table);
    FILE *file = fopen(path, "rb");
    if (!file)
        return MESHBASIS_UNREADABLE;
    /* Pages that the file does not fill are never touched. */
    char *text = (char *) malloc(MESHBASIS_MAX_BYTES);
    meshbasis_status status = MESHBASIS_NO_MEMORY;
    if (text) {
        const size_t length = fread(text, 1, MESHBASIS_MAX_BYTES, file);
        status = ferror(file) ? MESHBASIS_UNREADABLE
            : !feof(file)     ? MESHBASIS_FOREIGN
                              : meshbasis_parse(table, text, length);
    }
    free(text);
    fclose(file);
    return status;
}

/* The window for beta * h: an entry, or the service's linear interpolation between two. It never extrapolates. */
static inline meshbasis_status meshbasis_select(const meshbasis_table *table, double beta_h, meshbasis_window *window)
{
    const double units = meshbasis_units_(beta_h);
    for (int i = 0; i < table->entries; i++) {
        const meshbasis_window *upper = &table->windows[i];
        const double above = meshbasis_units_(upper->beta_h);
        if (units >= above && units <= above) {
            *window = *upper;
            return MESHBASIS_OK;
        }
        if (i > 0 && units < above && units > meshbasis_units_(upper[-1].beta_h)) {
            const meshbasis_window *lower = upper - 1;
            const double below = meshbasis_units_(lower->beta_h), weight = (units - below) / (above - below);
            *window = *lower;
            window->beta_h = units / 1e12;
            for (int k = 0; k < lower->rows * lower->columns; k++) {
                /* volatile keeps the compiler from fusing this into the sum, which would change the last bit. */
                volatile double change = weight * (upper->coefficients[k] - lower->coefficients[k]);
                window->coefficients[k] += change;
            }
            window->aliasing = meshbasis_geometric_(lower->aliasing, upper->aliasing, weight);
            window->truncation = meshbasis_geometric_(lower->truncation, upper->truncation, weight);
            window->bspline = meshbasis_geometric_(lower->bspline, upper->bspline, weight);
            window->amplification = meshbasis_geometric_(lower->amplification, upper->amplification, weight);
            return MESHBASIS_OK;
        }
    }
    return MESHBASIS_OUT_OF_RANGE;
}

/* ---- Evaluating ---- */

static inline double meshbasis_cell_(const meshbasis_window *window, int cell, double t, double *slope)
{
    const double *powers = window->coefficients + cell * window->columns;
    double value = 0, derivative = 0;
    for (int power = window->columns - 1; power >= 0; power--) {
        derivative = derivative * t + value;
        value = value * t + powers[power];
    }
    if (slope)
        *slope = derivative;
    return value;
}

/* phi(x). Unless slope is NULL, it gets the derivative. */
static inline double meshbasis_evaluate(const meshbasis_window *window, double x, double *slope)
{
    const int polynomial = window->form == MESHBASIS_POLYNOMIAL;
    const double position = polynomial ? x + 0.5 * window->order : fabs(x) * MESHBASIS_NODES_PER_CELL;
    if (!(position >= 0 && position < (polynomial ? window->rows : window->rows - 1))) {
        if (slope)
            *slope = 0;
        return 0;
    }
    const int i = (int) position;
    if (polynomial)
        return meshbasis_cell_(window, i, x - (i - 0.5 * (window->order - 1)), slope);
    const double *left = window->coefficients + 2 * i, *right = left + 2;
    const double u = position - i, v = 1 - u, rise = right[0] - left[0];
    if (slope)
        *slope = (x < 0 ? -1 : 1) *
            (6 * u * v * rise * MESHBASIS_NODES_PER_CELL + v * (1 - 3 * u) * left[1] + u * (3 * u - 2) * right[1]);
    return left[0] + u * u * (3 - 2 * u) * rise + u * v * (v * left[1] - u * right[1]) / MESHBASIS_NODES_PER_CELL;
}

/*
 * For a charge at u, in cells from mesh point 0: returns the first mesh point that it touches, not wrapped, and sets
 * weights[k] = phi(u - first - k) for k < order. Unless slopes is NULL, slopes[k] gets d weights[k] / du.
 */
static inline int meshbasis_stencil(const meshbasis_window *window, double u, double *weights, double *slopes)
{
    const int order = window->order, first = (int) floor(u - 0.5 * order) + 1;
    for (int k = 0; k < order; k++)
        weights[k] = window->form == MESHBASIS_POLYNOMIAL
            ? meshbasis_cell_(window, order - 1 - k, u - (first + 0.5 * (order - 1)), slopes ? slopes + k : NULL)
            : meshbasis_evaluate(window, u - (first + k), slopes ? slopes + k : NULL);
    return first;
}

/* The integral of phi(x) cos(2 pi mu x), to round-off for |mu| <= 2. Deconvolve with its square at mu = m/K. */
static inline double meshbasis_transform(const meshbasis_window *window, double mu)
{
    /* Five Gauss-Legendre points in each fortieth of a cell, within which the window is one polynomial. */
    const double inner = sqrt(5 - 2 * sqrt(10.0 / 7)) / 3, outer = sqrt(5 + 2 * sqrt(10.0 / 7)) / 3;
    const double nodes[] = {-outer, -inner, 0, inner, outer};
    const double heavy = (322 + 13 * sqrt(70.0)) / 900, light = (322 - 13 * sqrt(70.0)) / 900;
    const double weights[] = {light, heavy, 128.0 / 225, heavy, light};
    double sum = 0;
    for (int piece = window->order * MESHBASIS_NODES_PER_CELL / 2 - 1; piece >= 0; piece--) {
        double part = 0;
        for (int q = 0; q < 5; q++) {
            const double x = (piece + 0.5 + 0.5 * nodes[q]) / MESHBASIS_NODES_PER_CELL;
            part += weights[q] * meshbasis_evaluate(window, x, NULL) * cos(6.283185307179586477 * mu * x);
        }
        sum += part;
    }
    return sum / MESHBASIS_NODES_PER_CELL;
}

#endif
