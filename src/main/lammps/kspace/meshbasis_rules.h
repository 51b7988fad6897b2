// Decides what an input allows pppm/meshbasis to do.

#ifndef LMP_MESHBASIS_RULES_H
#define LMP_MESHBASIS_RULES_H

#include "meshbasis_dependents.h"
#include "meshbasis_log.h"
#include "meshbasis_short_half.h"

namespace LAMMPS_NS {

struct MeshbasisRuling {
    // What keeps the style from running, in words that follow its name, or nothing. Under the suffix a stock solver
    // then takes its place.
    std::string obstacle;

    // Something has taken g_ewald, and would not notice a new one.
    bool holds_beta;
};

// All ranks must make each call.
class MeshbasisRules : protected Pointers {
public:
    MeshbasisRules(LAMMPS *lmp, MeshbasisKeywords &keywords, MeshbasisShortHalf &short_half, MeshbasisLog &log)
        : Pointers(lmp), keywords(keywords), short_half(short_half), log(log), dependents(lmp)
    {
    }

    // The style must have summed the charges, if the atoms have any.
    MeshbasisRuling at_init(const MeshbasisStart &);

    // For the system as it is now. It is cheap enough for each step.
    MeshbasisRuling before_forces(const meshbasis::System &);

    // The stock style's G vector, or 0 for as long as nothing has needed it. Soft cores depend on it, and so does the
    // term that the stock virial lacks for a net charge.
    double stock_beta() const
    {
        return beta;
    }

private:
    MeshbasisKeywords &keywords;
    MeshbasisShortHalf &short_half;
    MeshbasisLog &log;
    MeshbasisDependents dependents;
    MeshbasisStart start = {};
    double beta = 0;
    bool is_beta_exact = false;

    std::string unsupported() const;
    MeshbasisRuling on(const MeshbasisDependents::Found &, double net_charge, double squared_charges);
    std::string find_beta(bool is_exact);
    std::string follow_net_charge(double net_charge, double squared_charges);
    bool does_background_matter(double net_charge, double squared_charges) const;
    std::string small_charges() const;
};

}

#endif
