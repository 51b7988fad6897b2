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

    typedef uint32_t Bits __attribute__((vector_size(64)));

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
            const __m512i masks = _mm512_mask_set1_epi32(
                _mm512_set1_epi32(static_cast<int>(pieces[0].mask)), 0xFF00, static_cast<int>(pieces[1].mask));
            const __m512i bits = _mm512_setr_epi32(1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128);
            return _mm512_mask_min_ps(
                limit, _mm512_test_epi32_mask(masks, __m512i(Bits(bits) << CLUSTER * site)), v, limit);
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

    // One instruction looks a parameter up for the kinds of the first block, so this table stays in the nearest cache.
    template <> struct Parameters<Single> {
        using V = Single::V;
        const Sweep<float> &job;
        const int block;
        const float *rows[GROUP];
        __m512i kinds;
        __mmask16 rare;

        MESHBASIS_INLINED Parameters(const Sweep<float> &job, int slot, int width)
            : job(job), block(width * KINDS_IN_A_BLOCK), kinds(), rare()
        {
            EACH_SITE rows[a] = width > 1 ? job.table + 1L * job.kinds[slot + a] * job.blocks * block : nullptr;
        }

        MESHBASIS_INLINED void prepare(const Entry *pieces)
        {
            const int at[2] = {pieces[0].slot, pieces[1].slot};
            kinds = __m512i(Single::load(reinterpret_cast<const float *>(job.kinds), at));
            rare = _mm512_cmpge_epi32_mask(kinds, _mm512_set1_epi32(KINDS_IN_A_BLOCK));
        }

        template <int COUNT> MESHBASIS_INLINED V load(const int *, int a, V *values) const
        {
            UNROLLED for (int k = 0; k < COUNT; k++) values[k] = of_common(a, k + 1);
            V limit = job.own_cutoffs ? of_common(a, 0) : Single::all(job.form_squared);
            if (__builtin_expect(rare != 0, 0)) {
                UNROLLED for (int k = 0; k < COUNT; k++) values[k] = with_rare(a, k + 1, values[k]);
                limit = job.own_cutoffs ? with_rare(a, 0, limit) : limit;
            }
            return limit;
        }

        MESHBASIS_INLINED V of_common(int a, int k) const
        {
            const float *row = rows[a] + k * KINDS_IN_A_BLOCK;
            return _mm512_permutex2var_ps(_mm512_loadu_ps(row), kinds, _mm512_loadu_ps(row + KINDS_IN_A_BLOCK / 2));
        }

        MESHBASIS_INLINED V with_rare(int a, int k, V common) const
        {
            const Bits places = Bits(kinds) / KINDS_IN_A_BLOCK * unsigned(block) + Bits(kinds) % KINDS_IN_A_BLOCK;
            return _mm512_mask_i32gather_ps(
                common, rare, __m512i(places), rows[a] + k * KINDS_IN_A_BLOCK, sizeof(float));
        }
    };

    // A load for each lane and a transposition are quicker than four gathers.
    MESHBASIS_INLINED void fetch_cubics(Single, const float *cubics, Single::V bins, Single::V *powers)
    {
        uint32_t starts[16];
        _mm512_storeu_si512(starts, _mm512_slli_epi32(_mm512_cvtps_epi32(bins), 2));
        // Reading them back from memory is quicker than taking the vector apart.
        asm("" : "+m"(starts));
        __m512 rows[4];
        UNROLLED for (int k = 0; k < 4; k++)
        {
            rows[k] = _mm512_broadcast_f32x4(_mm_loadu_ps(cubics + starts[k]));
            UNROLLED for (int quarter = 1; quarter < 4; quarter++) rows[k] =
                _mm512_mask_broadcast_f32x4(rows[k], 15 << 4 * quarter, _mm_loadu_ps(cubics + starts[4 * quarter + k]));
        }
        const __m512 low[2] = {_mm512_unpacklo_ps(rows[0], rows[1]), _mm512_unpacklo_ps(rows[2], rows[3])};
        const __m512 high[2] = {_mm512_unpackhi_ps(rows[0], rows[1]), _mm512_unpackhi_ps(rows[2], rows[3])};
        powers[0] = _mm512_shuffle_ps(low[0], low[1], 0x44);
        powers[1] = _mm512_shuffle_ps(low[0], low[1], 0xEE);
        powers[2] = _mm512_shuffle_ps(high[0], high[1], 0x44);
        powers[3] = _mm512_shuffle_ps(high[0], high[1], 0xEE);
    }

    MESHBASIS_INLINED __mmask8 any_lane(__mmask8 among, const uint8_t *marks)
    {
        const __m512i wide = _mm512_cvtepu8_epi64(_mm_loadl_epi64(reinterpret_cast<const __m128i *>(marks)));
        return _mm512_mask_test_epi64_mask(among, wide, wide);
    }

    // A piece is a whole entry here, and a vector holds eight of them.
    MESHBASIS_INLINED size_t keep(
        Single, const Entry *entries, size_t count, const uint8_t *wanted, const uint8_t *unwanted, Entry *kept)
    {
        size_t end = 0;
        for (size_t e = 0; e < count; e += 8) {
            const __mmask8 present = count - e < 8 ? (1U << (count - e)) - 1 : 0xFF;
            const __mmask8 chosen = any_lane(present, wanted + e) & ~(unwanted ? any_lane(present, unwanted + e) : 0);
            _mm512_storeu_si512(
                kept + end, _mm512_maskz_compress_epi64(chosen, _mm512_maskz_loadu_epi64(present, entries + e)));
            end += __builtin_popcount(chosen);
        }
        return end;
    }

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

const Loops AVX512_LOOPS = {"avx512", LoopsOf<Single, Double>::FORMS, true, select<Single>};

}

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
