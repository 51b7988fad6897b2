// Runs the core's vector loop for one pair style, and decides in which precision.

#ifndef LMP_MESHBASIS_PAIR_LOOP_H
#define LMP_MESHBASIS_PAIR_LOOP_H

#include "meshbasis_loop_permit.h"
#include "meshbasis_promise.h"
#include "meshbasis_short_range.h"
#include "meshbasis_steps.h"
#include "meshbasis_tip4p.h"
#include "meshbasis_topology.h"

#include <functional>
#include <string>

namespace LAMMPS_NS {

class Pair;

class MeshbasisPairLoop : protected Pointers {
public:
    struct Stock {
        // Gives the style's form and coefficients, for the pairs of types that it acts between.
        std::function<meshbasis::Terms(const MeshbasisTypePairs &)> describe;

        // Runs the stock loop with its energies and virial.
        std::function<void()> compute;
    };

    MeshbasisPairLoop(LAMMPS *, Pair &, Stock);

    // The loop of a pair style that has one, or null.
    static MeshbasisPairLoop *owned_by(Pair *);

    // The loops that can run this input. They may be asked for before the styles' init.
    static MeshbasisPairLoop *of(Pair *);
    static std::vector<MeshbasisPairLoop *> all(const LAMMPS *);

    // What makes the stock loop run, or nothing.
    std::string obstacle() const;

    // After all others have asked for their neighbour lists, and before LAMMPS makes those.
    static void settle_lists(LAMMPS *);

    // Whether that has taken a perpetual list away, whichever loop then runs.
    static bool has_occasional_list(const LAMMPS *);

    // Where LAMMPS has just built its lists, this gives each part the pairs of the loop that it runs.
    static void follow_lists(LAMMPS *);

    // Before an evaluation of forces, this decides for each part of the pair style which loop runs.
    static void reconsider(LAMMPS *, bool is_setup);

    // The pair style passes on these calls. Each evaluation begins with takes_over(), and if that is false the stock
    // loop has its list.
    void init(double beta, double cutoff);
    void init_one(int first_type, int second_type);
    void read_name();
    bool takes_over();
    void compute(bool wants_energies);
    double bytes() const;

    // Until the next init, this takes the place of erfc.
    void set_split(const meshbasis::Smooth &);

    // What a step gives the loop to do, on all ranks.
    meshbasis::PairWork work();

    // Measures single precision against double, and uses it from now on if it fits. Returns the errors that it adds.
    // Those of the mesh may be null.
    meshbasis::Errors review_precision(const meshbasis::Errors *of_mesh);

    // Whether the run that is being set up is long enough for that to pay.
    bool is_review_due() const;

    // As in "avx512 pair loop in single precision".
    std::string description() const;

    // Makes the next evaluation count as a step of dynamics, for timing it.
    void pretend_dynamics();

private:
    Pair &pair;
    const Stock stock;
    const meshbasis::Loops &loops;
    MeshbasisLoopPermit permit;
    meshbasis::ShortRange sum;
    MeshbasisTip4p tip4p;
    MeshbasisSteps steps;
    MeshbasisReordering reordering, reordering_for_stock;
    MeshbasisTypePairs acts;
    meshbasis::Terms terms;
    std::vector<double> charge_x, on_charges;

    bool runs = false, keeps_list = false;
    bool expects_types = false, has_terms = false, fits_single = false;
    bigint last_check = -1; // the step at which the permit last looked, or -1 after an init

    meshbasis::Coulomb with_erfc, split; // The first is the stock style's own.

    bool uses_single = false, uses_single_energies = false, reviewed = false;
    int steps_since_review = 0;

    static std::vector<MeshbasisPairLoop *> owned(const LAMMPS *);
    bool is_check_due(bool is_setup) const;
    void check();
    bool allows_single() const;
    double force_budget(double strength, bool is_mesh_measured) const;
    void update_terms();
    void update_topology();
    void update_stock_list();
    meshbasis::Atoms place_atoms();
    void add(const meshbasis::Atoms &, const meshbasis::Coulomb &, meshbasis::Wanted, meshbasis::Totals &);
};

// What a pair style with such a loop derives from.
class MeshbasisHasLoop {
public:
    virtual MeshbasisPairLoop &vector_loop() = 0;

protected:
    ~MeshbasisHasLoop() = default;
};

}

#endif
