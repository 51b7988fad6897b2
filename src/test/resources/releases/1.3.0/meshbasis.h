/*
 * meshbasis.h: reads the windows and pairs that Meshbasis exports as text, and evaluates them.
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
 * A pair is a window with its own split of 1/r, from GET /splits or /tables?split=optimal. meshbasis_read_pairs and
 * meshbasis_select_pair read one in the same way.
 *
 * A window's lengths are in mesh cells. The method: H. Wang, J. Fang and X. Gao, J. Chem. Phys. 147, 124107 (2017).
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
#define MESHBASIS_SPLIT_TERMS 14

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

/* A split and its window. It holds no pointer either. */
typedef struct {
    meshbasis_window window; /* its beta_h is that of the Gaussian with the same self energy, and its errors are 0 */
    double cutoff_cells;     /* the cutoff over the mesh spacing */
    /* The whole dimensionless error, and that of the optimal window and of the B-spline with erfc at their best. */
    double total, gaussian, bspline;
    double legendre[MESHBASIS_SPLIT_TERMS];
    /*
     * In ascending powers of w = 2 r^2 / cutoff^2 - 1. The short-range potential is 1/r - energy(w) / cutoff, and the
     * force over r is 1/r^3 - force(w) / cutoff^3. Two excluded atoms have the second terms alone.
     * Beyond the cutoff the polynomials are invalid: use meshbasis_long_range there.
     */
    double energy[MESHBASIS_SPLIT_TERMS], force[MESHBASIS_SPLIT_TERMS - 1];
} meshbasis_pair;

typedef struct {
    int solver_version;
    int entries;
    double cutoff;         /* in nm, that the pairs are fitted to with a model; else 0 */
    meshbasis_pair *pairs; /* by rising cutoff_cells */
} meshbasis_pair_table;

static inline const char *meshbasis_message(meshbasis_status status)
{
    switch (status) {
    case MESHBASIS_OK:
        return "no error";
    case MESHBASIS_UNREADABLE:
        return "the file cannot be opened or read";
    case MESHBASIS_FOREIGN:
        return "this is not a Meshbasis file of the expected kind in the text format (ASCII or UTF-8)";
    case MESHBASIS_NEWER_FORMAT:
        return "the file's format is newer than this meshbasis.h, or it holds pairs where windows are expected";
    case MESHBASIS_DAMAGED:
        return "the file is cut short or has been changed";
    case MESHBASIS_OUT_OF_RANGE:
        return "the file holds no window for this beta * h, or no pair for this cutoff / h";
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

static inline void meshbasis_numbers_(meshbasis_scanner_ *in, double *values, int count)
{
    for (int i = 0; i < count; i++)
        values[i] = meshbasis_number_(in);
}

/* Passes over the values on a mesh, if the entry has them. */
static inline void meshbasis_skip_mesh_(meshbasis_scanner_ *in, const char *key)
{
    meshbasis_scanner_ ahead = *in;
    if (strcmp(meshbasis_word_(&ahead), key) == 0)
        for (int m = (int) meshbasis_field_(in, key, 1, 1 << 16) / 2; m >= 0; m--)
            meshbasis_number_(in);
}

static inline void meshbasis_parse_entry_(meshbasis_scanner_ *in, meshbasis_window *window)
{
    window->beta_h = meshbasis_field_(in, "betaH", 1e-3, 10);
    window->aliasing = meshbasis_field_(in, "aliasing", 0, 1e300);
    window->truncation = meshbasis_field_(in, "truncation", 0, 1e300);
    window->bspline = meshbasis_field_(in, "bspline", 0, 1e300);
    window->amplification = meshbasis_field_(in, "amplification", 0, 1e300);
    meshbasis_numbers_(in, window->coefficients, window->rows * window->columns);
    meshbasis_skip_mesh_(in, "transform");
}

/* Reads up to the kind of window, in a file that must be of that version. */
static inline meshbasis_status meshbasis_begin_(
    meshbasis_scanner_ *in, int version, int *solver_version, meshbasis_window *kind)
{
    if (in->end - in->at >= 3 && memcmp(in->at, "\xEF\xBB\xBF", 3) == 0)
        in->at += 3;
    const double found = meshbasis_field_(in, "meshbasis", version, 1e6);
    if (in->failed || found > version)
        return in->failed ? MESHBASIS_FOREIGN : MESHBASIS_NEWER_FORMAT;
    *solver_version = (int) meshbasis_field_(in, "solverVersion", 1, 1e6);
    meshbasis_parse_kind_(in, kind);
    return MESHBASIS_OK;
}

/* Whether all was well up to the end. */
static inline int meshbasis_end_(meshbasis_scanner_ *in)
{
    const double checksum = (double) (in->checksum ^ 0xFFFFFFFFUL);
    meshbasis_field_(in, "end", checksum, checksum);
    meshbasis_expect_(in, "");
    return !in->failed;
}

/* The caller frees the text, whatever the status. */
static inline meshbasis_status meshbasis_load_(const char *path, char **text, size_t *length)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return MESHBASIS_UNREADABLE;
    /* Pages that the file does not fill are never touched. */
    *text = (char *) malloc(MESHBASIS_MAX_BYTES);
    meshbasis_status status = MESHBASIS_NO_MEMORY;
    if (*text) {
        *length = fread(*text, 1, MESHBASIS_MAX_BYTES, file);
        status = ferror(file) ? MESHBASIS_UNREADABLE : feof(file) ? MESHBASIS_OK : MESHBASIS_FOREIGN;
    }
    fclose(file);
    return status;
}

static inline void meshbasis_towards_(double *values, const double *upper, int count, double weight)
{
    for (int k = 0; k < count; k++) {
        /* volatile keeps the compiler from fusing this into the sum, which would change the last bit. */
        volatile double change = weight * (upper[k] - values[k]);
        values[k] += change;
    }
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
    const meshbasis_status status = meshbasis_begin_(&in, 1, &table->solver_version, &kind);
    if (status != MESHBASIS_OK)
        return status;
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
    if (!meshbasis_end_(&in)) {
        meshbasis_free(table);
        return MESHBASIS_DAMAGED;
    }
    table->entries = entries;
    return MESHBASIS_OK;
}

/* Reads a file. On failure the table is empty. */
static inline meshbasis_status meshbasis_read(meshbasis_table *table, const char *path)
{
    char *text = NULL;
    size_t length = 0;
    memset(table, 0, sizeof *table);
    meshbasis_status status = meshbasis_load_(path, &text, &length);
    status = status == MESHBASIS_OK ? meshbasis_parse(table, text, length) : status;
    free(text);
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
            meshbasis_towards_(window->coefficients, upper->coefficients, lower->rows * lower->columns, weight);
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

/* Point q of five Gauss-Legendre points in a fortieth of a cell, within which the window is one polynomial. */
static inline double meshbasis_node_(int piece, int q, double *weight)
{
    const double inner = sqrt(5 - 2 * sqrt(10.0 / 7)) / 3, outer = sqrt(5 + 2 * sqrt(10.0 / 7)) / 3;
    const double nodes[] = {-outer, -inner, 0, inner, outer};
    const double heavy = (322 + 13 * sqrt(70.0)) / 900, light = (322 - 13 * sqrt(70.0)) / 900;
    const double weights[] = {light, heavy, 128.0 / 225, heavy, light};
    *weight = weights[q];
    return (piece + 0.5 + 0.5 * nodes[q]) / MESHBASIS_NODES_PER_CELL;
}

/* The integral of phi(x) cos(2 pi mu x), to round-off for |mu| <= 2. Deconvolve with its square at mu = m/K. */
static inline double meshbasis_transform(const meshbasis_window *window, double mu)
{
    double sum = 0, weight;
    for (int piece = window->order * MESHBASIS_NODES_PER_CELL / 2 - 1; piece >= 0; piece--) {
        double part = 0;
        for (int q = 0; q < 5; q++) {
            const double x = meshbasis_node_(piece, q, &weight);
            part += weight * meshbasis_evaluate(window, x, NULL) * cos(6.283185307179586477 * mu * x);
        }
        sum += part;
    }
    return sum / MESHBASIS_NODES_PER_CELL;
}

/*
 * The gentle factor of the kernel along one axis, at mu = m/K: (T(mu) / sum over l of T(mu + l)^2)^2. A pair needs it.
 * For a window alone it may take the place of 1 / T(mu)^2, and is better near mu = 1/2.
 */
static inline double meshbasis_deconvolution(const meshbasis_window *window, double mu)
{
    double turn_re[MESHBASIS_MAX_ORDER], turn_im[MESHBASIS_MAX_ORDER], power = 0, weight;
    for (int cell = 0; cell < window->order; cell++) {
        turn_re[cell] = cos(6.283185307179586477 * mu * cell);
        turn_im[cell] = sin(6.283185307179586477 * mu * cell);
    }
    /* By Poisson's formula the sum is the mean power of a stencil over half a cell. */
    for (int point = 0; point < 5 * MESHBASIS_NODES_PER_CELL / 2; point++) {
        const double x = meshbasis_node_(point / 5, point % 5, &weight) - 0.5 * (window->order - 1);
        double re = 0, im = 0;
        for (int cell = 0; cell < window->order; cell++) {
            const double value = meshbasis_evaluate(window, x + cell, NULL);
            re += value * turn_re[cell];
            im += value * turn_im[cell];
        }
        power += weight * (re * re + im * im) / MESHBASIS_NODES_PER_CELL;
    }
    const double root = meshbasis_transform(window, mu) / power;
    return root * root;
}

/* ---- Pairs. Lengths are in any one unit, and energies are for unit charges, without Coulomb's constant. ---- */

/* Fills in what follows from the Legendre coefficients, by Bonnet's recurrence on polynomials in w. */
static inline void meshbasis_derive_(meshbasis_pair *pair)
{
    double even[MESHBASIS_SPLIT_TERMS + 1] = {1}, odd[MESHBASIS_SPLIT_TERMS + 1] = {0}; /* P_n, and P_(n-1) / t */
    double at_zero = 0;
    memset(pair->energy, 0, sizeof pair->energy);
    for (int k = 0, n = 0; k < MESHBASIS_SPLIT_TERMS; k++, n += 2) {
        for (int p = 0; p <= k; p++) {
            const double next = ((2 * n + 1) * even[p] - n * odd[p]) / (n + 1);
            pair->energy[p] += 2 * pair->legendre[k] * (next - odd[p]) / (2 * n + 1);
            odd[p] = next;
        }
        for (int p = 0; p <= k + 1; p++)
            even[p] = ((2 * n + 3) * 0.5 * (odd[p] + (p > 0 ? odd[p - 1] : 0)) - (n + 1) * even[p]) / (n + 2);
    }
    for (int p = MESHBASIS_SPLIT_TERMS - 1; p >= 0; p--) {
        at_zero = pair->energy[p] - at_zero;
        if (p > 0)
            pair->force[p - 1] = -4 * p * pair->energy[p];
    }
    pair->window.beta_h = 0.886226925452758014 * at_zero / pair->cutoff_cells;
}

static inline void meshbasis_parse_pair_(meshbasis_scanner_ *in, meshbasis_pair *pair)
{
    pair->cutoff_cells = meshbasis_field_(in, "cutoffCells", 1, 100);
    pair->total = meshbasis_field_(in, "total", 0, 1e300);
    pair->gaussian = meshbasis_field_(in, "gaussian", 0, 1e300);
    pair->bspline = meshbasis_field_(in, "bspline", 0, 1e300);
    pair->window.amplification = meshbasis_field_(in, "amplification", 0, 1e300);
    meshbasis_expect_(in, "legendre");
    meshbasis_numbers_(in, pair->legendre, MESHBASIS_SPLIT_TERMS);
    meshbasis_expect_(in, "window");
    meshbasis_numbers_(in, pair->window.coefficients, pair->window.rows * pair->window.columns);
    meshbasis_skip_mesh_(in, "deconvolution");
    meshbasis_derive_(pair);
}

/* Safe to call after a failed read, and twice. */
static inline void meshbasis_free_pairs(meshbasis_pair_table *table)
{
    free(table->pairs);
    table->pairs = NULL;
    table->entries = 0;
}

/* As meshbasis_parse. A file of windows alone gives MESHBASIS_FOREIGN. */
static inline meshbasis_status meshbasis_parse_pairs(meshbasis_pair_table *table, const char *text, size_t length)
{
    meshbasis_scanner_ in = {text, text + length, "", 0xFFFFFFFFUL, 0};
    meshbasis_window kind;
    memset(table, 0, sizeof *table);
    const meshbasis_status status = meshbasis_begin_(&in, 2, &table->solver_version, &kind);
    if (status != MESHBASIS_OK)
        return status;
    table->cutoff = meshbasis_field_(&in, "cutoff", 0, 1e3);
    const int entries = (int) meshbasis_field_(&in, "entries", 1, MESHBASIS_MAX_ENTRIES);
    table->pairs = (meshbasis_pair *) malloc((size_t) entries * sizeof *table->pairs);
    if (!table->pairs)
        return MESHBASIS_NO_MEMORY;
    for (int i = 0; i < entries && !in.failed; i++) {
        meshbasis_pair *pair = &table->pairs[i];
        pair->window = kind;
        meshbasis_parse_pair_(&in, pair);
        in.failed |= i > 0 && meshbasis_units_(pair->cutoff_cells) <= meshbasis_units_(pair[-1].cutoff_cells);
    }
    if (!meshbasis_end_(&in)) {
        meshbasis_free_pairs(table);
        return MESHBASIS_DAMAGED;
    }
    table->entries = entries;
    return MESHBASIS_OK;
}

/* As meshbasis_read. */
static inline meshbasis_status meshbasis_read_pairs(meshbasis_pair_table *table, const char *path)
{
    char *text = NULL;
    size_t length = 0;
    memset(table, 0, sizeof *table);
    meshbasis_status status = meshbasis_load_(path, &text, &length);
    status = status == MESHBASIS_OK ? meshbasis_parse_pairs(table, text, length) : status;
    free(text);
    return status;
}

/* The pair for cutoff / h: an entry, or the service's linear interpolation between two. It never extrapolates. */
static inline meshbasis_status meshbasis_select_pair(
    const meshbasis_pair_table *table, double cutoff_cells, meshbasis_pair *pair)
{
    const double units = meshbasis_units_(cutoff_cells);
    int i = 0;
    while (i < table->entries && !(meshbasis_units_(table->pairs[i].cutoff_cells) >= units))
        i++;
    if (i == table->entries)
        return MESHBASIS_OUT_OF_RANGE;
    const meshbasis_pair *upper = &table->pairs[i];
    const double above = meshbasis_units_(upper->cutoff_cells);
    if (units >= above) {
        *pair = *upper;
        return MESHBASIS_OK;
    }
    if (i == 0)
        return MESHBASIS_OUT_OF_RANGE;
    *pair = upper[-1];
    meshbasis_window *window = &pair->window;
    const double below = meshbasis_units_(pair->cutoff_cells), weight = (units - below) / (above - below);
    pair->cutoff_cells = units / 1e12;
    meshbasis_towards_(pair->legendre, upper->legendre, MESHBASIS_SPLIT_TERMS, weight);
    meshbasis_towards_(window->coefficients, upper->window.coefficients, window->rows * window->columns, weight);
    pair->total = meshbasis_geometric_(pair->total, upper->total, weight);
    pair->gaussian = meshbasis_geometric_(pair->gaussian, upper->gaussian, weight);
    pair->bspline = meshbasis_geometric_(pair->bspline, upper->bspline, weight);
    window->amplification = meshbasis_geometric_(window->amplification, upper->window.amplification, weight);
    meshbasis_derive_(pair);
    return MESHBASIS_OK;
}

/* The smooth part that the mesh holds, which two excluded atoms have to lose. Unless force is NULL, it gets the force
 * over r. */
static inline double meshbasis_long_range(const meshbasis_pair *pair, double cutoff, double r2, double *force)
{
    const double w = 2 * r2 / (cutoff * cutoff) - 1;
    double e = pair->energy[MESHBASIS_SPLIT_TERMS - 1], f = 0;
    for (int p = MESHBASIS_SPLIT_TERMS - 2; p >= 0; p--) {
        e = e * w + pair->energy[p];
        f = f * w + pair->force[p];
    }
    if (force)
        *force = w < 1 ? f / (cutoff * cutoff * cutoff) : 1 / (r2 * sqrt(r2));
    return w < 1 ? e / cutoff : 1 / sqrt(r2);
}

/* The potential in place of erfc(beta r) / r, at the squared distance r2. It is exactly 0 from the cutoff on. */
static inline double meshbasis_short_range(const meshbasis_pair *pair, double cutoff, double r2, double *force)
{
    const double smooth = meshbasis_long_range(pair, cutoff, r2, force);
    if (force)
        *force = r2 < cutoff * cutoff ? 1 / (r2 * sqrt(r2)) - *force : 0;
    return r2 < cutoff * cutoff ? 1 / sqrt(r2) - smooth : 0;
}

/*
 * gamma(s) at s = |m| cutoff >= 0, in place of exp(-pi^2 m^2 / beta^2); m is in cycles, without 2 pi. Unless slope is
 * NULL, it gets d gamma / ds, for the virial.
 */
static inline double meshbasis_kernel(const meshbasis_pair *pair, double s, double *slope)
{
    /* The spherical Bessel functions, from the continued fraction of their ratios and the larger of the first two. */
    const double x = 6.283185307179586477 * s;
    double j[2 * MESHBASIS_SPLIT_TERMS], ratio = 0, value = 0, derivative = 0;
    for (int n = 2 * MESHBASIS_SPLIT_TERMS + 16 + (int) (1.25 * x); n > 0; n--) {
        ratio = x / (2 * n + 1 - x * ratio);
        j[n < 2 * MESHBASIS_SPLIT_TERMS ? n : 0] = ratio;
    }
    j[0] = x > 0 ? sin(x) / x : 1;
    j[1] = fabs(j[1]) > 1 ? (j[0] - cos(x)) / x : j[0] * j[1];
    for (int n = 2; n < 2 * MESHBASIS_SPLIT_TERMS; n++)
        j[n] *= j[n - 1];
    for (int k = 0, n = 0; k < MESHBASIS_SPLIT_TERMS; k++, n += 2) {
        const double a = (k % 2 ? -2 : 2) * pair->legendre[k];
        value += a * j[n];
        derivative += a * ((n > 0 ? n * j[n - 1] : 0) - (n + 1) * j[n + 1]) / (2 * n + 1);
    }
    if (slope)
        *slope = 6.283185307179586477 * derivative;
    return value;
}

/* The energy to add for each q^2. */
static inline double meshbasis_self(const meshbasis_pair *pair, double cutoff)
{
    return -meshbasis_long_range(pair, cutoff, 0, NULL) / 2;
}

/* The energy to add for a net charge Q in a volume V, for each Q^2 / V. */
static inline double meshbasis_net_charge(const meshbasis_pair *pair, double cutoff)
{
    return -3.141592653589793238 * cutoff * cutoff * (2 * pair->legendre[0] / 3 + 4 * pair->legendre[1] / 15);
}

#endif
