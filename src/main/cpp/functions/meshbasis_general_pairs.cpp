#include "meshbasis_general_pairs.h"

#include <mutex>
#include <stdexcept>
#include <string>

namespace {

#include "meshbasis_general_tables.h"

constexpr int LEAST_ORDER = 3, ORDERS = 5;
const char *const *const TABLES[2][ORDERS] = {{AD_3, AD_4, AD_5, AD_6, AD_7}, {IK_3, IK_4, IK_5, IK_6, IK_7}};

std::vector<meshbasis_pair> parse(const char *const *lines)
{
    std::string text;
    while (*lines)
        text += *lines++;
    meshbasis_pair_table table;
    const meshbasis_status status = meshbasis_parse_pairs(&table, text.data(), text.size());
    if (status != MESHBASIS_OK)
        throw std::runtime_error(std::string("the built-in pairs: ") + meshbasis_message(status));
    const std::vector<meshbasis_pair> ladder(table.pairs, table.pairs + table.entries);
    meshbasis_free_pairs(&table);
    return ladder;
}

}

std::vector<meshbasis_pair> &meshbasis::general_pairs(int order, meshbasis_scheme scheme)
{
    static std::mutex guard;
    static std::vector<meshbasis_pair> ladders[2][ORDERS];
    if (order < LEAST_ORDER || order >= LEAST_ORDER + ORDERS)
        throw std::out_of_range("no pairs are built in for order " + std::to_string(order));
    const std::lock_guard<std::mutex> lock(guard);
    std::vector<meshbasis_pair> &ladder = ladders[scheme][order - LEAST_ORDER];
    if (ladder.empty())
        ladder = parse(TABLES[scheme][order - LEAST_ORDER]);
    return ladder;
}
