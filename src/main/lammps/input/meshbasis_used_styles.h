// Lists the styles that an input uses beside the long-range parts of its pair style and its k-space style.

#ifndef LMP_MESHBASIS_USED_STYLES_H
#define LMP_MESHBASIS_USED_STYLES_H

#include "meshbasis_known_styles.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

struct MeshbasisUsedStyle {
    std::string kind, style, id; // Only fixes, computes and dumps have an ID.

    // As in "fix nve (ID move)".
    std::string name() const
    {
        return kind + ' ' + style + (id.empty() ? "" : " (ID " + id + ')');
    }

    MeshbasisBearing bearing() const
    {
        return meshbasis_bearing(kind, style);
    }
};

std::vector<MeshbasisUsedStyle> meshbasis_used_styles(const class LAMMPS *);

// Whether nothing is known of one of them. With a kind, only the styles of that kind count.
bool meshbasis_uses_unknown_style(const class LAMMPS *, const std::string &kind = "");

// It changes whenever a fix or a compute is defined.
int meshbasis_styles_made();

// Whether anything may read, scale or schedule the sums of one part of a hybrid pair style.
bool meshbasis_tells_parts_apart(const class LAMMPS *);

}

#endif
