// What the source of each of LAMMPS's styles says of it: whether it gives the same answer however 1/r is split.

#ifndef LMP_MESHBASIS_KNOWN_STYLES_H
#define LMP_MESHBASIS_KNOWN_STYLES_H

#include <string>

namespace LAMMPS_NS {

enum class MeshbasisBearing {
    UNKNOWN,
    INDIFFERENT,
    TRIES_CHARGES, // It is indifferent too, but within a step it asks for the energy of charges that are not there.
    DEPENDS
};

// The kind is the command that names the style, such as "fix" or "bond_style", or else "command".
MeshbasisBearing meshbasis_bearing(const std::string &kind, const std::string &style);

// Without the suffix omp or opt.
std::string meshbasis_plain_style(const std::string &style);

}

#endif
