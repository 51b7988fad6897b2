#include "slab.h"

#include "refusal.h"

#include <cmath>

using namespace meshbasis;

namespace {

// This covers the rounding of fractions.
constexpr double MARGIN = 1e-7;

// The caller's atoms are in another order than the sites, so they are fetched this many sites ahead.
constexpr size_t AHEAD = 32;

double charge_of(const Given &given, int atom, double per_unit)
{
    const double charge = given.charges[atom] * per_unit;
    return given.has_probes && std::abs(charge) < Slab::PROBE ? +Slab::PROBE : charge;
}

Image sum(const Image &a, const Image &b)
{
    return {{a[0] + b[0], a[1] + b[1], a[2] + b[2]}};
}

Image opposite(const Image &a)
{
    return {{-a[0], -a[1], -a[2]}};
}

}

bool Slab::is_own(const Ghost &ghost) const
{
    return ghost.place >= first && ghost.place < first + own && (ghost.image[0] | ghost.image[1] | ghost.image[2]) == 0;
}

// Of a pair across a boundary, the atom that comes first in this order has the other as its ghost: by the image along
// the last edge, then by the thread, and then by the image along the other two.
bool Slab::takes(const Ghost &ghost) const
{
    if (scope.sharing != Topology::ONE_RANK)
        return !is_own(ghost);
    const int side = ghost.place < first ? -1 : ghost.place >= first + own;
    const Image &image = ghost.image;
    return (image[2] ? image[2] : side ? side : image[1] ? image[1] : image[0]) > 0;
}

void Slab::find_ghosts()
{
    double margins[3], low = 1, high = 0;
    for (int axis = 0; axis < 3; axis++)
        margins[axis] = (scope.range + scope.skin) / frame.width(axis) + MARGIN;
    for (int place = first; place < first + own; place++) {
        low = std::min(low, sorting[place].fractions[2]);
        high = std::max(high, sorting[place].fractions[2]);
    }
    low -= margins[2];
    high += margins[2];
    const int lowest = scope.sharing == Topology::ONE_RANK ? 0 : static_cast<int>(std::floor(low));
    for (int k = lowest; k <= high; k++) {
        const std::array<int, 2> places = sorting.between(low - k, high - k);
        const size_t earlier = ghosts.size();
        for (int place = places[0]; place < places[1]; place++) {
            const Triple &at = sorting[place].fractions;
            if (at[2] + k < low || at[2] + k > high)
                continue;
            const int from[2] = {-static_cast<int>(at[0] + margins[0]), -static_cast<int>(at[1] + margins[1])};
            const int to[2] = {static_cast<int>(1 + margins[0] - at[0]), static_cast<int>(1 + margins[1] - at[1])};
            for (int i = from[0]; i <= to[0]; i++)
                for (int j = from[1]; j <= to[1]; j++)
                    if (takes({place, {{i, j, k}}}))
                        ghosts.push_back({place, {{i, j, k}}});
        }
        std::inplace_merge(ghosts.begin(), ghosts.begin() + earlier, ghosts.end());
    }
}

// It gives up the skin where a pair could come to have another nearest image, or to coincide.
std::vector<Slab::Bond> Slab::find_bonds(const Given &given, const Exclusions &exclusions)
{
    std::vector<Bond> bonds;
    const double(*edges)[3] = frame.cell().edges;
    const double safe = std::max(0.0, std::min({edges[0][0], edges[1][1], edges[2][2]}) / 2 - scope.skin);
    bool keeps_skin = true;
    for (int site = 0; site < own; site++) {
        const int atom = sorting[first + site].site.atom;
        for (const Exclusions::Partner &partner : exclusions.of(atom)) {
            Ghost ghost = {sorting.place_of(partner.atom), {}};
            // Both atoms must find the same image, even where two are as near.
            const bool is_lower = atom < partner.atom;
            const Triple &here = sorting[first + site].fractions, &there = sorting[ghost.place].fractions;
            Triple apart = frame.vector(is_lower ? difference(there, here) : difference(here, there));
            if (dot(apart, apart) >= safe * safe) {
                const Image image = frame.shortening(apart);
                ghost.image = is_lower ? image : opposite(image);
            }
            const double squared = dot(apart, apart);
            const bool is_bare = partner.scale != 0 &&
                (given.has_probes || (given.charges[atom] != 0 && given.charges[partner.atom] != 0));
            if (is_bare && squared < TOUCHING * TOUCHING)
                refuse("charges ", std::min(atom, partner.atom), " and ", std::max(atom, partner.atom),
                    " coincide, and their scale is not 0");
            keeps_skin &= squared < safe * safe && !(is_bare && squared < scope.skin * scope.skin);
            if (is_own(ghost) ? is_lower : takes(ghost))
                bonds.push_back({site, ghost, partner.scale});
        }
    }
    scope.skin = keeps_skin ? scope.skin : 0;
    return bonds;
}

int Slab::site_of(const Ghost &ghost) const
{
    return is_own(ghost)
        ? ghost.place - first
        : own + static_cast<int>(std::lower_bound(ghosts.begin(), ghosts.end(), ghost) - ghosts.begin());
}

Topology Slab::build(const Given &given, const Exclusions &exclusions, const Scope &wanted)
{
    scope = wanted;
    first = sorting.start(threads.own(), threads.count());
    own = sorting.start(threads.own() + 1, threads.count()) - first;
    ghosts.clear();
    if (scope.range > 0)
        find_ghosts();
    const std::vector<Bond> bonds = find_bonds(given, exclusions);
    // An excluded partner may be beyond the range.
    const size_t near = ghosts.size();
    for (const Bond &bond : bonds)
        if (!is_own(bond.partner) && !std::binary_search(ghosts.begin(), ghosts.begin() + near, bond.partner))
            ghosts.push_back(bond.partner);
    std::sort(ghosts.begin() + near, ghosts.end());
    const auto are_same = [](const Ghost &a, const Ghost &b) { return a.place == b.place && a.image == b.image; };
    ghosts.erase(std::unique(ghosts.begin() + near, ghosts.end(), are_same), ghosts.end());
    std::inplace_merge(ghosts.begin(), ghosts.begin() + near, ghosts.end());

    const size_t all = own + ghosts.size();
    sites.resize(all);
    x.resize(all);
    q.resize(all);
    const double per_unit = 1 / given.charge_unit;
    for (int s = 0; s < static_cast<int>(all); s++) {
        const Ghost ghost = s < own ? Ghost{first + s, {}} : ghosts[s - own];
        const Sorting::Site &in_cell = sorting[ghost.place].site;
        sites[s] = {in_cell.atom, sum(in_cell.image, ghost.image)};
        x[s] = frame.position(given.positions + 3L * in_cell.atom, sites[s].image);
        q[s] = charge_of(given, in_cell.atom, per_unit);
    }
    built_x = x;
    built_cell = frame.cell();

    Topology topology;
    topology.sharing = scope.sharing;
    topology.takes_part.assign(all, 1);
    topology.bonded.reserve(bonds.size());
    for (const Bond &bond : bonds)
        topology.bonded.push_back({bond.site, site_of(bond.partner), bond.scale, 0});
    return topology;
}

// An image that is no ghost comes nearer by the moves of two atoms, and by the change of the edges between them.
double Slab::allowed_move() const
{
    double left = scope.skin;
    for (int axis = 0; axis < 3; axis++) {
        const double *now = frame.cell().edges[axis], *then = built_cell.edges[axis];
        const Triple change = {{now[0] - then[0], now[1] - then[1], now[2] - then[2]}};
        left -= (2 + std::floor((scope.range + scope.skin) / frame.width(axis))) * std::sqrt(dot(change, change));
    }
    return left / 2;
}

// A caller may have put an atom back into its cell, which is no move.
bool Slab::rewrap(const Given &given, size_t s, double allowed)
{
    const Triple jump = frame.fractions(difference(x[s], built_x[s]));
    for (int axis = 0; axis < 3; axis++) {
        if (!(std::abs(jump[axis]) < 1.5))
            return false;
        sites[s].image[axis] -= static_cast<int>(std::lround(jump[axis]));
    }
    x[s] = frame.position(given.positions + 3L * sites[s].atom, sites[s].image);
    const Triple move = difference(x[s], built_x[s]);
    return dot(move, move) <= allowed * allowed;
}

bool Slab::follow(const Given &given)
{
    const double allowed = allowed_move(), per_unit = 1 / given.charge_unit;
    if (allowed < 0)
        return false;
    // The compiler could not tell that a store leaves the frame itself alone.
    const Frame fixed = frame;
    for (size_t s = 0; s < sites.size(); s++) {
        const long coming = sites[std::min(s + AHEAD, sites.size() - 1)].atom;
        __builtin_prefetch(given.positions + 3 * coming);
        __builtin_prefetch(given.charges + coming);
        const Triple now = fixed.position(given.positions + 3L * sites[s].atom, sites[s].image);
        const Triple move = difference(now, built_x[s]);
        const double charge = charge_of(given, sites[s].atom, per_unit);
        x[s] = now;
        // Lists leave out the atoms without a charge, which may well coincide with others.
        if ((charge == 0) != (q[s] == 0) || !(dot(move, move) <= allowed * allowed || rewrap(given, s, allowed)))
            return false;
        q[s] = charge;
    }
    return true;
}

Atoms Slab::atoms() const
{
    const Vector3 *positions = reinterpret_cast<const Vector3 *>(x.data());
    return {positions, positions, q.data(), nullptr, own, static_cast<int>(sites.size())};
}

void Slab::fold(std::vector<double> &values, int width) const
{
    struct Offer {
        const std::vector<Ghost> &ghosts;
        const double *values;
    } const offer = {ghosts, values.data() + 1L * own * width};
    for (const void *shown : threads.show(&offer)) {
        const Offer &theirs = *static_cast<const Offer *>(shown);
        const auto begin = theirs.ghosts.begin(), end = theirs.ghosts.end();
        auto ghost = std::partition_point(begin, end, [&](const Ghost &each) { return each.place < first; });
        for (; ghost != end && ghost->place < first + own; ++ghost)
            for (long k = 0; k < width; k++)
                values[1L * (ghost->place - first) * width + k] += theirs.values[(ghost - begin) * width + k];
    }
    threads.wait();
}
