#include "table.h"

#include "meshbasis_general_pairs.h"
#include "refusal.h"

using namespace meshbasis;

Table::Table(const char *text, size_t length)
{
    if (!text || length > MESHBASIS_MAX_BYTES)
        refuse("a table needs a text of at most ", MESHBASIS_MAX_BYTES, " bytes");
    meshbasis_pair_table of_pairs = {};
    meshbasis_table of_windows = {};
    const std::unique_ptr<meshbasis_pair_table, void (*)(meshbasis_pair_table *)> frees_pairs(
        &of_pairs, meshbasis_free_pairs);
    const std::unique_ptr<meshbasis_table, void (*)(meshbasis_table *)> frees_windows(&of_windows, meshbasis_free);
    meshbasis_status status = meshbasis_parse_pairs(&of_pairs, text, length);
    if (status == MESHBASIS_FOREIGN)
        status = meshbasis_parse(&of_windows, text, length);
    if (status != MESHBASIS_OK)
        refuse_as(status == MESHBASIS_NO_MEMORY ? MESHBASIS_EWALD_NO_RESOURCES : MESHBASIS_EWALD_BAD_INPUT,
            "the table: ", meshbasis_message(status));
    own_pairs.assign(of_pairs.pairs, of_pairs.pairs + of_pairs.entries);
    own_windows.assign(of_windows.windows, of_windows.windows + of_windows.entries);
    if (own_pairs.size() + own_windows.size() < 2)
        refuse("the table has a single entry. Take one from GET /tables");
    const meshbasis_window &window = *first_window();
    if (window.form != MESHBASIS_POLYNOMIAL || window.order < LEAST_ORDER || window.order > MOST_ORDER ||
        window.columns > MOST_TERMS)
        refuse("the table needs form=polynomial, an order from ", LEAST_ORDER, " to ", MOST_ORDER,
            ", and a degree of at most ", MOST_TERMS - 1);
}

const meshbasis_window *Table::first_window() const
{
    return is_for_erfc() ? &own_windows.front() : own_pairs.empty() ? nullptr : &own_pairs.front().window;
}

void Table::narrow(Request &request) const
{
    if (!first_window())
        return;
    request.is_optimal = !is_for_erfc();
    request.order = first_window()->order;
    request.scheme = first_window()->scheme;
}

std::vector<meshbasis_window> &Table::windows(int, meshbasis_scheme)
{
    return own_windows;
}

std::vector<meshbasis_pair> &Table::pairs(int order, meshbasis_scheme scheme, double)
{
    return own_pairs.empty() ? general_pairs(order, scheme) : own_pairs;
}
