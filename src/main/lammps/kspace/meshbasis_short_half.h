// Gives the short-range half of the split to the pair style: to its vector loops, its tables and its cutoff.

#ifndef LMP_MESHBASIS_SHORT_HALF_H
#define LMP_MESHBASIS_SHORT_HALF_H

#include "meshbasis_cutoff.h"
#include "meshbasis_request.h"
#include "meshbasis_tables.h"

namespace LAMMPS_NS {

class MeshbasisShortHalf : protected Pointers {
public:
    explicit MeshbasisShortHalf(LAMMPS *lmp) : Pointers(lmp), tables(lmp), pair_cutoff(lmp) { }
    ~MeshbasisShortHalf() override;

    // At the start of an init, this undoes the last one's work.
    void init();

    // The pair style's own as of then, or 0 if it has none.
    double cutoff_of_input() const
    {
        return of_input;
    }

    // Returns what would go on using erfc, or nothing.
    std::string obstacle(bool takes_soft_cores);

    // Whether a long-range part may have soft cores, and then their share of all pairs. All ranks must ask for that.
    bool allows_soft_pairs() const;
    double soft_share() const;

    // The pair style is about to have its init, and to take this g_ewald.
    void expect_beta(double beta);

    // Puts erfc back into its tables and its loops, with the k-space style's present g_ewald.
    void restore_erfc();

    // The first call must come between the init of the fixes and that of the neighbour lists.
    void give(const meshbasis::Choice &, double cutoff);

    bool is_given() const
    {
        return has_given;
    }

    // False if the pair style has put erfc back since.
    bool is_intact() const;

    // That of each vector loop, or nothing unless those do all of this half.
    std::vector<meshbasis::PairWork> work() const;

private:
    MeshbasisTables tables;
    MeshbasisCutoff pair_cutoff;
    double of_input = 0, beta_of_pair = 0;
    bool has_given = false;
};

}

#endif
