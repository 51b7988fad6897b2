#include "meshbasis_mpi_ranks.h"

#include "comm.h"
#include "fft3d_wrap.h"
#include "kspace.h"

#include <cstddef>
#include <new>

using namespace LAMMPS_NS;

namespace {

// Only later versions have kspace_modify nonblocking.
template <class Style, class... Arguments>
auto plan_at(void *room, const Style &style, int, Arguments... arguments)
    -> decltype(new FFT3d(arguments..., style.collective_flag, style.nonblocking_flag))
{
    return new (room) FFT3d(arguments..., style.collective_flag, style.nonblocking_flag);
}

template <class Style, class... Arguments> FFT3d *plan_at(void *room, const Style &style, long, Arguments... arguments)
{
    return new (room) FFT3d(arguments..., style.collective_flag);
}

}

class MeshbasisMpiRanks::Transform {
public:
    const meshbasis::Mesh mesh;

    Transform(LAMMPS *lmp, const KSpace &style, const meshbasis::Mesh &mesh, const meshbasis::Block &block)
        : mesh(mesh), length(2 * static_cast<size_t>(meshbasis::points(block.size)))
    {
        const meshbasis::Mesh &low = block.low;
        const int x = low[0] + block.size[0] - 1, y = low[1] + block.size[1] - 1, z = low[2] + block.size[2] - 1;
        int buffer_length;
        plan = plan_at(room, style, 0, lmp, lmp->world, mesh[0], mesh[1], mesh[2], low[0], x, low[1], y, low[2], z,
            low[0], x, low[1], y, low[2], z, 0, 0, &buffer_length);
    }

    ~Transform()
    {
        plan->~FFT3d();
    }

    void compute(double *values, int direction)
    {
        if (transforms_in_double()) {
            FFT_SCALAR *same = reinterpret_cast<FFT_SCALAR *>(values);
            return plan->compute(same, same, direction);
        }
        rounded.assign(values, values + length);
        plan->compute(rounded.data(), rounded.data(), direction);
        std::copy(rounded.begin(), rounded.end(), values);
    }

private:
    const size_t length;
    std::vector<FFT_SCALAR> rounded;
    FFT3d *plan;

    // In a LAMMPS with heFFTe the class is larger than its header says here.
    alignas(std::max_align_t) char room[4 * sizeof(FFT3d) + 1024];
};

MeshbasisMpiRanks::MeshbasisMpiRanks(LAMMPS *lmp, const KSpace &style) : Pointers(lmp), style(style) { }

MeshbasisMpiRanks::~MeshbasisMpiRanks() = default;

int MeshbasisMpiRanks::count() const
{
    return comm->nprocs;
}

int MeshbasisMpiRanks::own() const
{
    return comm->me;
}

void MeshbasisMpiRanks::sum(double *values, size_t length)
{
    if (count() > 1)
        MPI_Allreduce(MPI_IN_PLACE, values, static_cast<int>(length), MPI_DOUBLE, MPI_SUM, world);
}

void MeshbasisMpiRanks::sum(float *values, size_t length)
{
    if (count() > 1)
        MPI_Allreduce(MPI_IN_PLACE, values, static_cast<int>(length), MPI_FLOAT, MPI_SUM, world);
}

// The MPI of a serial LAMMPS sends nothing that is const.
void MeshbasisMpiRanks::exchange(const Letters &sent, Letters &received)
{
    std::vector<MPI_Request> requests(2L * count());
    int pending = 0;
    for (int rank = 0; rank < count(); rank++)
        if (rank != own() && !received[rank].empty())
            MPI_Irecv(received[rank].data(), static_cast<int>(received[rank].size()), MPI_DOUBLE, rank, 0, world,
                &requests[pending++]);
    for (int rank = 0; rank < count(); rank++)
        if (rank != own() && !sent[rank].empty())
            MPI_Isend(const_cast<double *>(sent[rank].data()), static_cast<int>(sent[rank].size()), MPI_DOUBLE, rank, 0,
                world, &requests[pending++]);
    received[own()] = sent[own()];
    MPI_Waitall(pending, requests.data(), MPI_STATUS_IGNORE);
}

// A mesh is always parted in the same way, so all ranks plan anew together.
void MeshbasisMpiRanks::transform(
    const meshbasis::Mesh &mesh, const meshbasis::Block &block, std::complex<double> *values, bool is_forward)
{
    if (!planned || planned->mesh != mesh) {
        free_transform();
        planned.reset(new Transform(lmp, style, mesh, block));
    }
    planned->compute(reinterpret_cast<double *>(values), is_forward ? FFT3d::FORWARD : FFT3d::BACKWARD);
}

void MeshbasisMpiRanks::free_transform()
{
    planned.reset();
}

bool MeshbasisMpiRanks::transforms_in_double()
{
    return sizeof(FFT_SCALAR) == sizeof(double);
}
