#include "meshbasis_dipoles.h"

#include "atom.h"
#include "domain.h"
#include "error.h"

#include <algorithm>

using namespace LAMMPS_NS;

// The outermost ghosts may lack their particle, and are too far out to matter.
void MeshbasisDipoles::find(const Ends &ends, meshbasis::Topology &topology)
{
    particle_of.resize(atom->nlocal + atom->nghost);
    std::vector<int> partner_of(atom->nlocal, -1);
    for (int i = 0; i < atom->nlocal + atom->nghost; i++) {
        const End end = ends(i);
        const int other = end.other ? atom->map(end.other) : -1;
        particle_of[i] = end.is_core ? other : end.other ? i : -1;
        if (i >= atom->nlocal || !end.other)
            continue;
        if (other < 0)
            error->one(FLERR, "meshbasis: the Drude partner of atom {} is missing", atom->tag[i]);
        partner_of[i] = domain->closest_image(i, other);
    }
    std::vector<meshbasis::Bonded> &bonded = topology.bonded;
    const auto is_idle = [&](const meshbasis::Bonded &pair) {
        return particle_of[pair.first] < 0 || particle_of[pair.second] < 0 || pair.second == partner_of[pair.first];
    };
    bonded.erase(std::remove_if(bonded.begin(), bonded.end(), is_idle), bonded.end());
    for (meshbasis::Bonded &pair : bonded)
        pair.form = 1;
    for (int i = 0; i < atom->nlocal; i++)
        if (partner_of[i] > i)
            bonded.push_back({i, partner_of[i], 1, 0});
}

const double *MeshbasisDipoles::charges()
{
    of_atoms.resize(particle_of.size());
    for (int i = 0; i < static_cast<int>(of_atoms.size()); i++) {
        const int particle = particle_of[i];
        of_atoms[i] = particle < 0 ? 0 : particle == i ? atom->q[i] : -atom->q[particle];
    }
    return of_atoms.data();
}
