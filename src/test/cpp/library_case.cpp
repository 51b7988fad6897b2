#include "library_case.h"

#include "direct_ewald.h"

#include <doctest/doctest.h>

using namespace meshbasis;
using Vector = LibraryCase::Vector;

namespace {

constexpr int COMPONENTS[9] = {0, 3, 4, 3, 1, 5, 4, 5, 2};

// A charge that is too small to matter, whose energy tells its potential.
constexpr double TRACE = 1e-30;

double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <class Values> void scale(Values &values, double factor)
{
    for (double &value : values)
        value *= factor;
}

// Mirrors each of the vectors in the plane with that normal.
template <class Values> void mirror(Values &values, const Vector &normal)
{
    for (size_t n = 0; n < values.size(); n += 3) {
        const double along = 2 * dot(&values[n], normal.data()) / dot(normal.data(), normal.data());
        for (int d = 0; d < 3; d++)
            values[n + d] -= along * normal[d];
    }
}

}

bool Answers::operator==(const Answers &other) const
{
    return forces == other.forces && potentials == other.potentials && energy == other.energy && virial == other.virial;
}

LibraryCase::LibraryCase(unsigned seed, double relative_accuracy, int copies)
{
    RandomSystem one(seed, FormIndex<NoForm>::VALUE);
    const std::vector<double> charges = one.q;
    std::replace(one.q.begin(), one.q.end(), 0.0, TRACE);
    const RandomSystem::Sums sums = direct_ewald(one);
    const int all = copies * copies * copies;
    coulomb = one.coulomb.constant;
    double squares = 0;
    for (int n = 0; n < all * one.own; n++) {
        const int i = n % one.own, copy = n / one.own;
        const double shift[3] = {1.0 * (copy % copies), 1.0 * (copy / copies % copies), 1.0 * (copy / copies / copies)};
        for (int d = 0; d < 3; d++) {
            const double along[3] = {one.cell.edges[0][d], one.cell.edges[1][d], one.cell.edges[2][d]};
            x.push_back(one.x[3 * i + d] + dot(shift, along));
            right.forces.push_back(sums.force[3 * i + d]);
        }
        q.push_back(charges[i]);
        squares += charges[i] * charges[i] / all;
        right.potentials.push_back(2 * sums.atom_energy[i] / one.q[i]);
    }
    right.energy = all * sums.coulomb;
    for (int n = 0; n < 9; n++) {
        cell[n] = copies * one.cell.edges[n / 3][n % 3];
        right.virial[n] = all * sums.virial[COMPONENTS[n]];
    }
    accuracy = relative_accuracy * coulomb * squares / std::sqrt(one.own * one.cell.volume);
}

double LibraryCase::volume() const
{
    double sum = 0;
    for (int d = 0; d < 3; d++)
        sum +=
            cell[d] * (cell[3 + (d + 1) % 3] * cell[6 + (d + 2) % 3] - cell[3 + (d + 2) % 3] * cell[6 + (d + 1) % 3]);
    return std::abs(sum);
}

void LibraryCase::disguise(unsigned seed)
{
    std::mt19937 random(seed);
    const auto whole = [&] { return static_cast<int>(random() % 7) - 3; };
    for (size_t n = 0; n < x.size(); n += 3)
        for (int axis = 0; axis < 3; axis++)
            for (int d = 0, times = whole(); d < 3; d++)
                x[n + d] += times * cell[3 * axis + d];
    for (int axis = 0; axis < 3; axis++)
        for (int d = 0, times = whole(); d < 3; d++)
            cell[3 * axis + d] += times * cell[(3 * axis + 3) % 9 + d];
    for (unsigned turn = 0; turn < 2 + seed % 2; turn++) {
        const Vector normal = {{whole() + 0.3, whole() + 0.6, whole() + 0.1}};
        mirror(cell, normal);
        mirror(x, normal);
        mirror(right.forces, normal);
        mirror(right.virial, normal);
        for (const int n : {1, 2, 5})
            std::swap(right.virial[n], right.virial[n % 3 * 3 + n / 3]);
        mirror(right.virial, normal);
    }
}

void LibraryCase::change_units(double length, double charge, double energy)
{
    scale(cell, length);
    scale(x, length);
    scale(q, charge);
    scale(right.forces, energy / length);
    scale(right.potentials, energy / charge);
    scale(right.virial, energy);
    right.energy *= energy;
    accuracy *= energy / length;
    coulomb *= energy * length / (charge * charge);
}

std::vector<Vector> LibraryCase::from_images(int first, int second, int edges) const
{
    Vector apart;
    for (int d = 0; d < 3; d++)
        apart[d] = x[3 * first + d] - x[3 * second + d];
    for (int axis = 2; axis >= 0; axis--) {
        const double times = std::round(apart[axis] / cell[4 * axis]);
        for (int d = 0; d < 3; d++)
            apart[d] -= times * cell[3 * axis + d];
    }
    std::vector<Vector> all;
    const int side = 2 * edges + 1;
    for (int n = 0; n < side * side * side; n++) {
        const int image[3] = {n % side - edges, n / side % side - edges, n / side / side - edges};
        all.push_back(apart);
        for (int k = 0; k < 9; k++)
            all.back()[k % 3] += image[k / 3] * cell[k];
    }
    return all;
}

void LibraryCase::add_pair(Answers &answers, int first, int second, const Vector &apart, double u, double f) const
{
    const double product = coulomb * q[first] * q[second];
    answers.energy += product * u;
    for (int n = 0; n < 9; n++)
        answers.virial[n] += product * f * apart[n / 3] * apart[n % 3];
    for (int d = 0; d < 3; d++) {
        answers.forces[3 * first + d] += product * f * apart[d];
        answers.forces[3 * second + d] -= product * f * apart[d];
    }
    if (answers.potentials.empty())
        return;
    answers.potentials[first] += coulomb * q[second] * u;
    answers.potentials[second] += coulomb * q[first] * u;
}

Vector LibraryCase::from_nearest(int first, int second) const
{
    const std::vector<Vector> all = from_images(first, second, 2);
    return *std::min_element(all.begin(), all.end(),
        [](const Vector &a, const Vector &b) { return dot(a.data(), a.data()) < dot(b.data(), b.data()); });
}

void LibraryCase::exclude(int first, int second, double factor)
{
    const Vector apart = from_nearest(first, second);
    const double r = std::sqrt(dot(apart.data(), apart.data()));
    add_pair(right, first, second, apart, (factor - 1) / r, (factor - 1) / (r * r * r));
    pairs.insert(pairs.end(), {first, second});
    scales.push_back(factor);
}

TestPlan::TestPlan(const LibraryCase &given, int threads)
{
    REQUIRE(meshbasis_ewald_create(&plan, given.cell.data(), given.coulomb, given.accuracy) == 0);
    REQUIRE(meshbasis_ewald_set(plan, "threads", threads) == 0);
    const int count = static_cast<int>(given.scales.size());
    REQUIRE(meshbasis_ewald_set_exclusions(plan, count, given.pairs.data(), given.scales.data()) == 0);
}

TestPlan::~TestPlan()
{
    meshbasis_ewald_destroy(plan);
}

Answers TestPlan::sum(const LibraryCase &given, bool wants_potentials)
{
    Answers got;
    got.forces.resize(given.x.size());
    got.potentials.resize(wants_potentials ? given.count() : 0);
    status = meshbasis_ewald_set_cell(plan, given.cell.data());
    if (status == 0)
        status = meshbasis_ewald_sum(plan, given.count(), given.x.data(), given.q.data(), got.forces.data(),
            &got.energy, got.virial.data(), wants_potentials ? got.potentials.data() : nullptr);
    return got;
}

Answers TestPlan::mesh_sum(const LibraryCase &given)
{
    Answers got;
    got.forces.resize(given.x.size());
    REQUIRE(meshbasis_ewald_set_cell(plan, given.cell.data()) == 0);
    status = meshbasis_ewald_mesh_sum(plan, given.count(), given.x.data(), given.q.data(), got.forces.data(),
        &got.energy, got.virial.data(), nullptr);
    return got;
}

double TestPlan::get(const char *name) const
{
    double value = 0;
    REQUIRE(meshbasis_ewald_get(plan, name, &value) == 0);
    return value;
}

std::string TestPlan::message() const
{
    return meshbasis_ewald_message(plan);
}
