// Measures the error of Coulomb's forces, stress and energy on all of the run's own atoms.

#ifndef LMP_MESHBASIS_GAUGE_H
#define LMP_MESHBASIS_GAUGE_H

#include "meshbasis_engine.h"
#include "meshbasis_promise.h"
#include "meshbasis_short_range.h"

namespace LAMMPS_NS {

// The converged sum is a built-in pair of order 7 on a finer mesh, at the run's own cutoff. The two short-range halves
// then differ by a polynomial, which needs no more ghosts than the run has, and knows nothing of bonds.
class MeshbasisGauge : private MeshbasisEngine {
public:
    // The pair and the mesh of the converged sum.
    struct Reference {
        meshbasis_pair pair;
        meshbasis::Mesh mesh; // all zeros if that would be too large
        double cutoff;
        double error; // the estimate for its forces

        // With that error, or as near to it as the built-in pairs come.
        static Reference with(double error, const meshbasis::Cell &, double cutoff, double strength);
    };

    // The run must have released its mesh. The atoms must stay as they are for as long as this is used. A charge may
    // be beyond its rank's box by the margin and half the skin.
    MeshbasisGauge(class LAMMPS *, const KSpace &run, double margin, const Reference &, MeshbasisTip4p &);

    const Reference reference;

    // Of a split with this smooth part, whose mesh gives those sums.
    meshbasis::Errors errors_of(const meshbasis::Smooth &, const MeshSums &);

private:
    MeshSums converged;
    meshbasis::ShortRange difference;
    std::vector<double> charge_x;
};

}

#endif
