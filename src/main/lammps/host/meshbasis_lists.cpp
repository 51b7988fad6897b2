#include "meshbasis_lists.h"

#include "atom.h"
#include "comm.h"
#include "compute.h"
#include "domain.h"
#include "dump.h"
#include "fix.h"
#include "force.h"
#include "memory.h"
#include "meshbasis_swapped.h"
#include "modify.h"
#include "my_page.h"
#include "neigh_list.h"
#include "neigh_request.h"
#include "neighbor.h"
#include "npair.h"
#include "nstencil.h"
#include "output.h"
#include "pair.h"

#include <algorithm>
#include <cstring>
#include <string>
#include <vector>

using namespace LAMMPS_NS;

namespace {

// A subclass may take pointers to its parent's protected members, and those work on any instance of the parent.
struct Request : NeighRequest {
    using NeighRequest::compute;
    using NeighRequest::cut;
    using NeighRequest::cutoff;
    using NeighRequest::half;
    using NeighRequest::occasional;
    using NeighRequest::pair;
    using NeighRequest::requestor;
    using NeighRequest::respaouter;
};

struct Builders : Neighbor {
    using Neighbor::neigh_pair;
};

// From this version on, atoms' IDs say which atom of a pair lists the other in a tilted cell. Older ones compare
// heights and search only the bins above, which loses the pairs that have changed places since they were binned.
constexpr int LISTS_BY_ID_SINCE = 20250204;

// After the version of 22 Jul 2025, a picture may take its bonds from the pair style's list.
constexpr int AUTOBOND_SINCE = 20250723;

// A list counts as current from the step of the last build on, which is -1 after reset_timestep.
constexpr bigint NEVER = -2;

constexpr size_t PAGE_PADDING = 64;

bool may_be_a_copy(const NeighRequest &request)
{
    return !(request.*&Request::pair) && request.*&Request::occasional && request.*&Request::half;
}

// Such a style sees the pairs in the skin too.
template <class Style> bool is_made_by(const NeighRequest &request, Style **styles, int count, const std::string &name)
{
    return std::any_of(styles, styles + count,
        [&](const Style *style) { return style == request.*&Request::requestor && style->style == name; });
}

// The stencil of bins goes by the step too, though the bins may have been laid out anew within it.
void forget(Neighbor &neighbor, const NeighList &list)
{
    NPair &builder = *(neighbor.*&Builders::neigh_pair)[list.index];
    builder.last_build = NEVER;
    if (builder.ns)
        builder.ns->last_stencil = NEVER;
}

// Within a hybrid style a list is taken from a parent or copied from another, which is its own if it is occasional too.
template <class Visit> void visit_occasional(NeighList *list, Visit visit)
{
    for (; list && list->occasional; list = list->listcopy ? list->listcopy : list->listskip)
        visit(*list);
}

// A copy points to its original's arrays.
bool has_own_arrays(const NeighList &list)
{
    return list.ipage && !(list.listcopy && list.listcopy->ipage == list.ipage);
}

// LAMMPS pads each thread's pages if it is compiled with OpenMP, which this file may not be. Each of them begins with
// the same pointer to its virtual functions.
MyPage<int> &pages_of(const NeighList &list, int thread)
{
    char *const first = reinterpret_cast<char *>(list.ipage);
    const size_t plain = sizeof(MyPage<int>);
#ifdef _OPENMP
    const bool lacks_padding = false;
#else
    const bool lacks_padding = thread > 0 && std::memcmp(first, first + plain + PAGE_PADDING, sizeof(void *)) == 0;
#endif
    return *reinterpret_cast<MyPage<int> *>(first + thread * (plain + (lacks_padding ? PAGE_PADDING : 0)));
}

void resize_pages(const Comm &comm, NeighList &list, int for_an_atom, int for_a_page)
{
    for (int thread = 0; has_own_arrays(list) && thread < comm.nthreads; thread++)
        pages_of(list, thread).init(for_an_atom, for_a_page, 1);
}

}

bool meshbasis_lists::others_want_lists(const LAMMPS *lmp)
{
    const Neighbor &neighbor = *lmp->neighbor;
    return std::any_of(neighbor.requests, neighbor.requests + neighbor.nrequest,
        [](const NeighRequest *request) { return !(request->*&Request::pair); });
}

void meshbasis_lists::drop_pair_requests(LAMMPS *lmp)
{
    Neighbor &neighbor = *lmp->neighbor;
    int kept = 0;
    for (int i = 0; i < neighbor.nrequest; i++) {
        NeighRequest *request = neighbor.requests[i];
        neighbor.requests[i] = nullptr;
        if (request->*&Request::pair)
            delete request;
        else
            neighbor.requests[kept++] = request;
    }
    neighbor.nrequest = kept;
}

void meshbasis_lists::make_occasional(LAMMPS *lmp, const Pair &pair)
{
    for (int i = 0; i < lmp->neighbor->nrequest; i++) {
        NeighRequest &request = *lmp->neighbor->requests[i];
        if (request.*&Request::requestor != &pair || request.*&Request::respaouter)
            continue;
        request.*&Request::occasional = 1;
        // An occasional list with a cutoff of its own would get no skin.
        request.*&Request::cut = 0;
        request.*&Request::cutoff = 0;
    }
}

bool meshbasis_lists::is_read_by_others(const LAMMPS *lmp)
{
    const Neighbor &neighbor = *lmp->neighbor;
    const Modify &modify = *lmp->modify;
    const Output &output = *lmp->output;
    if (lmp->num_ver >= AUTOBOND_SINCE && std::any_of(output.dump, output.dump + output.ndump, [](const Dump *dump) {
            return dump->style == std::string("image") || dump->style == std::string("movie");
        }))
        return true;
    const Domain &box = *lmp->domain;
    const bool loses_pairs = box.triclinic && lmp->num_ver < LISTS_BY_ID_SINCE;
    // Which of two images in reach is the bonded one is settled when a list is built.
    const bool has_two_images =
        lmp->atom->nbonds > 0 && std::min({box.xprd, box.yprd, box.zprd}) < 2 * lmp->force->pair->cutforce;
    return std::any_of(neighbor.requests, neighbor.requests + neighbor.nrequest, [&](const NeighRequest *request) {
        return may_be_a_copy(*request) &&
            (loses_pairs || has_two_images || is_made_by(*request, modify.compute, modify.ncompute, "property/local") ||
                is_made_by(*request, modify.fix, modify.nfix, "bond/swap"));
    });
}

void meshbasis_lists::build(LAMMPS *lmp, Pair &pair)
{
    Neighbor &neighbor = *lmp->neighbor;
    // The vector loop has no limit like that of neigh_modify one, so this list may hold any number for an atom.
    const int most = std::max(neighbor.oneatom, lmp->atom->nlocal + lmp->atom->nghost);
    visit_occasional(pair.list, [&](NeighList &list) {
        forget(neighbor, list);
        if (list.oneatom < most) {
            list.oneatom = most + most / 8;
            resize_pages(*lmp->comm, list, list.oneatom, std::max(neighbor.pgsize, 4 * list.oneatom));
        }
    });
    if (pair.list->occasional)
        neighbor.build_one(pair.list);
    pair.list->requestor_type = NeighList::PAIR;
}

// Two types' ranges have a margin, which the rounding of a distance cannot use up.
void meshbasis_lists::build_without_skin(LAMMPS *lmp, Pair &pair)
{
    const long rows = lmp->atom->ntypes + 1;
    double *const ranges = lmp->neighbor->cutneighsq[0];
    std::vector<double> shorter(ranges, ranges + rows * rows);
    for (long i = 1; i < rows; i++)
        for (long j = 1; j < rows; j++)
            shorter[i * rows + j] = std::min(shorter[i * rows + j], 1.0001 * lmp->force->pair->cutsq[i][j]);
    const MeshbasisSwapped without_skin([&] { std::swap_ranges(shorter.begin(), shorter.end(), ranges); });
    build(lmp, pair);
    // A compute's list may be the parent of this one, and must not be kept so.
    if (pair.list->occasional)
        forget_occasional(lmp);
}

// The log's counts and balance weight neigh then pass over the list, and LAMMPS's library does not find it.
void meshbasis_lists::release(LAMMPS *lmp, Pair &pair)
{
    visit_occasional(pair.list, [&](NeighList &list) {
        if (has_own_arrays(list)) {
            lmp->memory->destroy(list.ilist);
            lmp->memory->destroy(list.numneigh);
            lmp->memory->sfree(list.firstneigh);
            resize_pages(*lmp->comm, list, list.oneatom = 1, 1);
        } else {
            list.ilist = list.numneigh = nullptr;
        }
        list.firstneigh = nullptr;
        list.inum = list.maxatom = 0;
        list.requestor_type = NeighList::NONE;
    });
}

void meshbasis_lists::forget_occasional(LAMMPS *lmp)
{
    Neighbor &neighbor = *lmp->neighbor;
    for (int i = 0; i < neighbor.nlist; i++)
        if (neighbor.lists[i]->occasional)
            forget(neighbor, *neighbor.lists[i]);
}

void meshbasis_lists::complete_occasional(LAMMPS *lmp)
{
    Neighbor &neighbor = *lmp->neighbor;
    for (int i = 0; i < neighbor.old_nrequest; i++) {
        const NeighRequest &request = *neighbor.old_requests[i];
        if (may_be_a_copy(request) && request.*&Request::compute && !(request.*&Request::cut))
            neighbor.build_one(neighbor.lists[i]);
    }
}
