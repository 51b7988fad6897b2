// Storage for the arrays that vector loops work on.

#ifndef MESHBASIS_PLANES_H
#define MESHBASIS_PLANES_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace meshbasis {

// Arrays of equal length, each starting on a line of the cache.
template <class T> class Planes {
public:
    // The values are not kept.
    void resize(int planes, size_t length)
    {
        constexpr size_t PER_LINE = LINE / sizeof(T);
        // With an odd number of lines between them, the arrays do not compete for the same sets of the cache.
        stride = ((length + PER_LINE - 1) / PER_LINE | 1) * PER_LINE;
        if (store.size() >= planes * stride + PER_LINE)
            return;
        // The old store goes first, so that the new one may take its place.
        store = std::vector<T>();
        store.resize(planes * (stride + stride / 16) + PER_LINE);
    }

    T *operator[](int plane)
    {
        const size_t skipped = -reinterpret_cast<uintptr_t>(store.data()) % LINE / sizeof(T);
        return store.data() + skipped + plane * stride;
    }

    size_t bytes() const
    {
        return store.size() * sizeof(T);
    }

private:
    static constexpr size_t LINE = 64;
    std::vector<T> store;
    size_t stride = 0;
};

}

#endif
