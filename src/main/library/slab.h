// One thread's atoms, and the images of all atoms near them, in the form that the solver takes.

#ifndef MESHBASIS_SLAB_H
#define MESHBASIS_SLAB_H

#include "exclusions.h"
#include "meshbasis_interactions.h"
#include "meshbasis_stencil.h"
#include "sorting.h"

namespace meshbasis {

// A caller's atoms.
struct Given {
    const double *positions, *charges;
    double charge_unit;

    // With this, an atom without a charge gets one that is far too small to matter. Its energy then tells its
    // potential.
    bool has_probes;
};

class Slab {
public:
    static constexpr double PROBE = 1e-60;

    // Atoms that are nearer than this, in about their usual distance, are taken to coincide.
    static constexpr double TOUCHING = 1e-8;

    struct Scope {
        double range; // of the pairs that it must have, beside the excluded ones
        double skin;  // It serves until an atom has moved by half of this.
        Topology::Sharing sharing;
    };

    Slab(Threads &threads, const Frame &frame, const Sorting &sorting)
        : threads(threads), frame(frame), sorting(sorting)
    {
    }

    // From a sorting of these very positions. Only Topology::ONE_RANK may come with exclusions.
    Topology build(const Given &, const Exclusions &, const Scope &);

    // Takes new positions and charges, and the frame's new cell. Returns false if it must be built anew for them.
    bool follow(const Given &);

    // They hold until the next build.
    Atoms atoms() const;

    Charges own_charges() const
    {
        return {atoms().x, q.data(), own};
    }

    int atom_of(int site) const
    {
        return sites[site].atom;
    }

    // Adds the values of all threads' ghosts to those of their atoms. Each site has so many. Every thread calls it.
    void fold(std::vector<double> &values, int width) const;

private:
    // The image counts from the one in the cell.
    struct Ghost {
        int place;
        Image image;

        bool operator<(const Ghost &other) const
        {
            return place != other.place ? place < other.place : image < other.image;
        }
    };

    // An excluded pair whose first atom is an own one.
    struct Bond {
        int site;
        Ghost partner;
        double scale;
    };

    Threads &threads;
    const Frame &frame;
    const Sorting &sorting;
    Scope scope = {};
    int first = 0, own = 0;
    std::vector<Ghost> ghosts; // They are sorted, and follow the own atoms among the sites.
    std::vector<Sorting::Site> sites;
    std::vector<Triple> x, built_x;
    std::vector<double> q;
    Cell built_cell;

    bool is_own(const Ghost &) const;
    bool takes(const Ghost &) const;
    void find_ghosts();
    std::vector<Bond> find_bonds(const Given &, const Exclusions &);
    int site_of(const Ghost &) const;
    double allowed_move() const;
    bool rewrap(const Given &, size_t site, double allowed);
};

}

#endif
