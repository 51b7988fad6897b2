// How the coefficients of stock styles of several packages become the parameters of the core's forms.

#ifndef LMP_MESHBASIS_DESCRIPTIONS_H
#define LMP_MESHBASIS_DESCRIPTIONS_H

#include "meshbasis_pair_style.h"

#include <cmath>

namespace LAMMPS_NS {

// A style with Coulomb's law keeps its form's cutoffs apart from the whole style's.
template <class Stock> struct MeshbasisBesideCoulomb : Stock {
    using Stock::Stock;

    double form_squared(int i, int j) const
    {
        return this->cut_ljsq[i][j];
    }
};

template <class Stock> struct MeshbasisWithoutCoulomb : Stock {
    using Stock::Stock;

    double form_squared(int i, int j) const
    {
        return this->cutsq[i][j];
    }
};

// The styles whose force is lj1 / r^n - lj2 / r^6, over r.
template <class Stock, class Form> struct MeshbasisPowerLaw : MeshbasisDescribed<Stock, Form> {
    using MeshbasisDescribed<Stock, Form>::MeshbasisDescribed;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        terms.set(i, j, this->form_squared(i, j), {this->lj1[i][j], this->lj2[i][j], this->offset[i][j]});
    }
};

template <class Stock> struct MeshbasisBorn : MeshbasisDescribed<Stock, meshbasis::Exponential> {
    using MeshbasisDescribed<Stock, meshbasis::Exponential>::MeshbasisDescribed;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        const double height = this->a[i][j], decay = height == 0 ? 0 : this->rhoinv[i][j];
        terms.set(i, j, this->form_squared(i, j),
            {height * std::exp(this->sigma[i][j] * decay), decay, this->born2[i][j], this->born3[i][j],
                this->offset[i][j]});
    }
};

template <class Stock> struct MeshbasisBuck : MeshbasisDescribed<Stock, meshbasis::Exponential> {
    using MeshbasisDescribed<Stock, meshbasis::Exponential>::MeshbasisDescribed;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        const double height = this->a[i][j], decay = height == 0 ? 0 : this->rhoinv[i][j];
        terms.set(i, j, this->form_squared(i, j), {height, decay, this->buck2[i][j], 0, this->offset[i][j]});
    }
};

template <class Stock> struct MeshbasisScaledCoulomb : MeshbasisDescribed<Stock, meshbasis::ScaledCoulomb> {
    using MeshbasisDescribed<Stock, meshbasis::ScaledCoulomb>::MeshbasisDescribed;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        terms.set(i, j, this->cut_coulsq, {this->scale[i][j]});
    }
};

template <class Stock> struct MeshbasisPlainCoulomb : MeshbasisDescribed<Stock, meshbasis::NoForm> {
    using MeshbasisDescribed<Stock, meshbasis::NoForm>::MeshbasisDescribed;

    void describe(meshbasis::Terms &, int, int) const { }
};

// CHARMM's switch has one pair of cutoffs for all types.
template <class Stock, class Form> struct MeshbasisSwitched : MeshbasisDescribed<Stock, Form> {
    using MeshbasisDescribed<Stock, Form>::MeshbasisDescribed;

    std::string prepare(meshbasis::Terms &terms) const
    {
        const double inner = this->cut_lj_innersq, outer = this->cut_ljsq;
        terms.shared = {{1 / (outer - inner), inner / (outer - inner), 1 / (inner * this->cut_lj_inner),
            1 / (outer * this->cut_lj)}};
        return "";
    }

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        terms.set(i, j, this->cut_ljsq, {this->lj1[i][j], this->lj2[i][j]});
    }
};

// A style for cores and shells, or for Drude particles.
template <class Described> struct MeshbasisWithShells : Described {
    using Described::Described;

    static constexpr double SHIFT = 1e-6;
};

template <class Stock>
using MeshbasisTwelveSix = MeshbasisPowerLaw<MeshbasisBesideCoulomb<Stock>, meshbasis::LennardJones>;
template <class Stock> using MeshbasisNineSix = MeshbasisPowerLaw<MeshbasisBesideCoulomb<Stock>, meshbasis::NineSix>;

}

#endif
