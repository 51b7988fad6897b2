#include "meshbasis_log.h"

#include "comm.h"
#include "force.h"
#include "meshbasis_host.h"
#include "meshbasis_window_choice.h"

using namespace LAMMPS_NS;

void MeshbasisLog::say(const std::string &line) const
{
    if (comm->me == 0 && !keywords.is_on_trial)
        utils::logmesg(lmp, line + '\n');
}

void MeshbasisLog::warn_once(const std::string &text, const std::string &topic)
{
    if (!keywords.is_on_trial && topics.insert(topic.empty() ? text : topic).second)
        meshbasis_host::warn(lmp, "pppm/meshbasis: " + text);
}

std::string MeshbasisLog::in_words(const meshbasis::Errors &errors) const
{
    return fmt::format("a relative force error of {:.3g} and a stress error of {:.3g}",
        errors.force / solver.request().unit_force, errors.stress * force->nktv2p);
}

// The first lines are pppm's, for scripts that read its log.
void MeshbasisLog::tell_choice(const meshbasis::System &system) const
{
    const meshbasis::Request &request = solver.request();
    const meshbasis::Choice &chosen = solver.choice();
    const meshbasis_window &window = chosen.pair.window;
    const char *scheme = window.scheme == MESHBASIS_AD ? "ad" : "ik";
    // A choice that the estimate would not allow was made because the measurement is the better estimate.
    const bool is_coarsened = chosen.limit > request.accuracy && solver.errors().force > 0;
    const double estimate = is_coarsened ? solver.errors().force : chosen.estimate;
    say(fmt::format(
        "PPPM initialization ...\n  G vector (1/distance) = {:.8g}\n  grid = {} {} {}\n  stencil order = {}\n"
        "  estimated absolute RMS force accuracy = {:.8g}\n  estimated relative force accuracy = {:.8g}",
        chosen.beta, chosen.mesh[0], chosen.mesh[1], chosen.mesh[2], window.order, estimate,
        estimate / request.unit_force));
    if (comm->nprocs > 1)
        say(chosen.is_parted ? "  meshbasis parts the mesh among the ranks, on LAMMPS's FFT"
                             : "  meshbasis transforms the whole mesh on each rank");
    if (chosen.is_optimal) {
        say(fmt::format("  meshbasis optimal split: cutoff {:.6g} = {:.6g} mesh cells, diff {}, from {}", chosen.reach,
            chosen.pair.cutoff_cells, scheme, keywords.source.name()));
        return say("  meshbasis moves energy between ecoul and elong, so that only their sum is pppm's");
    }
    const meshbasis::WindowChoice windows = {
        keywords.source.windows(window.order, window.scheme), system.cell, request.cutoff, request.strength(system)};
    say(fmt::format("  meshbasis window: beta*h = {:.6g}, diff {}, from {}\n"
                    "  meshbasis estimated mesh error = {:.6g}, {:.3g} times below the B-spline's",
        window.beta_h, scheme, keywords.source.name(), windows.mesh_error(chosen.mesh, chosen.beta),
        window.bspline / std::hypot(window.aliasing, window.truncation)));
}

void MeshbasisLog::tell_errors(const meshbasis::System &system, const meshbasis::Errors &errors) const
{
    const meshbasis::Request &request = solver.request();
    if (solver.errors().force > 0)
        say(fmt::format(
            "  meshbasis measured RMS force error = {:.4g}, or {:.3g} as a relative accuracy\n"
            "  meshbasis measured stress error = {:.3g}, of {:.3g} allowed; energy error = {:.3g} for each atom",
            errors.force, errors.force / request.unit_force, errors.stress * force->nktv2p,
            request.promise(system).stress() * force->nktv2p, errors.energy));
}

MeshbasisAccount MeshbasisLog::account(const meshbasis::Errors &errors) const
{
    const meshbasis::Request &request = solver.request();
    const meshbasis::Choice &chosen = solver.choice();
    return {true,
        fmt::format("{} on a {}x{}x{} mesh", chosen.is_optimal ? "optimal split" : "erfc and optimal window",
            chosen.mesh[0], chosen.mesh[1], chosen.mesh[2]),
        solver.errors().force > 0 ? fmt::format("measured force error {:.2g} of {:.2g} allowed",
                                        errors.force / request.unit_force, request.accuracy / request.unit_force)
                                  : "error not measured"};
}
