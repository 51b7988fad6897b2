#include "frame.h"

#include "refusal.h"

#include <algorithm>
#include <cmath>

using namespace meshbasis;

namespace {

// Products of such lengths stay within a double's range.
constexpr double SHORTEST_EDGE = 1e-50, LONGEST_EDGE = 1e50;

// The least volume, over that of a box with edges of the same lengths.
constexpr double FLAT = 1e-8;

// An edge gives way only to one whose square is this much less, so that a cell which wobbles keeps its mesh.
constexpr double WORTHWHILE = 0.87;

// A reduction takes a few dozen moves at most. This ends one that rounding has sent round in a circle.
constexpr int MOST_MOVES = 1000;

// Threads share out the last edge, which gives way to one whose square is this much more.
constexpr double FAR_LONGER = 1.7;

Triple less(const Triple &a, double times, const Triple &b)
{
    return {{a[0] - times * b[0], a[1] - times * b[1], a[2] - times * b[2]}};
}

double length(const Triple &a)
{
    return std::sqrt(dot(a, a));
}

void check(const std::array<Triple, 3> &edges)
{
    for (int n = 0; n < 9; n++)
        if (!std::isfinite(edges[n / 3][n % 3]))
            refuse("the cell's edge ", n / 3, " is not finite");
    const Triple &a = edges[0], &b = edges[1], &c = edges[2];
    for (const Triple &edge : edges)
        if (length(edge) != 0 && !(length(edge) > SHORTEST_EDGE && length(edge) < LONGEST_EDGE))
            refuse("an edge of the cell is not between ", SHORTEST_EDGE, " and ", LONGEST_EDGE, " long");
    const double volume = dot(a, {{b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]}});
    if (!(std::abs(volume) > FLAT * length(a) * length(b) * length(c)))
        refuse("the cell is flat: its three edges enclose no volume");
}

}

bool Frame::follow(const double given[9])
{
    Rows theirs;
    for (int n = 0; n < 9; n++)
        theirs[n / 3][n % 3] = given[n];
    check(theirs);
    const Rows before = sums;
    int moves = 0;
    // Each round starts from the caller's own edges, so that rounding errors do not pile up.
    do {
        for (int n = 0; n < 9; n++)
            edges[n / 3][n % 3] = dot(sums[n / 3], {{theirs[0][n % 3], theirs[1][n % 3], theirs[2][n % 3]}});
    } while (++moves <= MOST_MOVES && shorten_an_edge());
    for (int axis = 0; axis < 2; axis++)
        if (dot(edges[axis], edges[axis]) > FAR_LONGER * dot(edges[2], edges[2])) {
            std::swap(edges[axis], edges[2]);
            std::swap(sums[axis], sums[2]);
        }
    turn();
    return sums == before;
}

// These are the moves of Minkowski's reduction: a multiple of one other edge, or one each of both.
bool Frame::shorten_an_edge()
{
    for (int axis = 0; axis < 3; axis++) {
        const int j = (axis + 1) % 3, k = (axis + 2) % 3;
        const auto along = [&](int n) { return std::round(dot(edges[axis], edges[n]) / dot(edges[n], edges[n])); };
        const double moves[6][2] = {{along(j), 0}, {0, along(k)}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
        for (const double *move : moves) {
            const Triple tried = less(less(edges[axis], move[0], edges[j]), move[1], edges[k]);
            if (dot(tried, tried) < WORTHWHILE * dot(edges[axis], edges[axis])) {
                sums[axis] = less(less(sums[axis], move[0], sums[j]), move[1], sums[k]);
                return true;
            }
        }
    }
    return false;
}

void Frame::set_unit(double given)
{
    length_unit = given;
    turn();
}

// This is Gram and Schmidt's method. A left-handed cell is mirrored, which changes no distance.
void Frame::turn()
{
    for (int axis = 0; axis < 3; axis++) {
        Triple rest = edges[axis];
        for (int earlier = 0; earlier < axis; earlier++)
            rest = less(rest, dot(rest, axes[earlier]), axes[earlier]);
        for (int d = 0; d < 3; d++) {
            axes[axis][d] = rest[d] / length(rest);
            inward[axis][d] = axes[axis][d] / length_unit;
        }
    }
    const auto part = [&](int edge, int axis) { return dot(edges[edge], inward[axis]); };
    turned = Cell(part(0, 0), part(1, 1), part(2, 2), part(1, 0), part(2, 0), part(2, 1));
}

// Rounding finds the nearest image unless the vector is over half a width long. Then every image that could be nearer
// is tried, which takes few steps along each axis because the edges form a triangular matrix.
Image Frame::shortening(Triple &apart) const
{
    const double(*e)[3] = turned.edges;
    const auto less_edges = [&](const Triple &from, double times, int axis) {
        return less(from, times, {{e[axis][0], e[axis][1], e[axis][2]}});
    };
    const Triple given = apart;
    Image best;
    for (int axis = 2; axis >= 0; axis--) {
        best[axis] = static_cast<int>(-std::lround(apart[axis] / e[axis][axis]));
        apart = less_edges(apart, -best[axis], axis);
    }
    const double most = length(apart);
    if (2 * most <= std::min({e[0][0], e[1][1], e[2][2]}))
        return best;
    const auto first = [&](const Triple &v, int axis) { return std::ceil((v[axis] - most) / e[axis][axis]); };
    for (double k = first(given, 2); k * e[2][2] <= given[2] + most; k++) {
        const Triple in_layer = less_edges(given, k, 2);
        for (double j = first(in_layer, 1); j * e[1][1] <= in_layer[1] + most; j++) {
            const Triple in_row = less_edges(in_layer, j, 1);
            const double i = std::round(in_row[0] / e[0][0]);
            const Triple tried = less_edges(in_row, i, 0);
            if (dot(tried, tried) < dot(apart, apart)) {
                apart = tried;
                best = {{static_cast<int>(-i), static_cast<int>(-j), static_cast<int>(-k)}};
            }
        }
    }
    return best;
}
