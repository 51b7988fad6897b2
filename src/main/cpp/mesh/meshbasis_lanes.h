// Vectors of any width, in the extension that GCC and Clang share. Each file that includes this compiles it for its own
// processor, so all of it is private to that file.

#ifndef MESHBASIS_LANES_H
#define MESHBASIS_LANES_H

#include "meshbasis_forms.h"
#include "meshbasis_loop.h"

#define MESHBASIS_UNROLLED _Pragma("GCC unroll 16")

namespace meshbasis {
namespace {

    template <int...> struct Indices {
    };
    template <int N, int... REST> struct IndicesTo : IndicesTo<N - 1, N - 1, REST...> {
    };
    template <int... ALL> struct IndicesTo<0, ALL...> : Indices<ALL...> {
    };

    template <class Number, int N> struct Lanes {
        using Real = Number;
        using Whole = typename std::conditional<sizeof(Real) == sizeof(int32_t), int32_t, int64_t>::type;
        static constexpr int COUNT = N;

        typedef Real V __attribute__((vector_size(N * sizeof(Real))));
        typedef Real Unaligned __attribute__((vector_size(N * sizeof(Real)), aligned(sizeof(Real)), may_alias));
        typedef Whole Picks __attribute__((vector_size(N * sizeof(Real))));

        static MESHBASIS_INLINED V load(const Real *values)
        {
            return *reinterpret_cast<const Unaligned *>(values);
        }

        static MESHBASIS_INLINED void store(Real *values, V v)
        {
            *reinterpret_cast<Unaligned *>(values) = v;
        }

        // The lanes of the second vector are counted after those of the first.
        template <int... PICKS> static MESHBASIS_INLINED V picked(V a, V b)
        {
#ifdef __clang__
            return __builtin_shufflevector(a, b, PICKS...);
#else
            return __builtin_shuffle(a, b, Picks{PICKS...});
#endif
        }

        // Exchanges the first vector's odd runs of that many lanes with the second's even ones.
        template <int RUN, int... LANE> static MESHBASIS_INLINED void exchange(V &a, V &b, Indices<LANE...>)
        {
            const V even = picked<(LANE & RUN ? N + LANE - RUN : LANE)...>(a, b);
            b = picked<(LANE & RUN ? N + LANE : LANE + RUN)...>(a, b);
            a = even;
        }

        template <int RUN> using Run = std::integral_constant<int, RUN>;

        // Of N vectors.
        template <int RUN = N / 2> static MESHBASIS_INLINED void transpose(V *rows, Run<RUN> = {})
        {
            MESHBASIS_UNROLLED for (int row = 0; row < N; row++)
            {
                if (!(row & RUN))
                    exchange<RUN>(rows[row], rows[row | RUN], IndicesTo<N>());
            }
            transpose(rows, Run<RUN / 2>());
        }

        static MESHBASIS_INLINED void transpose(V *, Run<0>) { }

        template <int RUN = N / 2> static MESHBASIS_INLINED Real sum(V v, Run<RUN> = {})
        {
            return sum(v + swapped<RUN>(v, IndicesTo<N>()), Run<RUN / 2>());
        }

        static MESHBASIS_INLINED Real sum(V v, Run<0>)
        {
            return v[0];
        }

        template <int RUN, int... LANE> static MESHBASIS_INLINED V swapped(V v, Indices<LANE...>)
        {
            return picked<(LANE ^ RUN)...>(v, v);
        }
    };

}
}

#endif
