// The pair style table, which joins the vector loop of a long-range part of its hybrid style.

#ifdef PAIR_CLASS
// clang-format off
PairStyle(table/meshbasis,PairTableMeshbasis);
// clang-format on
#else

#ifndef LMP_PAIR_TABLE_MESHBASIS_H
#define LMP_PAIR_TABLE_MESHBASIS_H

#include "meshbasis_descriptions.h"

#include "pair_table.h"

namespace LAMMPS_NS {

// The loop has the stock style's own bins and its own curve in each, so it makes no approximation of its own.
class MeshbasisTable : public MeshbasisDescribed<PairTable, meshbasis::Tabulated> {
public:
    using MeshbasisDescribed::MeshbasisDescribed;

    std::string prepare(meshbasis::Terms &)
    {
        parameters.assign(ntables, {});
        return meshbasis_host::is_long_range(*this)
            ? "the table holds a share of Coulomb's law. Use coul/long beside it"
            : tabstyle == BITMAP ? "the table is a bitmap. Use linear"
            : (tablength + 1.0) * ntables >= meshbasis::Terms::MOST_BINS
            ? "the tables have over 4 million points. Use fewer"
            : "";
    }

    void describe(meshbasis::Terms &terms, int i, int j)
    {
        const Table &table = tables[tabindex[i][j]];
        std::vector<double> &own = parameters[tabindex[i][j]];
        if (own.empty()) {
            std::vector<meshbasis::Terms::Bin> bins(tablength - 1);
            for (int n = 0; n < tablength - 1; n++)
                bins[n] = {cubic(table, table.f, table.f2, n), cubic(table, table.e, table.e2, n)};
            own = terms.tabulate(table.innersq, table.cut * table.cut, bins);
        }
        terms.set(i, j, cutsq[i][j], own);
    }

private:
    std::vector<std::vector<double>> parameters; // of each table that the present terms have

    // A spline has its second derivatives at the bins' edges (Press et al., Numerical Recipes, section 3.3).
    std::array<double, 4> cubic(const Table &table, const double *values, const double *bends, int n) const
    {
        const double rise = tabstyle == LOOKUP ? 0 : values[n + 1] - values[n];
        const double left = tabstyle == SPLINE ? bends[n] * table.deltasq6 : 0;
        const double right = tabstyle == SPLINE ? bends[n + 1] * table.deltasq6 : 0;
        return {{values[n], rise - 2 * left - right, 3 * left, right - left}};
    }
};

using PairTableMeshbasis = PairMeshbasis<MeshbasisTable>;

}

#endif
#endif
