// The loops for AVX2. meshbasis_loop_portable.cpp says what each operation does.

#include "meshbasis_loop.h"

#ifdef MESHBASIS_X86

// GCC 12 warns of its own header's deliberately undefined vectors.
#if !defined(__clang__) && __GNUC__ < 13
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>

// Every standard header comes before this, so that no shared function is compiled for a processor that may be absent.
#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#else
#pragma GCC target("avx2,fma")
#endif

#include "meshbasis_loop_body.h"

namespace meshbasis {
namespace {

    struct Single {
        using Real = float;
        typedef float V __attribute__((vector_size(32)));
        static constexpr int PIECE = 8, PARTS = 1;

        static MESHBASIS_INLINED V all(Real value)
        {
            return _mm256_set1_ps(value);
        }

        static MESHBASIS_INLINED V min(V a, V b)
        {
            return _mm256_min_ps(a, b);
        }

        static MESHBASIS_INLINED V max(V a, V b)
        {
            return _mm256_max_ps(a, b);
        }

        static MESHBASIS_INLINED V load(const Real *values, const int *at)
        {
            return _mm256_loadu_ps(values + at[0]);
        }

        static MESHBASIS_INLINED void store(Real *values, const int *at, V v)
        {
            _mm256_storeu_ps(values + at[0], v);
        }

        static MESHBASIS_INLINED V offsets(const int32_t *values, const int *at, int32_t origin)
        {
            const __m256i whole = _mm256_loadu_si256(reinterpret_cast<const __m256i *>(values + at[0]));
            return _mm256_cvtepi32_ps(_mm256_sub_epi32(whole, _mm256_set1_epi32(origin)));
        }

        static MESHBASIS_INLINED V scaled(V v, Real unit)
        {
            return v * unit;
        }

        static MESHBASIS_INLINED V masked_min(const Entry *pieces, int site, V v, V limit)
        {
            // Each lane's bit is shifted into its sign, which is what a blend looks at.
            const int first = 31 - CLUSTER * site;
            const __m256i signs = _mm256_sllv_epi32(_mm256_set1_epi32(static_cast<int>(pieces[0].mask)),
                _mm256_setr_epi32(first, first - 1, first - 2, first - 3, first - 4, first - 5, first - 6, first - 7));
            return _mm256_blendv_ps(limit, min(v, limit), _mm256_castsi256_ps(signs));
        }

        static MESHBASIS_INLINED V inverse_root(V v)
        {
            // One of Newton's steps doubles the estimate's 12 bits.
            const V rough = _mm256_rsqrt_ps(v);
            return rough + rough * 0.5f * (1 - v * rough * rough);
        }

        static MESHBASIS_INLINED V if_below(V a, V b, V value)
        {
            return _mm256_and_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ), value);
        }

        static MESHBASIS_INLINED unsigned lanes_below(V a, V b)
        {
            return _mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ));
        }

        static MESHBASIS_INLINED V round(V v)
        {
            return _mm256_round_ps(v, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
        }

        static MESHBASIS_INLINED V halved(V v, V times)
        {
            return V(_mm256_sub_epi32(__m256i(v), _mm256_slli_epi32(_mm256_cvtps_epi32(times), 23)));
        }

        static MESHBASIS_INLINED Real sum(V v)
        {
            const __m128 half = _mm256_castps256_ps128(v) + _mm256_extractf128_ps(v, 1),
                         quarter = half + _mm_movehl_ps(half, half);
            return quarter[0] + quarter[1];
        }
    };

    // A load for each lane and a transposition are quicker than four gathers.
    MESHBASIS_INLINED void fetch_cubics(Single, const float *cubics, Single::V bins, Single::V *powers)
    {
        uint32_t starts[8];
        _mm256_storeu_si256(reinterpret_cast<__m256i *>(starts), _mm256_slli_epi32(_mm256_cvtps_epi32(bins), 2));
        // Reading them back from memory is quicker than taking the vector apart.
        asm("" : "+m"(starts));
        __m256 rows[4];
        UNROLLED for (int k = 0; k < 4; k++) rows[k] = _mm256_insertf128_ps(
            _mm256_castps128_ps256(_mm_loadu_ps(cubics + starts[k])), _mm_loadu_ps(cubics + starts[4 + k]), 1);
        const __m256 low[2] = {_mm256_unpacklo_ps(rows[0], rows[1]), _mm256_unpacklo_ps(rows[2], rows[3])};
        const __m256 high[2] = {_mm256_unpackhi_ps(rows[0], rows[1]), _mm256_unpackhi_ps(rows[2], rows[3])};
        powers[0] = _mm256_shuffle_ps(low[0], low[1], 0x44);
        powers[1] = _mm256_shuffle_ps(low[0], low[1], 0xEE);
        powers[2] = _mm256_shuffle_ps(high[0], high[1], 0x44);
        powers[3] = _mm256_shuffle_ps(high[0], high[1], 0xEE);
    }

    struct Double {
        using Real = double;
        typedef double V __attribute__((vector_size(32)));
        static constexpr int PIECE = 4, PARTS = 1;

        static MESHBASIS_INLINED V all(Real value)
        {
            return _mm256_set1_pd(value);
        }

        static MESHBASIS_INLINED V min(V a, V b)
        {
            return _mm256_min_pd(a, b);
        }

        static MESHBASIS_INLINED V max(V a, V b)
        {
            return _mm256_max_pd(a, b);
        }

        static MESHBASIS_INLINED V load(const Real *values, const int *at)
        {
            return _mm256_loadu_pd(values + at[0]);
        }

        static MESHBASIS_INLINED void store(Real *values, const int *at, V v)
        {
            _mm256_storeu_pd(values + at[0], v);
        }

        static MESHBASIS_INLINED V offsets(const double *values, const int *at, double origin)
        {
            return load(values, at) - origin;
        }

        static MESHBASIS_INLINED V scaled(V v, Real)
        {
            return v;
        }

        static MESHBASIS_INLINED V masked_min(const Entry *pieces, int site, V v, V limit)
        {
            const int first = 63 - CLUSTER * site;
            const __m256i signs = _mm256_sllv_epi64(
                _mm256_set1_epi64x(pieces[0].mask), _mm256_setr_epi64x(first, first - 1, first - 2, first - 3));
            return _mm256_blendv_pd(limit, min(v, limit), _mm256_castsi256_pd(signs));
        }

        static MESHBASIS_INLINED V inverse_root(V v)
        {
            return 1 / V(_mm256_sqrt_pd(v));
        }

        static MESHBASIS_INLINED V if_below(V a, V b, V value)
        {
            return _mm256_and_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ), value);
        }

        static MESHBASIS_INLINED unsigned lanes_below(V a, V b)
        {
            return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ));
        }

        static MESHBASIS_INLINED V round(V v)
        {
            return _mm256_round_pd(v, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
        }

        static MESHBASIS_INLINED V halved(V v, V times)
        {
            return V(
                _mm256_sub_epi64(__m256i(v), _mm256_slli_epi64(_mm256_cvtepi32_epi64(_mm256_cvtpd_epi32(times)), 52)));
        }

        static MESHBASIS_INLINED Real sum(V v)
        {
            return (v[0] + v[2]) + (v[1] + v[3]);
        }
    };

}

const Loops AVX2_LOOPS = {"avx2", LoopsOf<Single, Double>::FORMS, false, select<Single>};

}

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
