// Runs the core's vector loop for one pair style, and decides in which precision.

#ifndef LMP_MESHBASIS_PAIR_LOOP_H
#define LMP_MESHBASIS_PAIR_LOOP_H

#include "meshbasis_promise.h"
#include "meshbasis_short_range.h"
#include "meshbasis_tip4p.h"
#include "meshbasis_topology.h"

#include <functional>
#include <string>

namespace LAMMPS_NS {

class Pair;

class MeshbasisPairLoop : protected Pointers {
public:
    // describe gives the style's form and coefficients, for the pairs of types that it acts between.
    MeshbasisPairLoop(LAMMPS *, Pair &, std::function<meshbasis::Terms(const MeshbasisTypePairs &)> describe);

    // The loop of a pair style, if that has one that can run this input. It may be asked before the style's init.
    static MeshbasisPairLoop *of(Pair *);
    static std::vector<MeshbasisPairLoop *> all(const LAMMPS *);

    // The pair style passes on these calls. The first returns whether the loop will run.
    bool init(double beta, double cutoff);
    void init_one(int first_type, int second_type);
    void read_name();
    void compute(bool wants_energies);
    double bytes() const;

    // Until the next init, this takes the place of erfc.
    void set_split(const meshbasis::Smooth &);

    // Measures single precision against double, and uses it from now on if it fits. Returns the errors that it adds.
    // Those of the mesh may be null.
    meshbasis::Errors review_precision(const meshbasis::Errors *of_mesh);

    // Whether the run that is being set up is long enough for that to pay.
    bool is_review_due() const;

    // As in "avx512 pair loop in single precision". Whoever asks is trusted to log it.
    std::string description();

    // Makes the next evaluation count as a step of dynamics, for timing it.
    void pretend_dynamics();

private:
    Pair &pair;
    const std::function<meshbasis::Terms(const MeshbasisTypePairs &)> describe;
    const meshbasis::Loops &loops;
    meshbasis::ShortRange sum;
    MeshbasisTip4p tip4p;
    MeshbasisReordering reordering;
    MeshbasisTypePairs acts;
    std::vector<double> charge_x, on_charges;

    bool is_wanted = true;
    bool expects_types = false, has_terms = false;
    meshbasis::Coulomb exact, quick; // The second has the polynomial for single precision.

    bool uses_single = false, reviewed = false, described = false, pretends = false;
    bigint last_step = -1;
    int steps_since_review = 0;
    std::string last_logged;

    std::string obstacle() const;
    bool allows_single() const;
    bool is_dynamics_step();
    meshbasis::Atoms prepare();
    void add(const meshbasis::Atoms &, meshbasis::Wanted, meshbasis::Totals &);
    void log_once(const std::string &kind, const std::string &detail);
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
