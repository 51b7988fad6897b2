#include "meshbasis_tip4p.h"

#include "angle.h"
#include "atom.h"
#include "bond.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "pair.h"

#include <cmath>

using namespace LAMMPS_NS;

template <class T> T MeshbasisTip4p::parameter(const char *name) const
{
    int dimension;
    const void *value = force->pair->extract(name, dimension);
    if (!value)
        error->all(FLERR, "pppm/meshbasis: the TIP4P pair style does not give its {}", name);
    return *static_cast<const T *>(value);
}

double MeshbasisTip4p::init()
{
    oxygen_type = 0;
    if (!force->pair->tip4pflag)
        return 0;
    if (!force->newton_pair)
        error->all(FLERR, "pppm/meshbasis needs newton on for TIP4P");
    const int bond = parameter<int>("typeB"), angle = parameter<int>("typeA");
    if (!force->bond || !force->bond->setflag || bond < 1 || bond > atom->nbondtypes || !force->bond->setflag[bond] ||
        !force->angle || !force->angle->setflag || angle < 1 || angle > atom->nangletypes ||
        !force->angle->setflag[angle])
        error->all(
            FLERR, "pppm/meshbasis needs the coefficients of TIP4P's bond type {} and angle type {}", bond, angle);
    oxygen_type = parameter<int>("typeO");
    hydrogen_type = parameter<int>("typeH");
    const double distance = parameter<double>("qdist");
    weight =
        distance / (2 * force->bond->equilibrium_distance(bond) * std::cos(force->angle->equilibrium_angle(angle) / 2));
    return distance;
}

void MeshbasisTip4p::displace()
{
    molecules.clear();
    for (int i = 0; oxygen_type && i < atom->nlocal; i++) {
        if (atom->type[i] != oxygen_type)
            continue;
        double *x = atom->x[i], *f = atom->f[i];
        Molecule molecule = {i, {}, {x[0], x[1], x[2]}, {f[0], f[1], f[2]}};
        for (int k = 0; k < 2; k++) {
            const int any = atom->map(atom->tag[i] + 1 + k);
            if (any < 0 || atom->type[any] != hydrogen_type)
                error->one(FLERR, "pppm/meshbasis: the two atoms after TIP4P oxygen {} are missing or not hydrogens",
                    atom->tag[i]);
            molecule.hydrogens[k] = domain->closest_image(i, any);
        }
        for (int d = 0; d < 3; d++) {
            x[d] += weight * (atom->x[molecule.hydrogens[0]][d] + atom->x[molecule.hydrogens[1]][d] - 2 * x[d]);
            f[d] = 0;
        }
        molecules.push_back(molecule);
    }
}

void MeshbasisTip4p::share(double &oxygen, double &first, double &second) const
{
    first += weight * oxygen;
    second += weight * oxygen;
    oxygen *= 1 - 2 * weight;
}

// The site is linear in the three positions, so its force is shared with the same weights and the virial is unchanged
// (Feenstra, Hess and Berendsen, J. Comput. Chem. 20, 786).
void MeshbasisTip4p::restore(double *energies, double **virials)
{
    for (const Molecule &molecule : molecules) {
        const int o = molecule.oxygen, h1 = molecule.hydrogens[0], h2 = molecule.hydrogens[1];
        for (int d = 0; d < 3; d++) {
            share(atom->f[o][d], atom->f[h1][d], atom->f[h2][d]);
            atom->f[o][d] += molecule.force[d];
            atom->x[o][d] = molecule.position[d];
        }
        if (energies)
            share(energies[o], energies[h1], energies[h2]);
        for (int k = 0; k < 6 && virials; k++)
            share(virials[o][k], virials[h1][k], virials[h2][k]);
    }
}
