#include "meshbasis_cutoff.h"

#include "atom.h"
#include "comm.h"
#include "force.h"
#include "meshbasis_host.h"
#include "meshbasis_lists.h"
#include "neighbor.h"
#include "pair.h"

#include <algorithm>
#include <vector>

using namespace LAMMPS_NS;
using meshbasis_host::coulomb_cutoff;

double MeshbasisCutoff::of_input() const
{
    const double *cutoff = coulomb_cutoff(force->pair);
    return cutoff ? *cutoff : 0;
}

void MeshbasisCutoff::set(double cutoff)
{
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        if (double *own = coulomb_cutoff(part.pair))
            *own = cutoff;
}

// Computes and fixes have had their init with the input's cutoff. The pair style now has a second one, and goes on with
// the square of the cutoff that it finds then, so a restart file can hold the input's.
void MeshbasisCutoff::impose(double cutoff)
{
    const double input = of_input();
    if (cutoff == input)
        return;
    Pair &pair = *force->pair;
    const int rows = atom->ntypes + 1;
    const std::vector<double> ranges(pair.cutsq[0], pair.cutsq[0] + rows * rows);
    const double longest = pair.cutforce;
    meshbasis_lists::drop_pair_requests(lmp);
    set(cutoff);
    pair.init();
    // TIP4P looks no farther than this number at each step, so a longer one has to stay.
    set(longer = std::max(input, cutoff));
    cutoff_of_input = input;
    imposed = cutoff;
    pair.cutforce = longest;
    // All lists have the range of the pair style's.
    const bool shared = meshbasis_lists::others_want_lists(lmp);
    for (int i = 1; i < rows && shared; i++)
        for (int j = 1; j < rows; j++)
            pair.cutsq[i][j] = std::max(pair.cutsq[i][j], ranges[i * rows + j]);
    // Bonds, constraints and rigid bodies find their partners among the ghosts.
    ghosts_of_input = comm->cutghostuser;
    ghosts_imposed = comm->cutghostuser = std::max(comm->cutghostuser, longest + neighbor->skin);
}

// They already have the lists that they then ask for.
void MeshbasisCutoff::reinit_parts()
{
    if (longer > 0)
        set(imposed);
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        part.pair->init_style();
    meshbasis_lists::drop_pair_requests(lmp);
    if (longer > 0)
        set(longer);
}

// Unless a later command has set other values.
void MeshbasisCutoff::release()
{
    if (longer > 0 && comm->cutghostuser == ghosts_imposed)
        comm->cutghostuser = ghosts_of_input;
    if (longer > 0 && of_input() == longer)
        set(cutoff_of_input);
    longer = 0;
}
