// The table is for the versions from January 2022 to 4 Jul 2026. A style belongs in it only once its source has been
// searched for every use of force->pair and force->kspace and for every change of a charge, and those have been read.

#include "meshbasis_known_styles.h"

#include <map>
#include <sstream>

using namespace LAMMPS_NS;

namespace {

using Bearing = MeshbasisBearing;

struct Row {
    const char *kind;
    Bearing bearing;
    const char *styles;
};

const Row ROWS[] = {
    // These see the atoms, their whole forces, and what computes give them.
    {"fix", Bearing::INDIFFERENT,
        "DUMMY EVENT/HYPER EVENT/PRD EVENT/TAD GROUP MESHBASIS MINIMIZE OMP READ_RESTART RESPA STORE STORE/ATOM "
        "STORE/GLOBAL STORE/LOCAL accelerate/cos addforce addtorque addtorque/group align/self ave/atom ave/chunk "
        "ave/correlate ave/correlate/long ave/grid ave/histo ave/histo/weight ave/moments ave/time aveforce baoab "
        "brownian brownian/asphere brownian/sphere cmap controller drag efield/lepton ehex electron/stopping "
        "electron/stopping/fit enforce2d evaporate ffl filter/corotate flow/gauss gjf gld gle gravity grem halt heat "
        "hyper/global "
        "hyper/local ilves imd indent langevin langevin/drude lineforce momentum momentum/chunk move neb "
        "nonaffine/displacement nve nve/asphere nve/asphere/noforce nve/limit nve/line nve/noforce nve/sphere "
        "nve/tri nvk oneway orient/bcc orient/eco orient/fcc pafi phonon pimd pimd/nvt pimd/nvt/bosonic planeforce "
        "poems print propel/self qtb rattle recenter restrain rhok rigid rigid/small saed/vtk setforce shake smd "
        "spring spring/chunk spring/rg spring/self store/force store/state temp/berendsen temp/csld temp/csvr "
        "temp/rescale tfmc thermal/conductivity ti/spring tmd ttm ttm/grid ttm/thermal vector viscosity viscous "
        "viscous/sphere wall/colloid wall/ees wall/harmonic wall/harmonic/outside wall/harmonic/returned wall/lepton "
        "wall/lj1043 wall/lj126 wall/lj93 wall/morse wall/piston wall/reflect wall/reflect/stochastic wall/region "
        "wall/region/ees wall/table"},
    // These also tell the k-space style of a new box, or of the ranks' new shares.
    {"fix", Bearing::INDIFFERENT,
        "balance box/relax deform deform/pressure msst nph nph/asphere nph/sphere nphug npt npt/asphere npt/cauchy "
        "npt/sphere nvt nvt/asphere nvt/sllod nvt/sphere pimd/langevin pimd/langevin/bosonic press/berendsen "
        "press/langevin qbmsst rigid/nph rigid/nph/small rigid/npt rigid/npt/small rigid/nve rigid/nve/small "
        "rigid/nvt rigid/nvt/small tgnpt/drude tgnvt/drude"},
    // These change atoms, bonds or coefficients before a step's forces, which is when the input is looked at again.
    {"fix", Bearing::INDIFFERENT,
        "adapt adapt/fep append/atoms bond/break bond/create bond/create/angle bond/react deposit drude "
        "drude/transform/direct drude/transform/inverse property/atom qeq/dynamic qeq/fire qeq/point qeq/shielded "
        "qeq/slater"},
    // These read a pair style's settings, or take both halves together.
    {"fix", Bearing::INDIFFERENT, "colvars dt/reset efield efield/tip4p numdiff plumed ttm/mod wall/flow"},
    {"fix", Bearing::TRIES_CHARGES, "atom/swap charge/regulation gcmc widom"},
    // These call Pair::single(), strain the atoms without the cell, or leave the self energy of their trials stale.
    {"fix", Bearing::DEPENDS, "bond/swap mol/swap neighbor/swap numdiff/virial sgcmc"},
    {"compute", Bearing::INDIFFERENT,
        "ackland/atom adf aggregate/atom angle angle/local angmom/chunk ave/sphere/atom basal/atom bond bond/local "
        "centro/atom chunk/atom chunk/spread/atom cluster/atom cna/atom cnp/atom com com/chunk composition/atom "
        "coord/atom count/type dihedral dihedral/local dipole dipole/chunk dipole/tip4p dipole/tip4p/chunk "
        "displace/atom efield/wolf/atom entropy/atom erotate/asphere erotate/rigid erotate/sphere "
        "erotate/sphere/atom event/displace fragment/atom global/atom gyration gyration/chunk gyration/shape "
        "gyration/shape/chunk heat/flux hexorder/atom improper improper/local inertia/chunk ke ke/atom ke/rigid "
        "momentum msd msd/chunk msd/nongauss omega/chunk orientorder/atom property/atom property/chunk property/grid "
        "property/local ptm/atom rdf reduce reduce/chunk reduce/region rigid/local saed slcsa/atom slice temp "
        "temp/asphere temp/chunk temp/com temp/cs temp/deform temp/drude temp/partial temp/profile temp/ramp "
        "temp/region temp/rotate temp/sphere torque/chunk vacf vacf/chunk vcm/chunk viscosity/cos voronoi/atom xrd"},
    // These take both halves unless their keywords say otherwise, which is asked of each one.
    {"compute", Bearing::INDIFFERENT, "PRESSURE/GREM centroid/stress/atom pe pe/atom pressure stress/atom"},
    {"compute", Bearing::TRIES_CHARGES, "fep"},
    // These call Pair::single(), or read a pair style's own sums.
    {"compute", Bearing::DEPENDS,
        "born/matrix fabric force/tally group/group hbond/local heat/flux/tally heat/flux/virial/tally hma pair "
        "pair/local pe/mol/tally pe/tally pressure/cylinder stress/cartesian stress/cylinder stress/mop "
        "stress/mop/profile stress/spherical stress/tally ti"},
    // These may stand beside the long-range parts, which MeshbasisTables knows.
    {"pair_style", Bearing::INDIFFERENT,
        "adp aip/water/2dm airebo airebo/bc airebo/morse atm beck bondval bondval/vec bop born born/coul/dsf "
        "born/coul/wolf born/gauss buck buck/coul/cut buck/mdf colloid cosine/squared coul/ctip coul/cut "
        "coul/cut/global coul/cut/soft coul/cut/soft/gapsys coul/debye coul/diel coul/dsf coul/exclude coul/shield "
        "coul/slater/cut coul/tt coul/wolf dispersion/d3 dpd dpd/ext dpd/ext/tstat dpd/tstat drip e3b eam eam/alloy "
        "eam/cd eam/cd/old eam/fs eam/he edip edip/multi extep gauss gauss/cut gayberne gw gw/zbl harmonic/cut "
        "hbond/dreiding/lj hbond/dreiding/lj/angleoffset hbond/dreiding/morse hbond/dreiding/morse/angleoffset "
        "hybrid hybrid/overlay ilp/graphene/hbn ilp/tmd kolmogorov/crespi/full kolmogorov/crespi/z lcbop lebedeva/z "
        "lennard/mdf lepton lepton/sphere line/lj list lj/charmm/coul/charmm lj/charmm/coul/charmm/implicit "
        "lj/charmmfsw/coul/charmmfsh lj/class2 lj/class2/coul/cut lj/class2/coul/cut/soft lj/class2/soft lj/cubic "
        "lj/cut lj/cut/coul/cut lj/cut/coul/cut/soft lj/cut/coul/debye lj/cut/coul/dsf lj/cut/coul/wolf lj/cut/soft "
        "lj/cut/soft/gapsys lj/cut/sphere lj/cut/tip4p/cut lj/expand lj/expand/sphere lj/gromacs "
        "lj/gromacs/coul/gromacs lj/mdf lj/pirani lj/relres lj/sdk lj/sf lj/smooth lj/smooth/linear lj/spica "
        "lj96/cut local/density meam meam/ms meam/spline meam/sw/spline mie/cut momb morse morse/smooth/linear "
        "morse/soft nb3b/harmonic nb3b/screened nm/cut nm/cut/coul/cut nm/cut/split pedone polymorphic rebo rebomos "
        "resquared saip/metal saip/metal/tmd soft sw sw/angle/table sw/mod table tersoff tersoff/mod tersoff/mod/c "
        "tersoff/table tersoff/zbl thole threebody/table tip4p/cut tri/lj ufm vashishta vashishta/table wf/cut ylz "
        "yukawa yukawa/colloid zbl zero"},
    {"pair_style", Bearing::DEPENDS, "hybrid/molecular hybrid/scaled"},
    {"bond_style", Bearing::INDIFFERENT,
        "class2 fene fene/expand fene/nm gaussian gromos harmonic harmonic/restrain harmonic/shift "
        "harmonic/shift/cut hybrid lepton mm3 morse nonlinear quartic/exp table zero"},
    {"bond_style", Bearing::DEPENDS, "quartic special"},
    {"angle_style", Bearing::INDIFFERENT,
        "charmm class2 class2/p6 class2xe cosine cosine/delta cosine/periodic cosine/shift cosine/shift/exp "
        "cosine/squared cosine/squared/restricted cross fourier fourier/simple gaussian harmonic hybrid lepton mm3 "
        "mwlc quartic sdk spica table zero"},
    // CHARMM's 1-4 terms have the plain 1/r.
    {"dihedral_style", Bearing::INDIFFERENT,
        "charmm charmmfsw class2 class2xe cosine/shift/exp cosine/squared/restricted fourier harmonic helix hybrid "
        "lepton multi/harmonic nharmonic opls quadratic spherical table table/cut zero"},
    {"improper_style", Bearing::INDIFFERENT,
        "class2 cossq cvff distance distharm fourier harmonic hybrid inversion/harmonic ring sqdistharm umbrella "
        "zero"},
    {"run_style", Bearing::INDIFFERENT, "respa verlet"},
    {"min_style", Bearing::INDIFFERENT, "cg fire fire/old hftn quickmin sd"},
    {"dump", Bearing::INDIFFERENT,
        "atom atom/adios atom/gz atom/mpiio atom/zstd cfg cfg/gz cfg/mpiio cfg/zstd custom custom/adios custom/gz "
        "custom/mpiio custom/zstd dcd extxyz grid grid/vtk h5md image local local/gz local/zstd molfile movie netcdf "
        "netcdf/mpiio vtk xtc xyz xyz/gz xyz/mpiio xyz/zstd yaml"},
    // These ask for no forces, or do so through a run or a minimisation.
    {"command", Bearing::INDIFFERENT,
        "RESET_ATOMS_ID RESET_ATOMS_IMAGE RESET_ATOMS_MOL angle_write balance change_box create_atoms create_bonds "
        "create_box delete_atoms delete_bonds dihedral_write displace_atoms geturl group2ndx hyper info minimize "
        "ndx2group neb plugin prd read_data read_dump read_restart replicate rerun reset_atom_ids reset_mol_ids run "
        "set tad temper temper/grem temper/npt tune/meshbasis velocity write_coeff write_data write_dump "
        "write_molecule write_restart"},
};

std::map<std::string, Bearing> by_name()
{
    std::map<std::string, Bearing> all;
    for (const Row &row : ROWS) {
        std::istringstream styles(row.styles);
        for (std::string style; styles >> style;)
            all[row.kind + (' ' + style)] = row.bearing;
    }
    return all;
}

}

MeshbasisBearing LAMMPS_NS::meshbasis_bearing(const std::string &kind, const std::string &style)
{
    static const std::map<std::string, Bearing> all = by_name();
    const auto found = all.find(kind + ' ' + meshbasis_plain_style(style));
    return found == all.end() ? Bearing::UNKNOWN : found->second;
}

std::string LAMMPS_NS::meshbasis_plain_style(const std::string &style)
{
    const size_t slash = style.rfind('/');
    const std::string suffix = slash == std::string::npos ? "" : style.substr(slash);
    return suffix == "/omp" || suffix == "/opt" ? style.substr(0, slash) : style;
}
