// A caller's excluded and scaled pairs, checked, and listed for each of their two atoms.

#ifndef MESHBASIS_EXCLUSIONS_H
#define MESHBASIS_EXCLUSIONS_H

#include <cstddef>
#include <vector>

namespace meshbasis {

class Exclusions {
public:
    struct Partner {
        int atom;
        double scale;
    };

    struct Partners {
        const Partner *first, *last;

        const Partner *begin() const
        {
            return first;
        }

        const Partner *end() const
        {
            return last;
        }
    };

    Exclusions() = default;

    // The arguments are those of meshbasis_ewald_set_exclusions. It refuses an index of most_atoms or more.
    Exclusions(int count, const int *pairs, const double *scales, int most_atoms);

    // One more than the highest index.
    int atoms() const
    {
        return starts.empty() ? 0 : static_cast<int>(starts.size()) - 1;
    }

    Partners of(int atom) const
    {
        return atom < atoms() ? Partners{partners.data() + starts[atom], partners.data() + starts[atom + 1]}
                              : Partners{nullptr, nullptr};
    }

private:
    std::vector<size_t> starts;
    std::vector<Partner> partners;
};

}

#endif
