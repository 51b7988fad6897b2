#include "meshbasis_verdict.h"

#include "comm.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "meshbasis_known_styles.h"
#include "meshbasis_pair_loop.h"
#include "meshbasis_roles.h"
#include "pair.h"

#include <algorithm>
#include <vector>

using namespace LAMMPS_NS;

namespace {

// The statements come first, and then the advice that each had in a second sentence.
class Line {
public:
    void add(const std::string &remark)
    {
        const size_t end = std::min(remark.find(". "), remark.size());
        statements += "; " + remark.substr(0, end);
        if (advice.find(remark.substr(end)) == std::string::npos)
            advice += remark.substr(end);
    }

    std::string after(const std::string &summary) const
    {
        return "Meshbasis: " + summary + statements + advice + '\n';
    }

private:
    std::string statements, advice;
};

// Why a style is the stock one, where no style of ours has turned it down.
template <class Map> std::string why_stock(const std::string &style, const Map &styles, const std::string &otherwise)
{
    const std::string plain = meshbasis_plain_style(style);
    return !styles.count(plain + "/meshbasis") ? otherwise
        : plain == style ? "the suffix did not apply when " + style + " was given. Give it with the suffix on"
                         : style + " has another suffix. Write " + plain + ", and put meshbasis first in -sf hybrid";
}

MeshbasisAccount mesh_account(const Force &force)
{
    if (const auto *ours = dynamic_cast<MeshbasisRunHooks *>(force.kspace))
        return ours->account();
    if (!force.kspace)
        return {false, "no k-space style", "there is no k-space style, and only long-range Coulomb sums are sped up"};
    const std::string style = force.kspace_style;
    const std::string advice = style == "pppm/stagger" ? ". Use pppm"
        : force.kspace->msmflag                        ? ". In a periodic box, use pppm and a pair style with coul/long"
                                                       : "";
    return {false, "stock " + style,
        "kspace_style " + style + " stays stock's, because " +
            why_stock(style, *force.kspace_map, "only ewald, pppm, pppm/cg and pppm/tip4p are replaced" + advice)};
}

}

void LAMMPS_NS::meshbasis_log_verdict(LAMMPS *lmp)
{
    if (lmp->comm->me != 0)
        return;
    const MeshbasisAccount mesh = mesh_account(*lmp->force);
    Line line;
    line.add(mesh.remark);
    const std::vector<meshbasis_host::Part> parts = meshbasis_host::parts(lmp);
    std::string loops, last;
    for (const meshbasis_host::Part &part : parts) {
        const MeshbasisPairLoop *loop = MeshbasisPairLoop::owned_by(part.pair);
        const std::string of_part = parts.size() > 1 ? " for " + part.style : "";
        const std::string cause = loop ? loop->obstacle()
                                       : why_stock(part.style, *lmp->force->pair_map,
                                             (of_part.empty() ? part.style : "it") + " has no vector loop");
        if (!cause.empty()) {
            line.add("the stock pair loop runs" + of_part + ", because " + cause);
            continue;
        }
        loops += loop->description() == last ? " and " + part.style : ", " + loop->description() + of_part;
        last = loop->description();
        if (loop->has_soft_pairs())
            line.add("the stock loop" + of_part + " sums the soft pairs");
    }
    if (lmp->comm->nthreads > 1 && (mesh.is_ours || !loops.empty()))
        line.add(fmt::format(
            "what is ours takes 1 of a rank's {} threads. Run more ranks with one thread each", lmp->comm->nthreads));
    utils::logmesg(lmp,
        line.after(!loops.empty() ? mesh.mesh + loops
                : mesh.is_ours    ? mesh.mesh + ", the stock pair loop"
                                  : "nothing is sped up"));
}
