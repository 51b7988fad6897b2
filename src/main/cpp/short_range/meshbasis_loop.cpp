#include "meshbasis_loop.h"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <string>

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

const meshbasis::Loops &meshbasis::allowed_loops()
{
    const std::vector<std::string> names = {"avx512", "avx2", "portable"};
    const char *given = std::getenv("MESHBASIS_VECTORS");
    const auto widest = given && *given ? std::find(names.begin(), names.end(), given) : names.begin();
    if (widest == names.end())
        throw std::domain_error(
            std::string("MESHBASIS_VECTORS is '") + given + "'. It may be avx512, avx2 or portable");
    const std::vector<const Loops *> usable = usable_loops();
    return **std::find_if(usable.begin(), usable.end(),
        [&](const Loops *loops) { return std::find(widest, names.end(), loops->name) != names.end(); });
}
