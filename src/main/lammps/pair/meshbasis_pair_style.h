// Turns a stock pair style into one with the vector loop. All else stays the stock style's own.

#ifndef LMP_MESHBASIS_PAIR_STYLE_H
#define LMP_MESHBASIS_PAIR_STYLE_H

#include "atom.h"
#include "fix_meshbasis.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "meshbasis_pair_loop.h"
#include "meshbasis_roles.h"
#include "meshbasis_swapped.h"

namespace LAMMPS_NS {

// What describes a stock style derives from this. It has describe(terms, i, j) set its row for two types, and hides
// whatever else is not true of it.
template <class Stock, class ItsForm> struct MeshbasisDescribed : Stock {
    using Stock::Stock;
    using Form = ItsForm;

    static constexpr bool HAS_SOFT_CORES = false;
    static constexpr double SHIFT = 0; // that it adds to a distance, so that a shell may sit on its core

    bool is_soft(int, int) const
    {
        return false;
    }

    // Before the rows. It returns what the vector loop cannot take, or nothing.
    std::string prepare(meshbasis::Terms &)
    {
        return "";
    }

    // Adds to the one share that has the rows.
    void complete(std::vector<MeshbasisShare> &) const { }
};

template <class Described> class PairMeshbasis : public Described, public MeshbasisHasLoop {
public:
    explicit PairMeshbasis(LAMMPS *lmp) : Described(lmp), loop(lmp, *this, stock()) { }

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
        KSpace *solver = this->force->kspace;
        const auto *ours = Described::HAS_SOFT_CORES ? dynamic_cast<MeshbasisSoftSplit *>(solver) : nullptr;
        double beta = ours ? ours->beta_of_soft_cores() : 0;
        const MeshbasisSwapped for_soft_cores([&] { std::swap(beta, ours ? solver->g_ewald : beta); });
        Described::init_style();
        loop.init();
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
        const bool wants_moments = this->vflag_fdotr;
        loop.compute_soft(eflag, wants_moments ? vflag & ~VIRIAL_FDOTR : vflag);
        loop.compute(this->eflag_either);
        if (wants_moments)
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

    MeshbasisPairLoop::Stock stock()
    {
        const std::function<bool(int, int)> is_soft = [this](int i, int j) { return this->is_soft(i, j); };
        return {[this](const meshbasis::TypePairs &acts) { return description(acts); },
            Described::HAS_SOFT_CORES ? is_soft : nullptr,
            [this](int eflag, int vflag) { Described::compute(eflag, vflag); }, Described::SHIFT};
    }

    MeshbasisPairLoop::Description description(const meshbasis::TypePairs &acts)
    {
        const int types = this->atom->ntypes;
        meshbasis::Terms terms = meshbasis::Terms::of<typename Described::Form>(types + 1);
        const std::string flaw = this->prepare(terms);
        if (!flaw.empty())
            return {{}, flaw};
        for (int i = 1; i <= types; i++)
            for (int j = i; j <= types; j++)
                if (acts[i][j])
                    this->describe(terms, i, j);
        std::vector<MeshbasisShare> shares = {
            {terms, acts, meshbasis_host::is_long_range(*this) ? acts : meshbasis::TypePairs(), nullptr}};
        this->complete(shares);
        return {shares, ""};
    }
};

}

#endif
