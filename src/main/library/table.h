// A plan's functions: the built-in pairs, or those of a table from the service.

#ifndef MESHBASIS_TABLE_H
#define MESHBASIS_TABLE_H

#include "meshbasis_request.h"

namespace meshbasis {

class Table final : public Ladders {
public:
    Table() = default;

    // Refuses a text that is no table for the solver.
    Table(const char *text, size_t length);

    bool is_for_erfc() const
    {
        return !own_windows.empty();
    }

    // Holds a request to the table's split, order and scheme.
    void narrow(Request &) const;

    std::vector<meshbasis_window> &windows(int order, meshbasis_scheme) override;
    std::vector<meshbasis_pair> &pairs(int order, meshbasis_scheme, double cutoff) override;

private:
    std::vector<meshbasis_window> own_windows;
    std::vector<meshbasis_pair> own_pairs;

    const meshbasis_window *first_window() const;
};

}

#endif
