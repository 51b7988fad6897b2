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
    MeshbasisRuling at_init();

    // For the system as it is now. It is cheap enough for each step.
    MeshbasisRuling before_forces(const meshbasis::System &);

private:
    MeshbasisKeywords &keywords;
    MeshbasisShortHalf &short_half;
    MeshbasisLog &log;
    MeshbasisDependents dependents;
    double stock_beta = 0; // about what pppm would have in this run, or 0 until that is needed

    std::string unsupported() const;
    MeshbasisRuling on(const MeshbasisDependents::Found &, double net_charge, double squared_charges);
    std::string needs_erfc_for(double net_charge, double squared_charges);
};

}

#endif
