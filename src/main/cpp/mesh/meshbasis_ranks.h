// All that the solver needs of the host's other ranks.

#ifndef MESHBASIS_RANKS_H
#define MESHBASIS_RANKS_H

#include "meshbasis_block.h"

#include <complex>
#include <vector>

namespace meshbasis {

// Every rank makes each call, in the same order.
class Ranks {
public:
    virtual int count() const = 0;
    virtual int own() const = 0;

    // Each rank gets the sums of all ranks' values.
    virtual void sum(double *values, size_t length) = 0;
    virtual void sum(float *values, size_t length) = 0;

protected:
    ~Ranks() = default;
};

// Ranks that each have their own memory.
class Processes : public Ranks {
public:
    using Letters = std::vector<std::vector<double>>; // one for each rank

    // The letters to be received already have their lengths, and most may be empty.
    virtual void exchange(const Letters &sent, Letters &received) = 0;

    // The unscaled Fourier transform of a mesh, of which this rank has that block before and after, with x running
    // fastest. The forward one has the factors exp(-i k r).
    virtual void transform(const Mesh &, const Block &, std::complex<double> *values, bool is_forward) = 0;

protected:
    ~Processes() = default;
};

// Ranks that can read one another's memory.
class Threads : public Ranks {
public:
    // Waits for all ranks, and returns what each has shown. The list lasts until the rank's next call.
    virtual const std::vector<const void *> &show(const void *) = 0;

    void wait()
    {
        show(nullptr);
    }

protected:
    ~Threads() = default;
};

// Threads share out every part of the sum evenly, so for its cost they count as one rank.
inline int processes_of(const Ranks &ranks)
{
    return dynamic_cast<const Threads *>(&ranks) ? 1 : ranks.count();
}

}

#endif
