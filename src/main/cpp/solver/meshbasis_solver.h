// The whole Ewald sum: it chooses its parameters, measures its error on the host's atoms, and chooses anew.
//
// It knows no host. It sums the mesh's half itself, and its choice gives the smooth part with which the host runs
// ShortRange, beside its own forms. Every rank makes each call, with the same request and system.

#ifndef MESHBASIS_SOLVER_H
#define MESHBASIS_SOLVER_H

#include "meshbasis_gauge.h"

namespace meshbasis {

class Solver {
public:
    // What a measurement has led to.
    struct Finding {
        std::string obstacle; // why nothing could be measured
        Errors before;        // of the choice that it began with
        bool has_refined;
        std::string failure; // why the errors could not be brought down far enough
    };

    Solver(const Loops &, Ranks &, Ladders &);

    // Sums the charges of all ranks. Call it once for each step, before is_due().
    System survey(const Cell &, double atoms, double constant, const Charges &);

    // After a sum, this lets is_due() go by its forces, in place of those before the last survey.
    void sum_forces();

    // Chooses by estimates, unless the present choice is for this request and for much the same system, or for one
    // that it has followed to here. Returns why it cannot, or nothing. The old choice then stays.
    std::string ask(const Request &, const System &, bool has_followed);

    // From the next request on, nothing is kept.
    void forget();

    // Until the next request, each new choice keeps the present beta of erfc.
    void hold_beta();

    bool has_choice() const
    {
        return chosen.mesh[0] > 0;
    }

    const Choice &choice() const
    {
        return chosen;
    }

    const Request &request() const
    {
        return asked;
    }

    // Whether the choice has been held to a measurement.
    bool is_settled() const
    {
        return stage == SETTLED;
    }

    // For a new system or a new choice. It refines until the errors are within the aim. If a new choice is far within
    // it, a cheaper one is tried. Without atoms nothing is measured.
    Finding settle(const System &, const Atoms *);

    // Whether the errors may have outgrown their last measurement.
    bool is_due(const System &);

    // Within a run. It chooses anew only if the errors are above the accuracy.
    Finding review(const System &, const Atoms *);

    // They are 0 if they have not been measured.
    const Errors &errors() const
    {
        return measured;
    }

    bool resolves_stress() const
    {
        return gauge.resolves_stress();
    }

    // Measures the mesh in single precision against double, and allows it until the next measurement if it fits.
    void review_precision(const System &, const Charges &);

    bool is_precision_reviewed() const
    {
        return precision.is_reviewed;
    }

    // What single precision adds to the errors, or zeros if it is not allowed.
    const Errors &rounding() const
    {
        return precision.rounding;
    }

    // The same in double precision, where single is not allowed.
    Wanted allowed(Wanted) const;

    // The mesh's half, as MeshSum gives it, in the precision that is allowed.
    void add(const System &, const Charges &, Wanted, Totals &);

    MeshSum &mesh();

    size_t bytes() const;

private:
    enum Stage { OUTDATED, ESTIMATED, SETTLED };

    struct Precision {
        bool is_reviewed, fits_forces, fits_energy;
        Errors rounding;
    };

    const Loops &loops;
    Ranks &ranks;
    Ladders &ladders;
    Request asked;
    double held_beta = 0;
    Choice chosen = {};
    System chosen_for = {};
    Stage stage = OUTDATED;
    bool is_needlessly_fine = false;
    std::unique_ptr<MeshSum> sum;
    Gauge gauge;
    Errors measured = {};
    Precision precision = {};
    Watch watch;
    double squared_forces = 0; // of all ranks

    std::string choose(const System &, double limit, Choice &) const;
    void adopt(const System &, const Choice &);
    bool begin_measuring(const System &, const Atoms *, Finding &);
    void end_measuring(const System &, bool is_new);
    std::string refine(const System &, double room);
    void coarsen(const System &);
    Watch::System watched(const System &) const;
};

}

#endif
