// What pppm/meshbasis says of its choices and its errors. Nothing is said while the tuner tries settings.

#ifndef LMP_MESHBASIS_LOG_H
#define LMP_MESHBASIS_LOG_H

#include "meshbasis_keywords.h"
#include "meshbasis_roles.h"
#include "meshbasis_solver.h"

#include <set>

namespace LAMMPS_NS {

class MeshbasisLog : protected Pointers {
public:
    MeshbasisLog(LAMMPS *lmp, MeshbasisKeywords &keywords, const meshbasis::Solver &solver)
        : Pointers(lmp), keywords(keywords), solver(solver)
    {
    }

    void say(const std::string &line) const;

    // Only the first warning on a topic is given. Without one, the text is the topic.
    void warn_once(const std::string &text, const std::string &topic = "");

    // As in "a relative force error of 2e-05 and a stress error of 3".
    std::string in_words(const meshbasis::Errors &) const;

    void tell_choice(const meshbasis::System &) const;
    void tell_errors(const meshbasis::System &, const meshbasis::Errors &) const;

    MeshbasisAccount account(const meshbasis::Errors &) const;

private:
    MeshbasisKeywords &keywords;
    const meshbasis::Solver &solver;
    std::set<std::string> topics;
};

}

#endif
