#include "meshbasis_layout.h"

#include "atom.h"
#include "comm.h"
#include "compute_com.h"
#include "domain.h"
#include "fix_dummy.h"
#include "force.h"
#include "library.h"
#include "neigh_list.h"
#include "neigh_request.h"
#include "neighbor.h"
#include "pair_hybrid.h"
#include "pair_lj_cut_coul_long.h"
#include "pppm.h"
#include "update.h"

#include <algorithm>
#include <cmath>
#include <new>
#include <vector>

using namespace LAMMPS_NS;

namespace {

constexpr unsigned char UNTOUCHED = 0xA5;

// LAMMPS's own constructor fills an instance in, with room to spare, and the probe's members must then have the values
// that it gives them. A probe reads through no pointer, and adds nothing to the class.
template <class Probe, class Stock, class... Arguments> bool fits(Arguments... arguments)
{
    std::vector<unsigned char> room(4 * sizeof(Stock) + 4096, UNTOUCHED);
    // Some versions give no first value to a pointer that others set to null.
    std::fill_n(room.begin(), sizeof(Stock), 0);
    Stock *instance = new (room.data()) Stock(arguments...);
    const bool is_within =
        std::all_of(room.begin() + sizeof(Stock), room.end(), [](unsigned char byte) { return byte == UNTOUCHED; });
    const bool is_right = is_within && Probe::holds(*instance);
    // A destructor may be inline, and so be compiled for the headers' layout.
    if (is_right)
        instance->Stock::~Stock();
    return is_right;
}

#define MEMBER(name) (it.*&Probe::name)

namespace of_pair {
    struct Probe : PairLJCutCoulLong {
        static bool holds(PairLJCutCoulLong &it)
        {
            int dimension;
            return it.PairLJCutCoulLong::extract("cut_coul", dimension) == &MEMBER(cut_coul) && !it.eatom &&
                !it.cutsq && !it.setflag && it.single_enable == 1 && it.restartinfo == 1 && it.writedata == 1 &&
                it.ewaldflag == 1 && it.pppmflag == 1 && it.msmflag == 0 && it.tip4pflag == 0 && it.reinitflag == 1 &&
                it.tail_flag == 0 && it.ncoultablebits == 12 && it.ndisptablebits == 12 && !it.ftable && !it.list &&
                it.allocated == 0 && it.compute_flag == 1 && MEMBER(suffix_flag) == 0 &&
                MEMBER(num_tally_compute) == 0 && MEMBER(instance_me) == instance_total - 1 &&
                MEMBER(tabinner) == std::sqrt(2.0) && MEMBER(copymode) == 0;
        }
    };
}

namespace of_hybrid {
    struct Probe : PairHybrid {
        static bool holds(PairHybrid &it)
        {
            return MEMBER(nstyles) == 0 && !MEMBER(styles) && !MEMBER(keywords) && !MEMBER(nmap) && !MEMBER(map) &&
                MEMBER(outerflag) == 0;
        }
    };
}

namespace of_mesh {
    struct Probe : PPPM {
        static bool holds(PPPM &it)
        {
            return it.KSpace::extract("scale") == &MEMBER(scale) && it.pppmflag == 1 && it.tip4pflag == 0 &&
                it.slab_volfactor == 1 && it.order == 5 && it.accuracy_absolute == -1 && it.compute_flag == 1 &&
                it.group_group_enable == 1 && MEMBER(minorder) == 2 && MEMBER(overlap_allowed) == 1 &&
                MEMBER(gridflag) == 0 && MEMBER(nfactors) == 3 && MEMBER(acons) && !MEMBER(boxlo);
        }
    };
}

// The last members of Fix differ between updates of one release, and no style of ours uses them.
namespace of_fix {
    struct Probe : FixDummy {
        static bool holds(FixDummy &it)
        {
            return it.igroup == 0 && it.groupbit == 1 && it.box_change == 0 && it.nevery == 1 && it.respa_level == -1 &&
                it.global_freq == 1;
        }
    };
}

namespace of_compute {
    struct Probe : ComputeCOM {
        static bool holds(ComputeCOM &it)
        {
            return it.igroup == 0 && it.groupbit == 1 && it.size_vector == 3 && it.invoked_scalar == -1 &&
                MEMBER(instance_me) == instance_total - 1 && it.copymode == 0;
        }
    };
}

namespace of_neighbor {
    struct Probe : Neighbor {
        static bool holds(Neighbor &it)
        {
            return it.every == 1 && it.dist_check == 1 && it.ago == -1 && it.pgsize == 100000 && it.oneatom == 2000 &&
                it.lastcall == -1 && it.nex_type == 0 && it.nex_group == 0 && !it.ex_mol_intra && it.nrequest == 0 &&
                !it.requests && !it.old_requests && it.last_setup_bins == -1 && MEMBER(old_oneatom) == 2000 &&
                !MEMBER(neigh_pair);
        }
    };
}

namespace of_request {
    struct Probe : NeighRequest {
        static bool holds(NeighRequest &it)
        {
            return MEMBER(pair) == 1 && MEMBER(compute) == 0 && MEMBER(half) == 1 && MEMBER(occasional) == 0 &&
                MEMBER(cut) == 0 && MEMBER(skiplist) == -1 && MEMBER(halffulllist) == -1;
        }
    };
}

namespace of_list {
    struct Probe {
        static bool holds(NeighList &it)
        {
            return it.inum == 0 && !it.ilist && !it.firstneigh && it.maxatom == 0 && !it.ipage && !it.listcopy &&
                !it.listskip;
        }
    };
}

}

// The classes of which there is one instance come first, since the constructors below read those.
std::string LAMMPS_NS::meshbasis_moved_class(LAMMPS *lmp)
{
    const auto is_at = [&](const char *name, const void *member) { return lammps_extract_global(lmp, name) == member; };
    const auto has = [&](const char *name, const int &member) { return lammps_extract_setting(lmp, name) == member; };
    char id[] = "probe", group[] = "all", style[] = "probe";
    char *words[] = {id, group, style};
    if (!is_at("ntimestep", &lmp->update->ntimestep) || !is_at("atimestep", &lmp->update->atimestep))
        return "Update";
    if (!is_at("natoms", &lmp->atom->natoms) || !is_at("nlocal", &lmp->atom->nlocal) ||
        !is_at("ntypes", &lmp->atom->ntypes) || !is_at("q_flag", &lmp->atom->q_flag))
        return "Atom";
    if (!is_at("triclinic", &lmp->domain->triclinic) || !is_at("boxlo", lmp->domain->boxlo) ||
        !is_at("xy", &lmp->domain->xy) || !is_at("subhi", lmp->domain->subhi))
        return "Domain";
    if (!is_at("qqrd2e", &lmp->force->qqrd2e) || !has("newton_pair", lmp->force->newton_pair))
        return "Force";
    if (!has("world_size", lmp->comm->nprocs) || !has("nthreads", lmp->comm->nthreads))
        return "Comm";
    return !fits<of_pair::Probe, PairLJCutCoulLong>(lmp)      ? "Pair"
        : !fits<of_hybrid::Probe, PairHybrid>(lmp)            ? "PairHybrid"
        : !fits<of_mesh::Probe, PPPM>(lmp)                    ? "PPPM"
        : !fits<of_fix::Probe, FixDummy>(lmp, 3, words)       ? "Fix"
        : !fits<of_compute::Probe, ComputeCOM>(lmp, 3, words) ? "Compute"
        : !fits<of_neighbor::Probe, Neighbor>(lmp)            ? "Neighbor"
        : !fits<of_request::Probe, NeighRequest>(lmp)         ? "NeighRequest"
        : !fits<of_list::Probe, NeighList>(lmp)               ? "NeighList"
                                                              : "";
}
