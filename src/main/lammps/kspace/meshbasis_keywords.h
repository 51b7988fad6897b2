// What kspace_style and kspace_modify ask of pppm/meshbasis.

#ifndef LMP_MESHBASIS_KEYWORDS_H
#define LMP_MESHBASIS_KEYWORDS_H

#include "meshbasis_source.h"
#include "meshbasis_stock_solver.h"

namespace LAMMPS_NS {

class MeshbasisKeywords : protected Pointers {
public:
    MeshbasisKeywords(LAMMPS *lmp, KSpace &style) : Pointers(lmp), style(style), source(lmp) { }

    // The arguments of kspace_style.
    void read(int count, char **arguments);

    KSpace &style; // It holds what kspace_modify has set.
    MeshbasisSource source;
    std::string model;
    double cutoff = 0; // in place of the pair style's, or 0
    bool allows_single = true;

    // The input names that stock style, and must run and mean what it does with that.
    bool by_suffix = false;
    MeshbasisStockStyle stock;
    double small_charge = 0; // up to which pppm/cg leaves an atom off its mesh

    // The tuner is trying settings, and nothing is to be logged.
    bool is_on_trial = false;

    // Whether the split is the optimal one, and not erfc.
    bool is_optimal();

    // Whether the short-range half may end before the cutoff, where that is cheaper.
    bool may_shorten_reach() const;

    // Soft cores mean what they do in the stock style only with its G vector and its cutoff.
    bool takes_soft_cores() const
    {
        return by_suffix && !is_on_trial && cutoff == 0;
    }

    // All but what depends on the pair style's loops.
    meshbasis::Request request(double cutoff_of_pairs);

    // The lines of input that ask for these same settings. The order and the diff must have been given.
    std::string lines() const;

private:
    std::string split;
    bool chooses_all = false; // It is so under the suffix, unless the input names functions of its own.
    double most_whole_points = meshbasis::Request().most_whole_points;

    void read_environment();
};

}

#endif
