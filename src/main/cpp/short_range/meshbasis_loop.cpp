#include "meshbasis_loop.h"

std::vector<const meshbasis::Loops *> meshbasis::usable_loops()
{
    std::vector<const Loops *> usable;
#ifdef MESHBASIS_X86
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        usable.push_back(&AVX512_LOOPS);
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        usable.push_back(&AVX2_LOOPS);
#endif
    usable.push_back(&PORTABLE_LOOPS);
    return usable;
}
