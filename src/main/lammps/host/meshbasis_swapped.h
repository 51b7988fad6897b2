// Makes an exchange of values last for a scope, so that an error of LAMMPS's, which a caller may catch, undoes it too.

#ifndef LMP_MESHBASIS_SWAPPED_H
#define LMP_MESHBASIS_SWAPPED_H

#include <functional>

namespace LAMMPS_NS {

class MeshbasisSwapped {
public:
    explicit MeshbasisSwapped(std::function<void()> exchange) : exchange(std::move(exchange))
    {
        this->exchange();
    }

    ~MeshbasisSwapped()
    {
        exchange();
    }

private:
    const std::function<void()> exchange;
};

}

#endif
