#include "meshbasis_trials.h"

#include "error.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "update.h"

using namespace LAMMPS_NS;

MeshbasisSplitTrials::MeshbasisSplitTrials(
    LAMMPS *lmp, MeshbasisKeywords &keywords, meshbasis::Solver &solver, MeshbasisSteering &steering)
    : lmp(lmp), keywords(keywords), solver(solver),
      steering(steering), last{keywords.cutoff, keywords.style.order, keywords.style.differentiation_flag}
{
    if (!keywords.is_optimal())
        lmp->error->all(FLERR, "tune/meshbasis needs kspace_style pppm/meshbasis with split optimal before it");
    if (meshbasis_host::Modified(keywords.style).has_mesh)
        lmp->error->all(FLERR, "tune/meshbasis chooses the mesh itself. Remove kspace_modify mesh");
    keywords.is_on_trial = true;
}

MeshbasisSplitTrials::~MeshbasisSplitTrials()
{
    set(last);
    keywords.is_on_trial = false;
    // Even a run with pre no then sets itself up, with these settings and true forces.
    lmp->update->first_update = 0;
}

bool MeshbasisSplitTrials::may_change_order() const
{
    return !keywords.source.is_file();
}

bool MeshbasisSplitTrials::may_change_cutoff() const
{
    return !keywords.source.fixes_cutoff();
}

MeshbasisSettings MeshbasisSplitTrials::present() const
{
    return {solver.request().cutoff, keywords.style.order, keywords.style.differentiation_flag};
}

bool MeshbasisSplitTrials::apply(const MeshbasisSettings &settings)
{
    set(settings);
    return steering.choose().empty();
}

bool MeshbasisSplitTrials::measure(double &relative_error)
{
    const bool is_reached = steering.settle_trial().empty();
    relative_error = solver.errors().force / solver.request().unit_force;
    return is_reached;
}

void MeshbasisSplitTrials::pretend_dynamics()
{
    steering.steps.pretend_dynamics();
}

// The style is now what these lines make it, and no longer the input's stock one.
std::string MeshbasisSplitTrials::keep(const MeshbasisSettings &settings)
{
    set(last = settings);
    keywords.by_suffix = false;
    const std::string lines = keywords.lines();
    keywords.stock = MeshbasisStockStyle();
    return lines;
}

void MeshbasisSplitTrials::set(const MeshbasisSettings &settings)
{
    keywords.cutoff = settings.cutoff;
    keywords.style.order = settings.order;
    keywords.style.differentiation_flag = settings.differentiation;
    solver.forget();
}
