#include "meshbasis_shares.h"

#include <algorithm>

using namespace LAMMPS_NS;
using meshbasis::TypePairs;

namespace {

bool overlap(const TypePairs &a, const TypePairs &b)
{
    for (size_t first = 0; first < a.size(); first++)
        for (size_t second = 0; second < a.size(); second++)
            if (a[first][second] && b[first][second])
                return true;
    return false;
}

void unite(TypePairs &all, const TypePairs &more)
{
    all.resize(more.size(), std::vector<char>(more.size(), 0));
    for (size_t first = 0; first < more.size(); first++)
        for (size_t second = 0; second < more.size(); second++)
            all[first][second] |= more[first][second];
}

bool is_unscaled(const MeshbasisShare &share)
{
    for (int first = 0; first < share.terms.types; first++)
        for (int second = first; second < share.terms.types; second++)
            if (share.couple[first][second] && share.terms.row(first, second)[1] != 1)
                return false;
    return true;
}

void add_form(std::vector<MeshbasisShare> &forms, MeshbasisShare share)
{
    for (MeshbasisShare &other : forms)
        if (other.terms.absorb(share.terms))
            return unite(other.meet, share.meet);
    share.couple.clear();
    forms.push_back(std::move(share));
}

}

std::vector<MeshbasisShare> LAMMPS_NS::meshbasis_joined(std::vector<MeshbasisShare> shares)
{
    std::vector<MeshbasisShare> joined, forms;
    TypePairs couple;
    for (MeshbasisShare &share : shares) {
        if (share.terms.is<meshbasis::ScaledCoulomb>() && is_unscaled(share))
            share.terms = meshbasis::Terms();
        const bool has_form = share.terms.longest_cutoff() > 0;
        if (share.couple.empty() && !has_form)
            continue;
        if (share.dipoles || share.terms.is<meshbasis::ScaledCoulomb>() ||
            (!share.couple.empty() && overlap(couple, share.couple))) {
            joined.push_back(std::move(share));
            continue;
        }
        if (!share.couple.empty())
            unite(couple, share.couple);
        if (has_form)
            add_form(forms, std::move(share));
    }
    std::stable_sort(forms.begin(), forms.end(), [](const MeshbasisShare &a, const MeshbasisShare &b) {
        return a.terms.longest_cutoff() > b.terms.longest_cutoff();
    });
    if (!couple.empty()) {
        forms.resize(std::max<size_t>(forms.size(), 1));
        unite(forms[0].meet, forms[0].couple = couple);
    }
    joined.insert(joined.end(), forms.begin(), forms.end());
    return joined;
}
