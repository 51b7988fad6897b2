#include "meshbasis_stencil.h"

#include "meshbasis_transform.h"

#include <cmath>
#include <limits>
#include <stdexcept>

using namespace meshbasis;

Weights::Weights(const meshbasis_window &window) : order(window.order), terms(window.columns)
{
    if (window.form != MESHBASIS_POLYNOMIAL || order < LEAST_ORDER || order > MOST_ORDER || terms < 1 ||
        terms > MOST_TERMS)
        throw std::invalid_argument("the mesh needs a polynomial window of order 3 to 7");
    for (int power = 0; power < terms; power++)
        for (int k = 0; k < order; k++)
            powers[power][k] = window.coefficients[(order - 1 - k) * terms + power];
}

template <class Real>
Stencil<Real>::Stencil(const MeshLoopsIn<Real> &loops, const Weights &weights) : loops(loops), order(weights.order)
{
    job.terms = weights.terms;
    for (int power = 0; power < job.terms; power++)
        std::copy_n(weights.powers[power], STENCIL_ROW, job.powers[power]);
}

template <class Real>
void Stencil<Real>::locate(const Charges &charges, double unit, const Cell &cell, const Mesh &mesh)
{
    place_sites(charges, unit, cell, mesh);
    for (int axis = 0; axis < 3; axis++)
        enclose(axis, mesh[axis]);
    // A row's last vector must not reach into the next row, or each store would hold up the next load.
    job.row = own.row = own.block.size[0] + STENCIL_ROW - order;
    job.plane = own.plane = own.row * own.block.size[1];
    if (1.0 * own.plane * own.block.size[2] > std::numeric_limits<int>::max())
        throw std::domain_error("the mesh is too large for one rank");
    values.resize(1, own.plane * own.block.size[2]);
    job.brick = own.values = values[0];
    const int *x = indices[0].data(), *y = indices[1].data(), *z = indices[2].data();
    const int row = static_cast<int>(own.row), plane = static_cast<int>(own.plane), sites = job.sites;
    const Mesh low = own.block.low;
    int *corners = indices[CORNER].data();
    for (int s = 0; s < sites; s++)
        corners[s] = x[s] - low[0] + (y[s] - low[1]) * row + (z[s] - low[2]) * plane;
    job.corners = corners;
}

template <class Real>
void Stencil<Real>::place_sites(const Charges &charges, double unit, const Cell &cell, const Mesh &mesh)
{
    // The last block may start at any multiple of its length, also with no site in it.
    const long room = rounded_up(charges.count + 1, SITE_BLOCK);
    numbers.resize(NUMBERS, room);
    for (std::vector<int> &list : indices)
        list.resize(room);
    PlacingJob<Real> placing = {charges.x, charges.q, charges.count, {}, {}, 1 - 0.5 * order, 1 / unit, 0,
        indices[ATOM].data(), {}, {}, numbers[CHARGES]};
    for (int axis = 0; axis < 3; axis++) {
        placing.corner[axis] = cell.corner[axis];
        for (int d = 0; d < 3; d++)
            placing.per_length[axis][d] = mesh[axis] * cell.reciprocal[axis][d];
        placing.firsts[axis] = indices[axis].data();
        job.offsets[axis] = placing.offsets[axis] = numbers[axis];
        job.gathered[axis] = numbers[GATHERED + axis];
    }
    loops.place(placing);
    if (placing.sites < 0)
        throw std::domain_error("an atom's position is not a finite number, or is far outside the cell");
    job.sites = placing.sites;
    job.charges = placing.charges;
    for (Real *values : job.gathered)
        std::fill(values + job.sites, values + rounded_up(job.sites, SITE_BLOCK), Real());
}

// Sites that reach over more than the mesh are brought back into it.
template <class Real> void Stencil<Real>::enclose(int axis, int size)
{
    int *firsts = indices[axis].data();
    const int sites = job.sites;
    int least = sites > 0 ? firsts[0] : 0, most = least;
    for (int s = 0; s < sites; s++) {
        least = std::min(least, firsts[s]);
        most = std::max(most, firsts[s]);
    }
    if (most - least >= size) {
        const int shift = least - wrapped(least, size);
        const bool is_near = most - least < 2 * size;
        least -= shift;
        for (int s = 0; s < sites && is_near; s++)
            firsts[s] -= shift + (firsts[s] - shift >= least + size ? size : 0);
        for (int s = 0; s < sites && !is_near; s++)
            firsts[s] = least + wrapped(firsts[s] - shift - least, size);
        most = least + size - 1;
    }
    own.block.low[axis] = least;
    own.block.size[axis] = sites > 0 ? most - least + order : 0;
}

template <class Real> void Stencil<Real>::spread()
{
    std::fill_n(own.values, own.plane * own.block.size[2], Real());
    loops.spread[order - LEAST_ORDER](job);
}

template <class Real> void Stencil<Real>::gather_values(int number)
{
    StencilJob<Real> one = job;
    one.gathered[0] = job.gathered[number];
    loops.gather_values[order - LEAST_ORDER](one);
}

template <class Real> void Stencil<Real>::gather_slopes()
{
    loops.gather_slopes[order - LEAST_ORDER](job);
}

template <class Real> const Real *Stencil<Real>::remove_self(const SelfEnergy &self, double *sums)
{
    for (int power = 0; power < job.terms; power++)
        std::copy_n(self.powers[power], 3, job.self_powers[power]);
    loops.remove_self(job, numbers[SELF], sums);
    return numbers[SELF];
}

template <class Real> size_t Stencil<Real>::bytes() const
{
    return numbers.bytes() + values.bytes() + INDICES * indices[0].capacity() * sizeof(int);
}

template class meshbasis::Stencil<float>;
template class meshbasis::Stencil<double>;
