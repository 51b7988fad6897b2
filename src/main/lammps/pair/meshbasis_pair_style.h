// Turns a stock pair style into one with the vector loop. All else stays the stock style's own.

#ifndef LMP_MESHBASIS_PAIR_STYLE_H
#define LMP_MESHBASIS_PAIR_STYLE_H

#include "atom.h"
#include "fix_meshbasis.h"
#include "meshbasis_pair_loop.h"

#include <cmath>

namespace LAMMPS_NS {

// Described derives from the stock style, names its Form, and has describe(terms, i, j) set its row for two types.
template <class Described> class PairMeshbasis : public Described, public MeshbasisHasLoop {
public:
    explicit PairMeshbasis(LAMMPS *lmp)
        : Described(lmp), loop(lmp, *this,
                              {[this](const MeshbasisTypePairs &acts) { return terms(acts); },
                                  [this] { Described::compute(ENERGY_GLOBAL, VIRIAL_PAIR); }})
    {
    }

    MeshbasisPairLoop &vector_loop() override
    {
        return loop;
    }

    void settings(int narg, char **arg) override
    {
        Described::settings(narg, arg);
        loop.read_name();
    }

    void read_restart_settings(FILE *file) override
    {
        Described::read_restart_settings(file);
        loop.read_name();
    }

    void init_style() override
    {
        Described::init_style();
        loop.init(this->g_ewald, this->cut_coul);
        FixMeshbasis::join_init(this->lmp);
    }

    double init_one(int i, int j) override
    {
        loop.init_one(i, j);
        return Described::init_one(i, j);
    }

    void compute(int eflag, int vflag) override
    {
        if (!loop.takes_over())
            return Described::compute(eflag, vflag);
        this->ev_init(eflag, vflag);
        loop.compute(this->eflag_either);
        if (this->vflag_fdotr)
            this->virial_fdotr_compute();
    }

    // Without inner levels, rRESPA's outer one is the whole style.
    void compute_outer(int eflag, int vflag) override
    {
        loop.takes_over() ? compute(eflag, vflag) : Described::compute_outer(eflag, vflag);
    }

    double memory_usage() override
    {
        return Described::memory_usage() + loop.bytes();
    }

private:
    MeshbasisPairLoop loop;

    meshbasis::Terms terms(const MeshbasisTypePairs &acts) const
    {
        const int types = this->atom->ntypes;
        meshbasis::Terms all = meshbasis::Terms::of<typename Described::Form>(types + 1);
        for (int i = 1; i <= types; i++)
            for (int j = i; j <= types; j++)
                if (acts[i][j])
                    this->describe(all, i, j);
        return all;
    }
};

// The styles whose force is lj1 / r^n - lj2 / r^6, over r, with a cutoff for each pair of types.
template <class Stock, class PowerLaw> struct MeshbasisPowerLaw : Stock {
    using Stock::Stock;
    using Form = PowerLaw;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        terms.set(i, j, this->cut_ljsq[i][j], {this->lj1[i][j], this->lj2[i][j], this->offset[i][j]});
    }
};

}

#endif
