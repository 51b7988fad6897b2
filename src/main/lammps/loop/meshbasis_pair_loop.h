// Runs the core's vector loop in place of one pair style's own. Within a hybrid style one part leads, and its loop
// does the work of as many others as it may.

#ifndef LMP_MESHBASIS_PAIR_LOOP_H
#define LMP_MESHBASIS_PAIR_LOOP_H

#include "meshbasis_loop_permit.h"
#include "meshbasis_pair_precision.h"
#include "meshbasis_soft_list.h"
#include "meshbasis_steps.h"

#include <functional>
#include <string>

namespace LAMMPS_NS {

class Pair;

class MeshbasisPairLoop : protected Pointers {
public:
    struct Description {
        std::vector<MeshbasisShare> shares;
        std::string flaw; // It keeps the vector loop from running, unless it is empty.
    };

    struct Stock {
        // Gives the style's forms and coefficients for those pairs of types.
        std::function<Description(const meshbasis::TypePairs &)> describe;

        // Whether two types have soft cores, which the stock loop sums. It is empty for a style that has none.
        std::function<bool(int, int)> is_soft;

        // Runs the stock loop.
        std::function<void(int eflag, int vflag)> compute;

        double shift; // that it adds to a distance, so that a shell may sit on its core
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

    // The time that the vector loops have taken in runs' steps since the last call.
    static double take_seconds(const LAMMPS *);

    // The pair style passes on these calls. Each evaluation begins with takes_over(), and if that is false the stock
    // loop has its list. Otherwise the soft pairs come first, since the stock loop clears the style's sums.
    void init();
    void init_one(int first_type, int second_type);
    void read_name();
    bool takes_over();
    void compute_soft(int eflag, int vflag);
    void compute(bool wants_energies);
    double bytes() const;

    // Until the next init, this takes the place of erfc.
    void set_split(const meshbasis::Smooth &);

    // What a step gives its sums of Coulomb's law to do, on all ranks.
    std::vector<meshbasis::PairWork> work();

    // Measures single precision against double, and uses it from now on if it fits. Returns the errors that it adds.
    // Those of the mesh may be null.
    meshbasis::Errors review_precision(const meshbasis::Errors *of_mesh);

    // Whether the run that is being set up is long enough for that to pay.
    bool is_review_due() const;

    // As in "avx512 pair loop in single precision".
    std::string description() const;

    // Whether the style may have soft cores, and whether any two types have them now.
    bool allows_soft_pairs() const
    {
        return stock.is_soft != nullptr;
    }

    bool has_soft_pairs() const;

    // Their share of all pairs of atoms. All ranks must make the call.
    double soft_share() const;

    // Makes the next evaluation count as a step of dynamics, for timing it.
    void pretend_dynamics();

private:
    Pair &pair;
    const Stock stock;
    MeshbasisLoopPermit permit;
    MeshbasisPairSum sum;
    MeshbasisSoftList soft_list;
    MeshbasisSteps steps;
    MeshbasisReordering reordering_for_stock, reordering_for_soft;

    // Two types that have once been soft stay so until the next init, which spares a perturbation new lists.
    meshbasis::TypePairs acts, soft;
    std::vector<MeshbasisShare> shares; // of this part alone
    MeshbasisPairLoop *leader = this;   // whose sum has those

    bool runs = false, keeps_list = false;
    bool expects_types = false, has_terms = false, is_soft_list_early = false;
    bool fits_single = false; // It is for this part's terms.
    bigint last_check = -1;   // the step at which the permit last looked, or -1 after an init
    int styles_made = -1;     // when the leaders were last chosen

    meshbasis::Coulomb with_erfc, split; // The first is the stock style's own.
    bool has_other_split = false, has_resplit_pairs = false;

    meshbasis::PairRounding precision;
    bool reviewed = false;
    int steps_since_review = 0;
    double seconds = 0;

    static std::vector<MeshbasisPairLoop *> owned(const LAMMPS *);
    static void choose_leaders(LAMMPS *);
    bool may_lead(const MeshbasisPairLoop &) const;
    std::string input_obstacle() const;
    bool is_check_due(bool is_setup) const;
    bool check();
    bool allows_single() const;
    void update_terms();
    void update_soft_list();
    void update_stock_list();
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
