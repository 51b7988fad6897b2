/*
 * meshbasis/ewald.h: the periodic Coulomb sum of point charges. C99 or C++; link with -lmeshbasis.
 *
 *     meshbasis_ewald *plan;
 *     int status = meshbasis_ewald_create(&plan, cell, coulomb, accuracy);
 *     if (!status) status = meshbasis_ewald_sum(plan, count, positions, charges, forces, &energy, NULL, NULL);
 *     if (status) puts(meshbasis_ewald_message(plan));
 *     meshbasis_ewald_destroy(plan);
 *
 * The sum is Ewald's with conducting boundaries, and a uniform background neutralises a net charge. Any consistent
 * units will do. Plans share nothing that changes, so each thread may have its own, but one plan takes one call at a
 * time. No call prints, aborts or keeps a pointer. One that fails leaves its outputs alone and its plan usable.
 */
#ifndef MESHBASIS_EWALD_H
#define MESHBASIS_EWALD_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct meshbasis_ewald meshbasis_ewald;

/* What the functions return. */
enum {
    MESHBASIS_EWALD_OK = 0,
    MESHBASIS_EWALD_BAD_INPUT = 1,
    MESHBASIS_EWALD_OUT_OF_REACH = 2, /* The accuracy cannot be reached, or cannot be measured. */
    MESHBASIS_EWALD_NO_RESOURCES = 3, /* There is too little memory, or a thread cannot start. */
    MESHBASIS_EWALD_FAULT = 4,        /* This is a fault of ours. Please report it. */
    MESHBASIS_EWALD_NEW_SPLIT = 5     /* This is no failure: see meshbasis_ewald_mesh_sum. */
};

enum { MESHBASIS_EWALD_MOST_TERMS = 48 };

/*
 * The cell is its three edges, one after the other, at any angles and in any orientation. Two unit charges a unit apart
 * have the energy coulomb. The accuracy is the RMS error of a charge's force that you allow, in your unit of force.
 *
 * Destroy the plan even if this fails. It then holds the message, and refuses all else.
 */
int meshbasis_ewald_create(meshbasis_ewald **plan, const double cell[9], double coulomb, double accuracy);

void meshbasis_ewald_destroy(meshbasis_ewald *plan);

/* Why the plan's last call failed, or "". The text lasts until the next call. */
const char *meshbasis_ewald_message(const meshbasis_ewald *plan);

/* This is cheap enough for each step of a barostat. */
int meshbasis_ewald_set_cell(meshbasis_ewald *plan, const double cell[9]);

/*
 * Replaces the exclusions. A pair is two indices that count from 0, and the bare Coulomb term between their nearest
 * images is multiplied by its scale. If scales is null, all are 0. A pair may be listed again with the same scale.
 */
int meshbasis_ewald_set_exclusions(meshbasis_ewald *plan, int count, const int *pairs, const double *scales);

/*
 * Takes the text of GET /tables in place of the built-in functions: a table of pairs, or one of polynomial windows for
 * erfc, of order 3 to 7. With a null text of length 0 the built-in ones return.
 */
int meshbasis_ewald_set_table(meshbasis_ewald *plan, const char *text, size_t length);

/*
 * threads         From 1 (the default) to 1024. A thread is used only if it gets 200 charges.
 * double          With 1, single precision is never used. Otherwise it is, where it measures within the accuracy.
 * always_measure  With 1, each sum measures its errors. Otherwise one does when they may have grown.
 * cutoff          Where the short-range half ends. With 0 (the default) the plan chooses.
 * beta            Of erfc(beta r) / r, with a table of windows and a cutoff. With 0 (the default) the plan chooses.
 * keep_lists      With 0, lists of neighbours serve one set of positions, so that no bit depends on earlier positions.
 */
int meshbasis_ewald_set(meshbasis_ewald *plan, const char *name, double value);

/*
 * These are of the last sum that succeeded. The errors were measured against a converged sum of the same charges.
 *
 * force_error     The RMS over all charges.
 * energy_error    Of the whole energy, without its sign.
 * virial_error    The largest of the six components. It is NaN where the converged sum is too rough to tell it.
 * error_age       How many sums before the last one they were measured.
 * cutoff, beta, order, mesh_points, threads, double
 *                 What the sum used. With a pair, beta is that of the erfc with the same self energy.
 */
int meshbasis_ewald_get(meshbasis_ewald *plan, const char *name, double *value);

/*
 * The whole sum. Positions and forces have x, y and z for each charge in turn, and a position may be outside the cell.
 * Each output is overwritten, or may be null. The virial over the volume is Coulomb's part of the pressure tensor. A
 * potential is the energy's derivative by that charge, which may be 0.
 *
 * The first sum chooses the plan's parameters and measures its errors, and so takes far longer than the next.
 */
int meshbasis_ewald_sum(meshbasis_ewald *plan, int count, const double *positions, const double *charges,
    double *forces, double *energy, double virial[9], double *potentials);

/*
 * The same, less the short-range term of each pair that is not among the plan's exclusions. Your own loop adds those.
 *
 * The plan may change its split to keep the accuracy. Until you have read the present one with meshbasis_ewald_split,
 * this sets its outputs and returns MESHBASIS_EWALD_NEW_SPLIT. With a given beta it never does.
 */
int meshbasis_ewald_mesh_sum(meshbasis_ewald *plan, int count, const double *positions, const double *charges,
    double *forces, double *energy, double virial[9], double *potentials);

/*
 * The split of the last sum, as two polynomials in w = 2 r^2 / cutoff^2 - 1, in ascending powers. Within the cutoff two
 * charges have the short-range energy coulomb q q (1/r - energy(w)), and the force coulomb q q (1/r^3 - force(w)) r.
 */
int meshbasis_ewald_split(meshbasis_ewald *plan, double *cutoff, int *terms, double energy[MESHBASIS_EWALD_MOST_TERMS],
    double force[MESHBASIS_EWALD_MOST_TERMS]);

#ifdef __cplusplus
}
#endif

#endif
