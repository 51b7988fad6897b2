// Times the mesh's parts in single precision: the transform against FFTW's, and the work on each charge.

#include "meshbasis_general_pairs.h"
#include "meshbasis_mesh_sum.h"
#include "meshbasis_whole_transform.h"
#include "thread_ranks.h"

#include <fftw3.h>

#include <chrono>
#include <cstdio>
#include <random>

using namespace meshbasis;

namespace {

using Work = std::function<void()>;

double nanoseconds_of(const Work &work)
{
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count();
}

// The least time of each, as they take turns.
std::vector<double> in_turn(const std::vector<Work> &works, int rounds)
{
    std::vector<double> least(works.size(), HUGE_VAL);
    for (size_t turn = 0; turn < rounds * works.size(); turn++)
        least[turn % works.size()] = std::min(least[turn % works.size()], nanoseconds_of(works[turn % works.size()]));
    return least;
}

// Both ways, in place. The values are zeros, which take as long as any others and never overflow.
class Fftw {
public:
    Fftw(int side, unsigned effort) : values(fftwf_alloc_real(1L * side * side * (side + 2)))
    {
        fftwf_forget_wisdom();
        fftwf_complex *waves = reinterpret_cast<fftwf_complex *>(values);
        plans[0] = fftwf_plan_dft_r2c_3d(side, side, side, values, waves, effort);
        plans[1] = fftwf_plan_dft_c2r_3d(side, side, side, waves, values, effort);
        std::fill_n(values, 1L * side * side * (side + 2), 0.0F);
    }

    ~Fftw()
    {
        std::for_each(plans, plans + 2, fftwf_destroy_plan);
        fftwf_free(values);
    }

    void operator()() const
    {
        std::for_each(plans, plans + 2, fftwf_execute);
    }

private:
    float *const values;
    fftwf_plan plans[2];
};

// Ours includes the copies from and to a brick, which FFTW's would need as well.
void time_transforms(const MeshLoops &loops, Ranks &ranks)
{
    std::puts("| Side | Ours, ns for a point | FFTW's estimated plan | FFTW's measured plan |\n|---|---|---|---|");
    for (const int side : {16, 24, 30, 45, 48, 64, 72, 100, 128, 200}) {
        const Mesh mesh = {{side, side, side}};
        WholeTransform<float> ours(loops.singles, ranks, mesh);
        Planes<float> arrays;
        arrays.resize(2, ours.layout.length());
        const Brick<float> brick = {{{}, mesh}, arrays[0], side, 1L * side * side};
        const Work both_ways = [&] {
            ours.forward(brick, arrays[1]);
            ours.backward(arrays[1], brick);
        };
        const Fftw estimated(side, FFTW_ESTIMATE), measured(side, FFTW_MEASURE);
        const std::vector<double> times =
            in_turn({both_ways, std::cref(estimated), std::cref(measured)}, side < 100 ? 30 : 5);
        const double count = 2 * points(mesh);
        std::printf("| %d | %.1f | %.1f | %.1f |\n", side, times[0] / count, times[1] / count, times[2] / count);
    }
}

// The charges are in the order of small bins, as a host has them. A few charges show what the mesh alone costs.
void time_charges(const MeshLoops &loops, Ranks &ranks)
{
    constexpr int BINS = 10, COUNT = 20 * BINS * BINS * BINS, FEW = 100;
    std::mt19937 random(1);
    std::vector<double> x, q(COUNT, 1.0);
    for (int i = 0; i < COUNT; i++)
        for (int d = 0, bin = i / 20; d < 3; d++, bin /= BINS)
            x.push_back((bin % BINS + random() / 4294967296.0) / BINS);
    std::vector<double> forces(x.size());
    Totals totals;
    totals.wants_virial = false;
    totals.force = reinterpret_cast<Vector3 *>(forces.data());
    const System system = {Cell(1, 1, 1, 0, 0, 0), COUNT, COUNT, COUNT, 1};
    std::puts("\n| diff | Order | ns for a charge | ns for a point | The same in a new cell |\n|---|---|---|---|---|");
    for (const meshbasis_scheme scheme : {MESHBASIS_AD, MESHBASIS_IK})
        for (int order = LEAST_ORDER; order <= MOST_ORDER; order++) {
            const meshbasis_pair &pair = general_pairs(order, scheme)[20];
            const Mesh mesh = {{48, 48, 48}};
            MeshSum sum(loops, ranks, {mesh, pair.window, Kernel(pair, pair.cutoff_cells / 48)}, {false, true});
            std::vector<double> few(COUNT, 0.0);
            for (int i = 0; i < COUNT; i += COUNT / FEW + 1)
                few[i] = 1;
            const auto with = [&](const std::vector<double> &charges) {
                sum.add(system, {reinterpret_cast<Vector3 *>(x.data()), charges.data(), COUNT}, Wanted::SINGLE_FORCES,
                    totals);
            };
            const Work in_new_cell = [&] {
                sum.forget_cell();
                with(few);
            };
            const std::vector<double> times = in_turn({[&] { with(q); }, [&] { with(few); }, in_new_cell}, 30);
            std::printf("| %s | %d | %.0f | %.1f | %.1f |\n", scheme == MESHBASIS_AD ? "ad" : "ik", order,
                (times[0] - times[1]) / (COUNT - FEW), times[1] / points(mesh), times[2] / points(mesh));
        }
}

}

int main()
{
    const Loops &loops = *usable_loops().front();
    std::printf("With the loops for %s and %s\n\n", loops.name, fftwf_version);
    on_ranks(1, [&](Ranks &ranks) {
        time_transforms(MeshLoops::beside(loops), ranks);
        time_charges(MeshLoops::beside(loops), ranks);
    });
}
