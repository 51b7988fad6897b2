// Preloaded, this stands for a LAMMPS in which someone has changed lj/cut/coul/long. It prints a line for each call of
// that stock loop, and with PATCH=twice runs it twice, which doubles its forces.

#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>
#include <string>

#define COMPUTE "_ZN9LAMMPS_NS17PairLJCutCoulLong7computeEii"

void compute(void *pair, int eflag, int vflag) asm(COMPUTE);

void compute(void *pair, int eflag, int vflag)
{
    static const auto stock = reinterpret_cast<void (*)(void *, int, int)>(dlsym(RTLD_NEXT, COMPUTE));
    const char *patch = std::getenv("PATCH");
    std::puts("STOCK LOOP");
    stock(pair, eflag, vflag);
    if (patch && patch == std::string("twice"))
        stock(pair, eflag, vflag);
}
