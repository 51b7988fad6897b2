#include "random_system.h"

#include <cmath>
#include <map>

using namespace meshbasis;

namespace {

constexpr double INNER_SHARE = 0.8; // of a switch

constexpr double TABLE_START = 0.1, TABLE_END = 14; // of r^2

double table_height(int first, int second)
{
    return 1e-3 * (1 + first + second + first * second);
}

double distance(const double *a, const double *b)
{
    return std::sqrt(std::pow(a[0] - b[0], 2) + std::pow(a[1] - b[1], 2) + std::pow(a[2] - b[2], 2));
}

double charmm_switch(double r, double inner, double outer)
{
    const double left = outer * outer - r * r;
    return r < inner
        ? 1
        : left * left * (outer * outer + 2 * r * r - 3 * inner * inner) / std::pow(outer * outer - inner * inner, 3);
}

// Steinbach and Brooks's stand-in for 1 / r^n.
double force_switched(double r, double n, double inner, double outer)
{
    return r < inner
        ? std::pow(r, -n) - std::pow(inner * outer, -n / 2)
        : std::pow(std::pow(r, -n / 2) - std::pow(outer, -n / 2), 2) / (1 - std::pow(inner / outer, n / 2));
}

}

RandomSystem::RandomSystem(unsigned seed, int form, double corner, int types) : random(seed), types(types)
{
    const double sides[3] = {uniform(3, 9), uniform(3, 9), uniform(3, 9)}, tilt = seed % 2 ? 0.4 : 0;
    cell = Cell(sides[0], sides[1], sides[2], uniform(-tilt, tilt) * sides[0], uniform(-tilt, tilt) * sides[0],
        uniform(-tilt, tilt) * sides[1]);
    const double cutoff = uniform(2, 3.6), longest = uniform(2, 3.6);
    beta = uniform(2, 7) / cutoff;
    coulomb.constant = 2.5;
    coulomb.smooth = Smooth::of_gaussian(beta, cutoff);
    excluded_type = seed % 3 == 0 ? 1 : -1;
    place_atoms(corner);
    add_ghosts(std::max(cutoff, longest) + 3 * SKIN);
    choose_terms(form, longest);
    add_bonds();
}

double RandomSystem::uniform(double from, double to)
{
    return from + (to - from) * (random() / 4294967296.0);
}

// They sit near a lattice, of which a random share is empty, so that no two are very close.
void RandomSystem::place_atoms(double corner)
{
    const double filled = uniform(0.05, 1);
    const int counts[3] = {static_cast<int>(cell.edges[0][0] / 1.3), static_cast<int>(cell.edges[1][1] / 1.3),
        static_cast<int>(cell.edges[2][2] / 1.3)};
    for (int point = 0; point < counts[0] * counts[1] * counts[2]; point++) {
        if (point > 1 && uniform(0, 1) > filled)
            continue;
        const int index[3] = {point % counts[0], point / counts[0] % counts[1], point / counts[0] / counts[1]};
        for (int d = 0; d < 3; d++) {
            x.push_back(corner + uniform(-0.1, 0.1));
            for (int axis = 0; axis < 3; axis++)
                x.back() += cell.edges[axis][d] * index[axis] / counts[axis];
        }
        // The last type is the commonest, and may have no form.
        type.push_back(std::min<int>(types - 1, random() % (types + 2)));
        q.push_back(random() % 5 ? uniform(-1, 1) : 0);
        owner.push_back(own++);
    }
    is_upper.assign(own, 0);
}

void RandomSystem::add_ghosts(double range)
{
    for (int shift = 0; shift < 7 * 7 * 7; shift++) {
        const int by[3] = {shift % 7 - 3, shift / 7 % 7 - 3, shift / 49 - 3};
        for (int i = 0; i < own && shift != 171; i++) {
            double image[3];
            for (int d = 0; d < 3; d++)
                image[d] =
                    x[3 * i + d] + by[0] * cell.edges[0][d] + by[1] * cell.edges[1][d] + by[2] * cell.edges[2][d];
            bool near = false;
            for (int j = 0; j < own && !near; j++) {
                const double dx = image[0] - x[3 * j], dy = image[1] - x[3 * j + 1], dz = image[2] - x[3 * j + 2];
                near = dx * dx + dy * dy + dz * dz < range * range;
            }
            if (!near)
                continue;
            x.insert(x.end(), image, image + 3);
            q.push_back(double(q[i]));
            type.push_back(int(type[i]));
            owner.push_back(i);
            is_upper.push_back(shift > 171);
        }
    }
}

void RandomSystem::choose_terms(int form, double longest)
{
    const Terms empty[FORMS] = {Terms(), Terms::of<ScaledCoulomb>(types), Terms::of<LennardJones>(types),
        Terms::of<NineSix>(types), Terms::of<SwitchedEnergy>(types), Terms::of<SwitchedForce>(types),
        Terms::of<Exponential>(types), Terms::of<Morse>(types), Terms::of<MixedPowers>(types),
        Terms::of<Tabulated>(types), Terms::of<Screening>(types)};
    terms = empty[form];
    const bool scales = form == FormIndex<ScaledCoulomb>::VALUE;
    const bool one_cutoff = terms.is<SwitchedEnergy>() || terms.is<SwitchedForce>() || random() % 2,
               all_types = scales || random() % 2;
    const double inner = INNER_SHARE * longest, width = longest * longest - inner * inner;
    terms.shared = {{1 / width, inner * inner / width, std::pow(inner, -3), std::pow(longest, -3)}};
    for (int first = 0; first < terms.types; first++)
        for (int second = first; second < types - (all_types ? 0 : 1); second++) {
            std::vector<double> parameters(terms.width - 1);
            for (double &parameter : parameters)
                parameter = uniform(0.5, 3);
            const double cutoff = scales ? coulomb.smooth.cutoff : one_cutoff ? longest : uniform(1.5, longest);
            terms.set(
                first, second, cutoff * cutoff, terms.is<Tabulated>() ? tabulate(first, second, cutoff) : parameters);
        }
}

// The energy is a cubic in r^2, which any number of bins holds exactly.
std::vector<double> RandomSystem::tabulate(int first, int second, double cutoff)
{
    std::vector<Terms::Bin> bins(3 + random() % 200);
    const double width = (cutoff * cutoff - TABLE_START) / bins.size(), height = table_height(first, second);
    for (size_t n = 0; n < bins.size(); n++) {
        const double left = TABLE_END - TABLE_START - n * width, w = width;
        bins[n].energy = {{height * left * left * left, -3 * height * left * left * w, 3 * height * left * w * w,
            -height * w * w * w}};
        bins[n].force = {{6 * height * left * left, -12 * height * left * w, 6 * height * w * w, 0}};
    }
    return terms.tabulate(TABLE_START, cutoff * cutoff, bins);
}

void RandomSystem::part_types()
{
    meet.assign(types, std::vector<char>(types, 1));
    couple = meet;
    for (int first = 0; first < types; first++)
        for (int second = first; second < types; second++) {
            const unsigned choice = random() % 4;
            meet[first][second] = meet[second][first] = choice > 0;
            couple[first][second] = couple[second][first] = choice > (terms.is<Screening>() ? 0 : 1);
        }
}

// An atom is bonded to the near images of the atom after it.
void RandomSystem::add_bonds()
{
    const double factors[4] = {0, 0.5, 1, -0.7};
    for (int i = 0; i < own; i++)
        for (size_t j = 0; j < owner.size(); j++) {
            const int lower = std::min(i, owner[j]);
            if (std::abs(i - owner[j]) == 1 && distance(&x[3 * i], &x[3 * j]) < 3.01)
                bonded.push_back({i, static_cast<int>(j), factors[lower % 4], factors[lower / 4 % 4]});
        }
}

void RandomSystem::shake(double distance)
{
    std::vector<double> moves(3 * own);
    for (double &move : moves)
        move = uniform(-distance, distance);
    for (size_t i = 0; i < x.size(); i++)
        x[i] += moves[3 * owner[i / 3] + i % 3];
    for (size_t i = 0; i < charge_x.size(); i++)
        charge_x[i] += moves[3 * owner[i / 3] + i % 3];
}

void RandomSystem::displace_charges(double distance)
{
    std::vector<double> moves(3 * own);
    for (size_t i = 0; i < moves.size(); i++)
        moves[i] = type[i / 3] == 0 ? uniform(-distance, distance) : 0;
    charge_x = x;
    for (size_t i = 0; i < x.size(); i++)
        charge_x[i] += moves[3 * owner[i / 3] + i % 3];
}

Atoms RandomSystem::atoms() const
{
    const auto *places = reinterpret_cast<const Vector3 *>(x.data());
    const auto *of_charges = charge_x.empty() ? places : reinterpret_cast<const Vector3 *>(charge_x.data());
    return {places, of_charges, has_charges ? q.data() : nullptr, type.data(), own, static_cast<int>(owner.size())};
}

Topology RandomSystem::topology(Topology::Sharing sharing) const
{
    Topology result;
    result.sharing = sharing;
    result.meet = meet;
    result.couple = couple;
    for (size_t i = 0; i < owner.size(); i++) {
        result.takes_part.push_back(static_cast<int>(i) < own || is_upper[i] || sharing != Topology::ONE_RANK);
        if (excluded_type >= 0)
            result.suspects.push_back(type[i] == excluded_type);
    }
    result.excluded = [this](int i, int j) { return type[i] == excluded_type && type[j] == excluded_type; };
    for (const Bonded &pair : bonded)
        if (pair.second > pair.first && result.takes_part[pair.second] && !result.excluded(pair.first, pair.second))
            result.bonded.push_back(pair);
    return result;
}

double RandomSystem::form_energy(int first, int second, double r) const
{
    const double *p = terms.row(first, second) + 1, outer = std::sqrt(p[-1]), inner = INNER_SHARE * outer;
    const double twelve_six = p[0] / 12 * std::pow(r, -12) - p[1] / 6 * std::pow(r, -6);
    switch (terms.form) {
    case FormIndex<LennardJones>::VALUE:
        return twelve_six - p[2];
    case FormIndex<NineSix>::VALUE:
        return p[0] / 9 * std::pow(r, -9) - p[1] / 6 * std::pow(r, -6) - p[2];
    case FormIndex<SwitchedEnergy>::VALUE:
        return twelve_six * charmm_switch(r, inner, outer);
    case FormIndex<SwitchedForce>::VALUE:
        return p[0] / 12 * force_switched(r, 12, inner, outer) - p[1] / 6 * force_switched(r, 6, inner, outer);
    case FormIndex<Morse>::VALUE:
        return p[0] * p[2] * std::exp(-2 * p[1] * r) - p[0] * std::exp(-p[1] * r) - p[3];
    case FormIndex<MixedPowers>::VALUE:
        return p[0] / 12 * std::pow(r, -12) + p[1] / 9 * std::pow(r, -9) - p[2] / 6 * std::pow(r, -6) -
            p[3] / 5 * std::pow(r, -5) - p[4] / 4 * std::pow(r, -4) - p[5];
    case FormIndex<Tabulated>::VALUE:
        return table_height(first, second) * std::pow(TABLE_END - r * r, 3);
    case FormIndex<Screening>::VALUE:
        return -p[0] * (1 + p[1] * r / 2) * std::exp(-p[1] * r) / r;
    default:
        return p[0] * std::exp(-p[1] * r) - p[2] / 6 * std::pow(r, -6) + p[3] / 8 * std::pow(r, -8) - p[4];
    }
}

double RandomSystem::form_force(int first, int second, double r) const
{
    const double *p = terms.row(first, second) + 1, outer = std::sqrt(p[-1]), step = 1e-6;
    if (terms.form == FormIndex<SwitchedForce>::VALUE)
        return (p[0] * std::pow(r, -13) - p[1] * std::pow(r, -7)) * charmm_switch(r, INNER_SHARE * outer, outer);
    return (form_energy(first, second, r - step) - form_energy(first, second, r + step)) / (2 * step);
}

// Each own atom sums over all others and all images, and takes half of each pair's energy and virial.
RandomSystem::Sums RandomSystem::direct_sum() const
{
    std::map<std::pair<int, int>, Bonded> weakened;
    for (const Bonded &pair : bonded)
        weakened[{pair.first, pair.second}] = pair;
    Sums sums;
    sums.force.resize(3 * own);
    sums.atom_energy.resize(own);
    sums.atom_virial.resize(6 * own);
    sums.on_charges.resize(3 * own);
    for (int i = 0; i < own; i++)
        for (int j = 0; j < static_cast<int>(owner.size()); j++) {
            if (i == j || distance(&x[3 * i], &x[3 * j]) > 4 || (type[i] == excluded_type && type[j] == excluded_type))
                continue;
            if (!meet.empty() && !meet[type[i]][type[j]])
                continue;
            const auto found = weakened.find({i, j});
            add_pair(sums, i, j, found == weakened.end() ? Bonded{i, j, 1, 1} : found->second);
        }
    return sums;
}

void RandomSystem::add_pair(Sums &sums, int i, int j, const Bonded &factors) const
{
    const auto add = [&](const Vector3 *places, double energy, double force, bool is_beside) {
        const double r = distance(places[i], places[j]);
        const double apart[3] = {places[i][0] - places[j][0], places[i][1] - places[j][1], places[i][2] - places[j][2]};
        sums.atom_energy[i] += energy / 2;
        for (int k = 0; k < 6; k++) {
            const double virial = force / r * apart[k < 3 ? k : k / 5] * apart[k < 3 ? k : k == 3 ? 1 : 2] / 2;
            sums.virial[k] += virial;
            sums.atom_virial[6 * i + k] += virial;
        }
        for (int d = 0; d < 3; d++) {
            sums.force[3 * i + d] += force * apart[d] / r;
            sums.on_charges[3 * i + d] += is_beside ? force * apart[d] / r : 0;
        }
    };
    const Atoms all = atoms();
    const bool scales = terms.form == FormIndex<ScaledCoulomb>::VALUE;
    double r = distance(all.charge_x[i], all.charge_x[j]);
    const bool screens = terms.is<Screening>();
    if (r < coulomb.smooth.cutoff && has_charges && !screens && (couple.empty() || couple[type[i]][type[j]])) {
        const double product = coulomb.constant * q[i] * q[j] * (scales ? terms.row(type[i], type[j])[1] : 1);
        const double energy = product * (factors.coulomb - std::erf(beta * r)) / r;
        const double force = (energy + product * 2 * beta / std::sqrt(M_PI) * std::exp(-beta * beta * r * r)) / r;
        sums.coulomb += energy / 2;
        add(all.charge_x, energy, force, !charge_x.empty());
    }
    r = distance(all.x[i], all.x[j]);
    if (terms.types > 0 && !scales && r * r < terms.row(type[i], type[j])[0]) {
        const double factor = factors.form * (screens ? coulomb.constant * q[i] * q[j] : 1);
        const double taken = screens ? (1 - factors.coulomb) * terms.row(type[i], type[j])[1] / r : 0;
        const double energy = factor * (form_energy(type[i], type[j], r) + taken);
        sums.form += energy / 2;
        add(all.x, energy, factor * (form_force(type[i], type[j], r) + taken / r), false);
    }
}
