// The loops for AVX-512. meshbasis_loop_portable.cpp says what each operation does.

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
#pragma clang attribute push(__attribute__((target("avx512f,avx512dq,avx2,fma"))), apply_to = function)
#else
#pragma GCC target("avx512f,avx512dq,avx2,fma")
#endif

#include "meshbasis_loop_body.h"

namespace meshbasis {
namespace {

    // Two clusters of 8 fill a vector with fewer pairs beyond the cutoff than one of 16 would.
    struct Single {
        using Real = float;
        typedef float V __attribute__((vector_size(64)));
        static constexpr int PIECE = 8, PARTS = 2;

        static MESHBASIS_INLINED V all(Real value)
        {
            return _mm512_set1_ps(value);
        }

        static MESHBASIS_INLINED V min(V a, V b)
        {
            return _mm512_min_ps(a, b);
        }

        static MESHBASIS_INLINED V max(V a, V b)
        {
            return _mm512_max_ps(a, b);
        }

        static MESHBASIS_INLINED V load(const Real *values, const int *at)
        {
            return _mm512_insertf32x8(
                _mm512_castps256_ps512(_mm256_loadu_ps(values + at[0])), _mm256_loadu_ps(values + at[1]), 1);
        }

        static MESHBASIS_INLINED void store(Real *values, const int *at, V v)
        {
            _mm256_storeu_ps(values + at[1], _mm512_extractf32x8_ps(v, 1));
            _mm256_storeu_ps(values + at[0], _mm512_castps512_ps256(v));
        }

        static MESHBASIS_INLINED V offsets(const int32_t *values, const int *at, int32_t origin)
        {
            const __m512i both = _mm512_castps_si512(load(reinterpret_cast<const float *>(values), at));
            return _mm512_cvtepi32_ps(_mm512_sub_epi32(both, _mm512_set1_epi32(origin)));
        }

        static MESHBASIS_INLINED V scaled(V v, Real unit)
        {
            return v * unit;
        }

        static MESHBASIS_INLINED V masked_min(const Entry *pieces, int site, V v, V limit)
        {
            const unsigned char *first = reinterpret_cast<const unsigned char *>(&pieces[0].mask),
                                *second = reinterpret_cast<const unsigned char *>(&pieces[1].mask);
            return _mm512_mask_min_ps(limit, static_cast<__mmask16>(first[site] | second[site] << PIECE), v, limit);
        }

        static MESHBASIS_INLINED V inverse_root(V v)
        {
            // One of Newton's steps doubles the estimate's 14 bits.
            const V rough = _mm512_rsqrt14_ps(v);
            return rough + rough * 0.5f * (1 - v * rough * rough);
        }

        static MESHBASIS_INLINED V if_below(V a, V b, V value)
        {
            return _mm512_maskz_mov_ps(_mm512_cmp_ps_mask(a, b, _CMP_LT_OQ), value);
        }

        static MESHBASIS_INLINED unsigned lanes_below(V a, V b)
        {
            return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
        }

        static MESHBASIS_INLINED V round(V v)
        {
            return _mm512_roundscale_ps(v, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
        }

        static MESHBASIS_INLINED V halved(V v, V times)
        {
            return _mm512_scalef_ps(v, -times);
        }

        static MESHBASIS_INLINED Real sum(V v)
        {
            return _mm512_reduce_add_ps(v);
        }
    };

    struct Double {
        using Real = double;
        typedef double V __attribute__((vector_size(64)));
        static constexpr int PIECE = 8, PARTS = 1;

        static MESHBASIS_INLINED V all(Real value)
        {
            return _mm512_set1_pd(value);
        }

        static MESHBASIS_INLINED V min(V a, V b)
        {
            return _mm512_min_pd(a, b);
        }

        static MESHBASIS_INLINED V max(V a, V b)
        {
            return _mm512_max_pd(a, b);
        }

        static MESHBASIS_INLINED V load(const Real *values, const int *at)
        {
            return _mm512_loadu_pd(values + at[0]);
        }

        static MESHBASIS_INLINED void store(Real *values, const int *at, V v)
        {
            _mm512_storeu_pd(values + at[0], v);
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
            return _mm512_mask_min_pd(limit, reinterpret_cast<const unsigned char *>(&pieces[0].mask)[site], v, limit);
        }

        static MESHBASIS_INLINED V inverse_root(V v)
        {
            // Four terms of the series of 1 / sqrt(1 - miss) take the estimate's 14 bits to 53.
            const V rough = _mm512_rsqrt14_pd(v), miss = 1 - v * rough * rough;
            return rough + rough * miss * (0.5 + miss * (0.375 + miss * 0.3125));
        }

        static MESHBASIS_INLINED V if_below(V a, V b, V value)
        {
            return _mm512_maskz_mov_pd(_mm512_cmp_pd_mask(a, b, _CMP_LT_OQ), value);
        }

        static MESHBASIS_INLINED unsigned lanes_below(V a, V b)
        {
            return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
        }

        static MESHBASIS_INLINED V round(V v)
        {
            return _mm512_roundscale_pd(v, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
        }

        static MESHBASIS_INLINED V halved(V v, V times)
        {
            return _mm512_scalef_pd(v, -times);
        }

        static MESHBASIS_INLINED Real sum(V v)
        {
            return _mm512_reduce_add_pd(v);
        }
    };

}

const Loops AVX512_LOOPS = {"avx512", LoopsOf<Single, Double>::FORMS, select<Single>};

}

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
