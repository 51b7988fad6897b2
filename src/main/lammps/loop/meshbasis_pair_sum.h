// Hands LAMMPS's atoms to the core's short-range sums and takes their forces back, with four-site water and dipoles.

#ifndef LMP_MESHBASIS_PAIR_SUM_H
#define LMP_MESHBASIS_PAIR_SUM_H

#include "meshbasis_shares.h"
#include "meshbasis_short_range.h"
#include "meshbasis_tip4p.h"
#include "meshbasis_topology.h"

#include <memory>

namespace LAMMPS_NS {

class MeshbasisPairSum : protected Pointers {
public:
    // The weights of bonded pairs and the sites of water are that pair style's.
    MeshbasisPairSum(LAMMPS *, Pair &);

    const meshbasis::Loops &loops;

    void init();

    // The lists stay if only the shares' terms are new.
    void set_shares(std::vector<MeshbasisShare>);

    bool is_idle() const
    {
        return sums.empty();
    }

    // Makes the next call find the pairs anew.
    void forget_pairs()
    {
        reordering = MeshbasisReordering();
    }

    // Takes LAMMPS's present order of the atoms, if that or the shares may be new. The next two need that.
    void update_topology();

    void add(const meshbasis::Coulomb &, meshbasis::Wanted, meshbasis::Totals &);

    // Gives these pairs of charges the stock split's smooth part, in place of the one that the mesh has given them.
    void set_resplit_pairs(const std::vector<meshbasis::Bonded> &);
    void resplit(
        const meshbasis::Coulomb &of_mesh, meshbasis::Coulomb of_stock, bool wants_energies, meshbasis::Totals &);

    // What a step gives each sum with Coulomb's law to do, on all ranks.
    std::vector<meshbasis::PairWork> work(double cutoff, double negligible_force);

    // Until the next sum.
    void free_lists();

    double bytes() const;

private:
    struct Sum {
        MeshbasisShare share;
        meshbasis::ShortRange core;
        MeshbasisDipoles dipoles;
    };

    Pair &pair;
    std::vector<std::unique_ptr<Sum>> sums;
    meshbasis::Pass resplit_pairs;
    MeshbasisTip4p tip4p;
    MeshbasisReordering reordering;
    std::vector<double> charge_x, on_charges;

    // The work gets the atoms with their charges in place, and the totals for what acts on those.
    void on_sites(meshbasis::Totals &, const std::function<void(const meshbasis::Atoms &, meshbasis::Totals &)> &work);
};

}

#endif
