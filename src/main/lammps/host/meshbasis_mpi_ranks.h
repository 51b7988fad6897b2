// The solver's way to the other ranks: LAMMPS's communicator, and its parallel FFT.

#ifndef LMP_MESHBASIS_MPI_RANKS_H
#define LMP_MESHBASIS_MPI_RANKS_H

#include "meshbasis_ranks.h"
#include "pointers.h"

#include <memory>

namespace LAMMPS_NS {

class KSpace;

class MeshbasisMpiRanks : public meshbasis::Processes, protected Pointers {
public:
    // The style says how the FFT is to communicate.
    MeshbasisMpiRanks(LAMMPS *, const KSpace &);
    ~MeshbasisMpiRanks() override;

    int count() const override;
    int own() const override;
    void sum(double *values, size_t length) override;
    void sum(float *values, size_t length) override;
    void exchange(const Letters &sent, Letters &received) override;
    void transform(const meshbasis::Mesh &, const meshbasis::Block &, std::complex<double> *, bool is_forward) override;

    // Freeing one of LAMMPS's FFTs can shut FFTW down under all the others. So this holds one at a time, and has to
    // free it before a stock solver makes its own.
    void free_transform();

    static bool transforms_in_double();

private:
    class Transform;

    const KSpace &style;
    std::unique_ptr<Transform> planned;
};

}

#endif
