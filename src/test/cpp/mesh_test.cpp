#include "meshbasis_general_pairs.h"
#include "meshbasis_mesh_sum.h"
#include "meshbasis_whole_transform.h"
#include "random_system.h"
#include "thread_ranks.h"

#include <doctest/doctest.h>

using namespace meshbasis;

namespace {

// The forces, then six components of the virial, and then the energy.
using Numbers = std::vector<double>;

struct Case {
    RandomSystem atoms;
    Mesh mesh;
    meshbasis_pair pair;

    explicit Case(unsigned seed)
        : atoms(seed, FormIndex<NoForm>::VALUE),
          pair(general_pairs(LEAST_ORDER + seed % ORDERS, seed / 2 % 2 ? MESHBASIS_AD : MESHBASIS_IK)[8])
    {
        for (int &size : mesh)
            size = factorable(3 + atoms.random() % 10);
    }

    // Each rank takes a run of the atoms, and the last of several has none.
    Numbers sum(int count, MeshSum::Settings settings, Wanted wanted, bool shares_memory = false) const
    {
        System system = {atoms.cell, 1.0 * atoms.own, 0, 0, atoms.coulomb.constant};
        for (int i = 0; i < atoms.own; i++) {
            system.net_charge += atoms.q[i];
            system.squared_charges += atoms.q[i] * atoms.q[i];
        }
        Numbers all(3 * atoms.own + 7);
        const auto work = [&](Ranks &ranks) {
            const auto start = [&](int rank) { return std::min(atoms.own, rank * atoms.own / std::max(1, count - 1)); };
            const int first = start(ranks.own());
            const std::vector<const Loops *> loops = usable_loops();
            MeshSum sum(MeshLoops::beside(*loops[(shares_memory ? count : ranks.own()) % loops.size()]), ranks,
                {mesh, pair.window, Kernel(pair, 3)}, settings);
            Totals totals;
            totals.force = reinterpret_cast<Vector3 *>(all.data()) + first;
            sum.add(system, {atoms.atoms().x + first, atoms.q.data() + first, start(ranks.own() + 1) - first}, wanted,
                totals);
            if (ranks.own() + 1 == count)
                *std::copy_n(totals.virial, 6, all.end() - 7) = totals.coulomb_energy;
        };
        shares_memory ? on_threads(count, work) : on_ranks(count, work);
        return all;
    }

    // Adds that share of each position's second coordinate to its first, and does the same to the cell.
    void strain(int first, int second, double share)
    {
        for (size_t n = 0; n < atoms.x.size(); n += 3)
            atoms.x[n + first] += share * atoms.x[n + second];
        double(*e)[3] = atoms.cell.edges;
        for (int axis = 0; axis < 3; axis++)
            e[axis][first] += share * e[axis][second];
        atoms.cell = Cell(e[0][0], e[1][1], e[2][2], e[1][0], e[2][0], e[2][1]);
    }
};

double largest_difference(const Numbers &a, const Numbers &b)
{
    double most = 0;
    for (size_t n = 0; n < a.size(); n++)
        most = std::isfinite(a[n]) ? std::max(most, std::abs(a[n] - b[n]) / std::max(1.0, std::abs(b[n]))) : INFINITY;
    return most;
}

template <class Real>
void check_transform(const MeshLoopsIn<Real> &loops, const Mesh &mesh, Processes &ranks, double tolerance)
{
    std::mt19937 random(mesh[0]);
    std::vector<Real> values(static_cast<size_t>(points(mesh))), back(values.size());
    for (Real &value : values)
        value = static_cast<Real>(random() / 4294967296.0 - 0.5);
    std::vector<std::complex<double>> right(values.begin(), values.end());
    ranks.transform(mesh, {{}, mesh}, right.data(), true);
    WholeTransform<Real> transform(loops, ranks, mesh);
    const WaveLayout &layout = transform.layout;
    std::vector<Real> waves(layout.length());
    transform.forward({{{}, mesh}, values.data(), mesh[0], mesh[0] * mesh[1]}, waves.data());
    double most = 0;
    for (int n = 0; n < mesh[0] * mesh[1] * layout.planes.count; n++) {
        const Real *wave =
            &waves[n / mesh[0] / mesh[1] * 2 * layout.part + n % mesh[0] * layout.row + n / mesh[0] % mesh[1]];
        most = std::max(
            most, std::abs(std::complex<double>(wave[0], wave[layout.part]) - right[n]) / std::sqrt(points(mesh)));
    }
    transform.backward(waves.data(), {{{}, mesh}, back.data(), mesh[0], mesh[0] * mesh[1]});
    for (size_t n = 0; n < values.size(); n++)
        most = std::max(most, std::abs(back[n] / points(mesh) - values[n]));
    CHECK(most < tolerance);
}

}

TEST_CASE("the real transform is the direct sum, with every radix along every axis and in every width of vector")
{
    const int sizes[] = {1, 2, 3, 4, 5, 6, 9, 10, 16, 18, 25, 30, 40};
    on_ranks(1, [&](Processes &ranks) {
        for (int n = 0; n < 13; n++)
            for (const Loops *loops : usable_loops()) {
                const Mesh mesh = {{sizes[n], sizes[(n + 4) % 13], sizes[(n + 8) % 13]}};
                INFO(std::string(loops->name), ", mesh ", n);
                check_transform(MeshLoops::beside(*loops).singles, mesh, ranks, 2e-6);
                check_transform(MeshLoops::beside(*loops).doubles, mesh, ranks, 1e-13);
            }
    });
}

TEST_CASE("on any number of ranks, a whole, a parted and a shared mesh give what one rank does")
{
    for (unsigned seed = 0; seed < 12; seed++) {
        const Case one(seed);
        const Numbers right = one.sum(1, {false, true}, Wanted::ENERGIES);
        const int counts[] = {2, 3, 7, 16};
        for (const bool is_parted : {false, true}) {
            INFO("seed ", seed, ", parted ", is_parted);
            CHECK(largest_difference(one.sum(counts[seed / 3], {is_parted, true}, Wanted::ENERGIES), right) < 1e-11);
            CHECK(largest_difference(one.sum(3, {is_parted, true}, Wanted::SINGLE_ENERGIES), right) < 1e-4);
        }
        CHECK(largest_difference(one.sum(counts[seed / 3], {false, true}, Wanted::ENERGIES, true), right) < 1e-11);
        CHECK(largest_difference(one.sum(3, {false, true}, Wanted::SINGLE_ENERGIES, true), right) < 1e-4);
    }
}

TEST_CASE("the forces of ad and the virial of ik are the energy's derivatives")
{
    constexpr double STEP = 1e-6;
    constexpr int AXES[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};
    for (unsigned seed = 0; seed < 8; seed++) {
        const Case one(seed);
        const bool is_ad = one.pair.window.scheme == MESHBASIS_AD;
        const Numbers got = one.sum(1, {false, false}, Wanted::ENERGIES);
        Numbers slopes;
        for (int n = 0; n < 6; n++) {
            const auto energy_at = [&](double step) {
                Case moved = one;
                is_ad ? void(moved.atoms.x[n] += step) : moved.strain(AXES[n][0], AXES[n][1], step);
                return moved.sum(1, {false, false}, Wanted::ENERGIES).back();
            };
            slopes.push_back((energy_at(-STEP) - energy_at(STEP)) / (2 * STEP));
        }
        INFO("seed ", seed);
        CHECK(largest_difference(slopes, {is_ad ? got.begin() : got.end() - 7, got.end()}) < 1e-6);
    }
}
