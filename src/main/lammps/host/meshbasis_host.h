// What the styles need to know of LAMMPS and cannot ask through its public members, in all supported versions.

#ifndef LMP_MESHBASIS_HOST_H
#define LMP_MESHBASIS_HOST_H

#include "lmptype.h"
#include "meshbasis_cell.h"
#include "meshbasis_interactions.h"

#include <array>
#include <functional>
#include <string>
#include <vector>

namespace LAMMPS_NS {

class Compute;
class Force;
class KSpace;
class LAMMPS;
class Pair;

namespace meshbasis_host {

    // A slab's third edge is longer than the box's by that factor.
    meshbasis::Cell cell(const LAMMPS *, double slab_factor);

    // With every charge on its atom.
    meshbasis::Atoms atoms(const LAMMPS *);

    // Those for the widest instructions that this processor has and that MESHBASIS_VECTORS allows.
    const meshbasis::Loops &loops(LAMMPS *);

    // Stops the run if the work finds this rank's atoms or settings to be beyond what the core can take.
    void guarded(LAMMPS *, const std::function<void()> &work);

    // After work that has needed much memory for a moment. The C library would go on holding it.
    void return_free_memory(const LAMMPS *);

    // The command that is being carried out, or nothing.
    std::string command(const LAMMPS *);

    // Whether it is that command, with a style whose name ends in /meshbasis.
    bool names_meshbasis(const LAMMPS *, const std::string &command);

    bool is_suffix_on(const LAMMPS *);

    struct Part {
        Pair *pair;
        std::string style; // with the suffix omp if it has that, and without the suffix meshbasis
        bool on_device;    // of the packages GPU, INTEL or KOKKOS
    };

    // The pair style, or the parts of a hybrid one.
    std::vector<Part> parts(const LAMMPS *);

    bool is_long_range(const Pair &);

    // The pair style, or those parts of a hybrid one, that leave a share of Coulomb's law to a k-space style.
    std::vector<Part> long_range_parts(const LAMMPS *);

    // Those of them that act between two types of atom, the lower first.
    std::vector<Pair *> long_range_parts_between(const LAMMPS *, int first, int second);

    // Whether a compute of energy or stress takes the pair style's share or the k-space style's, but not both.
    bool takes_one_half(const Compute &);

    // Whether it is a pressure of one part of a hybrid style.
    bool takes_one_part(const Compute &);

    // That of a pair style's Coulomb term, or null.
    double *coulomb_cutoff(Pair *);

    // Whether a compute is to be told of each of the style's pairs.
    bool is_tallied(const Pair &);

    // Whether kspace_modify has fixed the solver's mesh or its waves, so that it does not go by its accuracy.
    bool is_resolution_given(const KSpace &);

    // A k-space style holds this as its order or its diff for as long as kspace_modify has given none.
    constexpr int NOT_GIVEN = -32768, USUAL_ORDER = 5;

    // What kspace_modify has set beyond the public members. The strings are keywords that only later versions have.
    struct Modified {
        bool has_mesh, has_waves, has_beta, allows_overlap;
        int least_order;
        std::string geometry, communication;

        explicit Modified(const KSpace &);
    };

    // All that pppm or ewald takes from kspace_style and kspace_modify, but for the G vector, the mesh and the slab's
    // factor.
    void copy_settings(const KSpace &from, KSpace &to);

    // Makes a solver take the mesh that it has as given.
    void fix_mesh(KSpace &);

    // The sums as a k-space style has last been told them, and the number of atoms then.
    struct ChargeSums {
        double &net, &squares, &scaled_squares;
        bigint &atoms;

        explicit ChargeSums(KSpace &);
    };

    // The factor that fix adapt gives a k-space style.
    double &scale(KSpace &);

    void set_coulomb_constant(KSpace &, double);

    // While this lasts, the weights of special_bonds are those that a hybrid style has for this part.
    class OwnWeights {
    public:
        OwnWeights(LAMMPS *, const Pair &);
        ~OwnWeights();

        // Those of the form, and then Coulomb's.
        std::vector<double> all() const;

    private:
        Force &force;
        std::array<double, 4> form, coulomb;
    };

    // False under comm_modify group.
    bool has_all_ghosts(const LAMMPS *);

    // Marks the ghosts that have come from above, by the last axis along which they were sent. Of a pair across a
    // boundary exactly one rank has such a ghost. False, with nothing marked, if the ranks do not form a grid.
    bool mark_upper_ghosts(const LAMMPS *, std::vector<char> &marks);

    // Logs on rank 0 at once, for when a long wait may follow.
    void log_now(LAMMPS *, const std::string &);

    // On rank 0.
    void warn(LAMMPS *, const std::string &);

}

}

#endif
