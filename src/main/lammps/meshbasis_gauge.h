// Measures the total Coulomb force error of a pair on the run's own atoms, against a converged Ewald sum.

#ifndef LMP_MESHBASIS_GAUGE_H
#define LMP_MESHBASIS_GAUGE_H

#include "meshbasis_engine.h"

namespace LAMMPS_NS {

// The sum's waves come from a fine mesh with the B-spline, and its pairs from a direct sum around a sample of atoms.
class MeshbasisGauge : private MeshbasisEngine {
public:
    // tolerance is about the error to be measured, in the dimensionless form of meshbasis_pair's total. reach is how
    // far a charge may lie from its atom. The run must have released its mesh.
    MeshbasisGauge(class LAMMPS *, const KSpace &run, double cutoff, double tolerance, double reach);

    // Whether it is converged enough to measure an error of about this size too.
    bool resolves(double other_tolerance) const
    {
        return other_tolerance > built_for / 2;
    }

    // The RMS error over all atoms, given the forces that the pair's mesh puts on this rank's atoms.
    double error_of(const meshbasis_pair &, const std::vector<double> &mesh_forces);

private:
    static constexpr int TERMS = MESHBASIS_SPLIT_TERMS - 1;

    // Sums over the neighbours of one sampled atom, of a charge times a displacement times:
    struct Sums {
        double moments[TERMS][3]; // a power of w, within the cutoff
        double exact[3];          // erfc's force over r, less 1 / r^3 within the cutoff
    };

    double built_for;              // a tolerance
    std::vector<int> sampled;      // this rank's atoms in the sample
    std::vector<Sums> sums;        // of those
    std::vector<double> converged; // mesh forces

    void converge_mesh(double beta, double tolerance);
    std::vector<double> share_sample(int &first_own);
    void sum_pairs(double beta, double radius);
    void add_pair(Sums &, const double *displacement, double charge, double beta) const;
};

}

#endif
