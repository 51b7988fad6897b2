#include "meshbasis_keywords.h"

#include "comm.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "modify.h"

#include <algorithm>
#include <cstdlib>

using namespace LAMMPS_NS;
using meshbasis_host::NOT_GIVEN;

namespace {

constexpr int MOST_SIDE = 16383; // pppm's own limit

bool box_may_change(const Modify &modify)
{
    return std::any_of(modify.fix, modify.fix + modify.nfix,
        [](const Fix *fix) { return fix->box_change & (Fix::BOX_CHANGE_SIZE | Fix::BOX_CHANGE_SHAPE); });
}

}

void MeshbasisKeywords::read(int count, char **arguments)
{
    const std::string usage =
        "Usage: kspace_style pppm/meshbasis ACCURACY [SOURCE] [split gaussian|optimal] [model NAME] "
        "[cutoff DISTANCE] [precision auto|double], where SOURCE is the service's URL or a table file";
    const std::string name = force->kspace_style;
    stock.name = name == "ewald/meshbasis" || name == "pppm/cg/meshbasis" ? name.substr(0, name.rfind('/')) : "pppm";
    const bool is_pppm = stock.name == "pppm";
    by_suffix =
        !is_pppm || (meshbasis_host::is_suffix_on(lmp) && !meshbasis_host::names_meshbasis(lmp, "kspace_style"));
    if (count < 1 && is_pppm)
        error->all(FLERR, usage);
    const int of_stock = is_pppm ? 1 : count - (count > 2 && arguments[count - 2] == std::string("precision") ? 2 : 0);
    stock.arguments.assign(arguments, arguments + of_stock);
    const MeshbasisStockSolver::Arguments given = MeshbasisStockSolver::read(lmp, stock);
    style.accuracy_relative = given.accuracy;
    small_charge = given.small_charge;
    const bool has_source = !by_suffix && count % 2 == 0;
    for (int i = has_source ? 2 : of_stock; i + 1 < count; i += 2) {
        const std::string keyword = arguments[i], value = arguments[i + 1];
        if (keyword == "precision" && (value == "auto" || value == "double"))
            allows_single = value == "auto";
        else if (by_suffix)
            continue; // So does pppm.
        else if (keyword == "split" && (value == "gaussian" || value == "optimal"))
            split = value;
        else if (keyword == "model")
            model = value;
        else if (keyword == "cutoff" && utils::numeric(FLERR, arguments[i + 1], false, lmp) > 0)
            cutoff = utils::numeric(FLERR, arguments[i + 1], false, lmp);
        else
            error->all(FLERR, "pppm/meshbasis does not know '{} {}'. {}", keyword, value, usage);
    }
    if (split.empty() && !has_source)
        split = "optimal";
    source.open(has_source ? arguments[1] : "", model, by_suffix);
    chooses_all =
        (by_suffix || meshbasis_host::is_suffix_on(lmp)) && !has_source && model.empty() && split == "optimal";
    if (chooses_all)
        style.order = style.differentiation_flag = NOT_GIVEN;
    read_environment();
}

// Not every launcher of MPI passes the environment on to all ranks.
void MeshbasisKeywords::read_environment()
{
    const char *given = comm->me == 0 ? std::getenv("MESHBASIS_WHOLE_MESH") : nullptr;
    if (given && *given) {
        char *end;
        most_whole_points = std::strtod(given, &end);
        if (*end || !(most_whole_points >= 0))
            error->one(FLERR, "MESHBASIS_WHOLE_MESH is '{}', which is no number of points", given);
    }
    MPI_Bcast(&most_whole_points, 1, MPI_DOUBLE, 0, world);
}

bool MeshbasisKeywords::is_optimal()
{
    const bool is_file_of_pairs = source.is_file_of_pairs();
    if (is_file_of_pairs && split == "gaussian")
        error->all(FLERR, "pppm/meshbasis: {} holds pairs, which need split optimal", source.name());
    return is_file_of_pairs || split == "optimal";
}

bool MeshbasisKeywords::may_shorten_reach() const
{
    return chooses_all && cutoff == 0 && !meshbasis_host::Modified(style).has_mesh;
}

meshbasis::Request MeshbasisKeywords::request(double cutoff_of_pairs)
{
    const meshbasis_host::Modified modified(style);
    meshbasis::Request request;
    request.accuracy = style.accuracy;
    request.unit_force = style.two_charge_force;
    request.cutoff = cutoff > 0 ? cutoff : cutoff_of_pairs;
    request.ghost_range = std::max(cutoff, cutoff_of_pairs);
    request.is_optimal = is_optimal();
    // A given mesh is meant for the usual order and diff.
    if (style.order != NOT_GIVEN || modified.has_mesh)
        request.order = style.order == NOT_GIVEN ? meshbasis_host::USUAL_ORDER : style.order;
    if (style.differentiation_flag != NOT_GIVEN || modified.has_mesh)
        request.scheme = style.differentiation_flag == 1 ? MESHBASIS_AD : MESHBASIS_IK;
    if (modified.has_mesh)
        request.mesh = {style.nx_pppm, style.ny_pppm, style.nz_pppm};
    if (*std::max_element(request.mesh.begin(), request.mesh.end()) > MOST_SIDE)
        error->all(FLERR, "pppm/meshbasis: the mesh is too large");
    request.beta = modified.has_beta ? style.g_ewald : 0;
    request.cell_may_change = box_may_change(*modify);
    request.filled_share = 1 / style.slab_volfactor;
    request.most_whole_points = most_whole_points;
    return request;
}

// A new kspace_style line forgets every kspace_modify before it, so the lines repeat those that matter.
std::string MeshbasisKeywords::lines() const
{
    const meshbasis_host::Modified modified(style);
    const std::string &given = source.argument();
    const std::string quoted = given.empty()              ? ""
        : given.find_first_of(" #$") == std::string::npos ? " " + given
                                                          : " \"" + given + '"';
    std::string others = fmt::format("order {} diff {}", style.order, style.differentiation_flag ? "ad" : "ik");
    if (style.accuracy_absolute >= 0)
        others += fmt::format(" force {}", style.accuracy_absolute);
    if (style.slabflag)
        others += fmt::format(" slab {}", style.slab_volfactor);
    if (!modified.allows_overlap)
        others += fmt::format(" overlap no minorder {}", modified.least_order);
    others += (style.collective_flag ? " collective yes" : "") + modified.communication +
        (style.fftbench ? " fftbench yes" : "") + (style.compute_flag ? "" : " compute no");
    return fmt::format("kspace_style {} {}{} split optimal{} cutoff {}{}\nkspace_modify {}\n",
        stock.name == "pppm" ? force->kspace_style : "pppm/meshbasis", style.accuracy_relative, quoted,
        model.empty() ? "" : " model " + model, cutoff, allows_single ? "" : " precision double", others);
}
