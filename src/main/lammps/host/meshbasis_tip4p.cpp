#include "meshbasis_tip4p.h"

#include "angle.h"
#include "atom.h"
#include "bond.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "math_extra.h"
#include "pair.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

namespace {

// The nearest image of a hydrogen that is more bond lengths away than this is not the oxygen's own.
constexpr double LONGEST_BOND = 2.5;

template <class T> T parameter(Pair &pair, const char *name, Error *error)
{
    int dimension;
    const void *value = pair.extract(name, dimension);
    if (!value)
        error->all(FLERR, "meshbasis: the TIP4P pair style does not give its {}", name);
    return *static_cast<const T *>(value);
}

}

void MeshbasisTip4p::init(Pair &pair)
{
    oxygen_type = 0;
    if (!pair.tip4pflag)
        return;
    if (!force->newton_pair)
        error->all(FLERR, "pppm/meshbasis needs newton on for TIP4P");
    const int bond = parameter<int>(pair, "typeB", error), angle = parameter<int>(pair, "typeA", error);
    if (!force->bond || !force->bond->setflag || bond < 1 || bond > atom->nbondtypes || !force->bond->setflag[bond] ||
        !force->angle || !force->angle->setflag || angle < 1 || angle > atom->nangletypes ||
        !force->angle->setflag[angle])
        error->all(
            FLERR, "pppm/meshbasis needs the coefficients of TIP4P's bond type {} and angle type {}", bond, angle);
    oxygen_type = parameter<int>(pair, "typeO", error);
    hydrogen_type = parameter<int>(pair, "typeH", error);
    const double charge_distance = parameter<double>(pair, "qdist", error);
    bond_length = force->bond->equilibrium_distance(bond);
    weight = charge_distance / (2 * bond_length * std::cos(force->angle->equilibrium_angle(angle) / 2));
}

// The outermost ghosts may lack a hydrogen. Their charges stay on the oxygen, and are too far out to matter.
void MeshbasisTip4p::find_molecules(bool of_ghosts_too)
{
    molecules.clear();
    incomplete.clear();
    for (int i = 0; oxygen_type && i < atom->nlocal + (of_ghosts_too ? atom->nghost : 0); i++) {
        if (atom->type[i] != oxygen_type)
            continue;
        Molecule molecule = {i, {}};
        bool whole = true;
        for (int k = 0; k < 2 && whole; k++) {
            const int any = atom->map(atom->tag[i] + 1 + k);
            whole = any >= 0 && atom->type[any] == hydrogen_type;
            molecule.hydrogens[k] = whole ? domain->closest_image(i, any) : i;
            if (i >= atom->nlocal)
                whole &= MathExtra::distsq3(atom->x[i], atom->x[molecule.hydrogens[k]]) <
                    LONGEST_BOND * LONGEST_BOND * bond_length * bond_length;
        }
        if (whole)
            molecules.push_back(molecule);
        else if (i >= atom->nlocal)
            incomplete.push_back(i);
        else
            error->one(
                FLERR, "meshbasis: the two atoms after TIP4P oxygen {} are missing or not hydrogens", atom->tag[i]);
    }
}

double MeshbasisTip4p::charge_at(const Molecule &molecule, int axis) const
{
    const double oxygen = atom->x[molecule.oxygen][axis];
    return oxygen + weight * (atom->x[molecule.hydrogens[0]][axis] + atom->x[molecule.hydrogens[1]][axis] - 2 * oxygen);
}

void MeshbasisTip4p::place_charges(std::vector<double> &places) const
{
    const double *x = atom->x ? atom->x[0] : nullptr;
    places.assign(x, x + 3L * (atom->nlocal + atom->nghost));
    for (const Molecule &molecule : molecules)
        for (int d = 0; d < 3; d++)
            places[3L * molecule.oxygen + d] = charge_at(molecule, d);
}

// The site is linear in the three positions, so its force is shared with the same weights and the virial is unchanged
// (Feenstra, Hess and Berendsen, J. Comput. Chem. 20, 786).
void MeshbasisTip4p::share(double *values, int width) const
{
    for (const long oxygen : incomplete)
        if (values[oxygen * width] != 0)
            error->one(FLERR, "meshbasis: a hydrogen of TIP4P oxygen {} is missing. Raise comm_modify cutoff",
                atom->tag[oxygen]);
    for (const Molecule &molecule : molecules)
        for (long k = 0; k < width; k++) {
            double &oxygen = values[1L * molecule.oxygen * width + k];
            values[1L * molecule.hydrogens[0] * width + k] += weight * oxygen;
            values[1L * molecule.hydrogens[1] * width + k] += weight * oxygen;
            oxygen *= 1 - 2 * weight;
        }
}

void MeshbasisTip4p::displace()
{
    saved.resize(molecules.size());
    for (size_t m = 0; m < molecules.size(); m++)
        for (int d = 0; d < 3; d++) {
            double &x = atom->x[molecules[m].oxygen][d], &f = atom->f[molecules[m].oxygen][d];
            saved[m][d] = x;
            saved[m][3 + d] = f;
            x = charge_at(molecules[m], d);
            f = 0;
        }
}

void MeshbasisTip4p::restore()
{
    if (molecules.empty())
        return;
    share(atom->f[0], 3);
    for (size_t m = 0; m < molecules.size(); m++)
        for (int d = 0; d < 3; d++) {
            atom->x[molecules[m].oxygen][d] = saved[m][d];
            atom->f[molecules[m].oxygen][d] += saved[m][3 + d];
        }
}
