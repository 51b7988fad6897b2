#include "meshbasis_stock_solver.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "meshbasis_host.h"
#include "meshbasis_swapped.h"
#include "neighbor.h"
#include "pppm_cg.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

namespace {

// This is never made. It only names the protected members that the delegates need.
struct Inside : PPPM {
    using PPPM::adjust_gewald;
    using PPPM::alpha;
    using PPPM::cutoff;
    using PPPM::set_grid_global;
    using PPPM::slabcorr;
    using PPPM::triclinic;
    using PPPM::typeH;
    using PPPM::typeO;
    using PPPM::volume;
};

struct Coarse : PPPMCG {
    using PPPMCG::smallq;
};

std::unique_ptr<KSpace> create(LAMMPS *lmp, const std::string &name)
{
    std::unique_ptr<KSpace> solver(lmp->force->kspace_map->at(name)(lmp));
    if (name != "ewald" && !dynamic_cast<PPPM *>(solver.get()))
        lmp->error->all(FLERR, "pppm/meshbasis needs LAMMPS's own {}, which a plugin has replaced", name);
    // The style has given these warnings.
    solver->warn_nonneutral = 2;
    solver->warn_nocharge = 0;
    return solver;
}

void give_arguments(KSpace &solver, std::vector<std::string> arguments)
{
    std::vector<char *> words;
    for (std::string &argument : arguments)
        words.push_back(&argument[0]);
    solver.settings(static_cast<int>(words.size()), words.data());
}

PPPM &as_pppm(const std::unique_ptr<KSpace> &solver)
{
    return static_cast<PPPM &>(*solver);
}

void copy_choice(const KSpace &from, KSpace &to)
{
    for (const auto member : {&KSpace::g_ewald, &KSpace::slab_volfactor, &KSpace::accuracy})
        to.*member = from.*member;
    for (const auto member : {&KSpace::nx_pppm, &KSpace::ny_pppm, &KSpace::nz_pppm})
        to.*member = from.*member;
}

void copy_sums(KSpace &from, KSpace &to)
{
    const meshbasis_host::ChargeSums source(from), target(to);
    target.net = source.net;
    target.squares = source.squares;
    target.scaled_squares = source.scaled_squares;
    target.atoms = source.atoms;
    meshbasis_host::scale(to) = meshbasis_host::scale(from);
}

void swap_with_run(MeshbasisStart &start, LAMMPS *lmp)
{
    Domain &box = *lmp->domain;
    std::swap_ranges(start.low, start.low + 3, box.boxlo);
    std::swap_ranges(start.high, start.high + 3, box.boxhi);
    std::swap(start.xy, box.xy);
    std::swap(start.xz, box.xz);
    std::swap(start.yz, box.yz);
    std::swap(start.atoms, lmp->atom->natoms);
    box.set_global_box();
    box.set_local_box();
}

}

MeshbasisStart MeshbasisStart::now(const LAMMPS *lmp, double squared_charges)
{
    const Domain &box = *lmp->domain;
    MeshbasisStart start = {{}, {}, box.xy, box.xz, box.yz, lmp->atom->natoms, squared_charges};
    std::copy_n(box.boxlo, 3, start.low);
    std::copy_n(box.boxhi, 3, start.high);
    return start;
}

MeshbasisStockSolver::MeshbasisStockSolver(
    LAMMPS *lmp, const MeshbasisStockStyle &stock, KSpace &style, const MeshbasisStart *start)
    : Pointers(lmp), style(style), sites(lmp)
{
    // pppm/tip4p refuses a slab in a tilted cell, or corrects it wrongly.
    const bool stands_in = style.tip4pflag && style.slabflag == 1 && domain->triclinic;
    solver = create(lmp, style.tip4pflag && !stands_in ? "pppm/tip4p" : stock.name);
    give_arguments(*solver, stock.arguments);
    solver->tip4pflag = style.tip4pflag;
    meshbasis_host::copy_settings(style, *solver);
    copy_choice(style, *solver);
    if (start && start->squared_charges > 0 && atom->natoms > 0)
        init_as_at(*start);
    else
        solver->init();
    if (start)
        solver->MESHBASIS_RESET_GRID();
    copy_choice(*solver, style);
    if (stands_in)
        sites.init(*force->pair);
}

// The solver is shown the old box, and charges with the old sum of squares.
void MeshbasisStockSolver::init_as_at(MeshbasisStart start)
{
    std::vector<double> charges(atom->nlocal, std::sqrt(start.squared_charges / atom->natoms));
    double *shown = charges.data();
    const MeshbasisSwapped past([&] {
        swap_with_run(start, lmp);
        std::swap(atom->q, shown);
    });
    solver->init();
}

void MeshbasisStockSolver::setup()
{
    cell = meshbasis_host::cell(lmp, style.slab_volfactor);
    // Ewald's sum chooses its waves anew by the charges.
    copy_sums(style, *solver);
    solver->setup();
}

// Fix deform flips a box, and run pre no follows an init, both without a call of setup().
void MeshbasisStockSolver::follow_style()
{
    if (meshbasis_host::cell(lmp, style.slab_volfactor).strain_from(cell) > 0)
        setup();
    copy_sums(style, *solver);
    sites.find_molecules(false);
}

void MeshbasisStockSolver::compute(int eflag, int vflag)
{
    follow_style();
    sites.displace();
    {
        // pppm/cg finds its charges only in a step with new lists, which a delegate's first need not be.
        int ago = has_computed ? neighbor->ago : 0;
        const MeshbasisSwapped as_if_listed([&] { std::swap(neighbor->ago, ago); });
        solver->compute(eflag, vflag);
    }
    has_computed = true;
    sites.restore();
    if (eflag & ENERGY_GLOBAL)
        style.energy = solver->energy;
    if (vflag & (VIRIAL_PAIR | VIRIAL_FDOTR))
        std::copy_n(solver->virial, 6, style.virial);
    const long count = atom->nlocal + (style.tip4pflag ? atom->nghost : 0);
    if (eflag & ENERGY_ATOM && count > 0) {
        std::copy_n(solver->eatom, count, style.eatom);
        sites.share(style.eatom, 1);
    }
    if (vflag & VIRIAL_ATOM && count > 0) {
        std::copy_n(solver->vatom[0], 6 * count, style.vatom[0]);
        sites.share(style.vatom[0], 6);
    }
}

void MeshbasisStockSolver::compute_group_group(int first, int second, int same)
{
    follow_style();
    sites.displace();
    solver->compute_group_group(first, second, same);
    sites.restore();
    style.e2group = solver->e2group;
    std::copy_n(solver->f2group, 3, style.f2group);
}

MeshbasisStockSolver::Arguments MeshbasisStockSolver::read(LAMMPS *lmp, const MeshbasisStockStyle &stock)
{
    const std::unique_ptr<KSpace> solver = create(lmp, stock.name);
    give_arguments(*solver, stock.arguments);
    const auto *coarse = dynamic_cast<PPPMCG *>(solver.get());
    return {solver->accuracy_relative, coarse ? coarse->*&Coarse::smallq : 0};
}

// The G vector of ewald is the one that pppm begins with, before it has a mesh to adjust it to.
MeshbasisStockSolver::Choice MeshbasisStockSolver::choice(
    LAMMPS *lmp, const MeshbasisStockStyle &stock, KSpace &style, double cutoff, MeshbasisStart start, bool is_exact)
{
    const std::unique_ptr<KSpace> solver = create(lmp, "pppm");
    meshbasis_host::copy_settings(style, *solver);
    copy_choice(style, *solver);
    meshbasis_host::ChargeSums(*solver).scaled_squares = start.squared_charges * lmp->force->qqrd2e;
    solver->differentiation_flag &= is_exact && !lmp->domain->triclinic;
    as_pppm(solver).*&Inside::cutoff = cutoff;
    as_pppm(solver).*&Inside::triclinic = lmp->domain->triclinic;
    if (stock.is_ewald()) {
        solver->nx_pppm = solver->ny_pppm = solver->nz_pppm = 2;
        meshbasis_host::fix_mesh(*solver);
    }
    const MeshbasisSwapped past([&] { swap_with_run(start, lmp); });
    (as_pppm(solver).*&Inside::set_grid_global)();
    if (is_exact && !stock.is_ewald())
        (as_pppm(solver).*&Inside::adjust_gewald)();
    return {{solver->nx_pppm, solver->ny_pppm, solver->nz_pppm}, solver->g_ewald};
}

MeshbasisStockSlab::MeshbasisStockSlab(LAMMPS *lmp, double slab_factor, const MeshbasisTip4p *water)
    : lmp(lmp), solver(create(lmp, water ? "pppm/tip4p" : "pppm"))
{
    solver->slab_volfactor = slab_factor;
    if (water) {
        as_pppm(solver).*&Inside::typeO = water->oxygens();
        as_pppm(solver).*&Inside::typeH = water->hydrogens();
        as_pppm(solver).*&Inside::alpha = 2 * water->hydrogen_weight();
    }
}

double MeshbasisStockSlab::add(const meshbasis::System &system, double *atom_energies)
{
    meshbasis_host::set_coulomb_constant(*solver, lmp->force->qqrd2e);
    meshbasis_host::scale(*solver) = system.constant / lmp->force->qqrd2e;
    meshbasis_host::ChargeSums(*solver).net = system.net_charge;
    as_pppm(solver).*&Inside::volume = system.cell.volume;
    // Each atom's energy is always asked for, so that all ranks make the same sums.
    solver->compute_dummy(ENERGY_GLOBAL | ENERGY_ATOM, 0);
    (as_pppm(solver).*&Inside::slabcorr)();
    for (int i = 0; atom_energies && i < lmp->atom->nlocal; i++)
        atom_energies[i] += solver->eatom[i];
    return solver->energy;
}
