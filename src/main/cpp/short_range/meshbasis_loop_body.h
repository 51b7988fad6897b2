// The loop over a list of clusters (Pall and Hess, Comput. Phys. Commun. 184, 2641), for any set of vector operations.
//
// A set S has a vector V of numbers of type Real. Its lanes are PARTS pieces of PIECE neighbouring slots each.
// meshbasis_loop_portable.cpp says what each operation does.

#ifndef MESHBASIS_LOOP_BODY_H
#define MESHBASIS_LOOP_BODY_H

#include "meshbasis_forms.h"

// Each stage is done for all sites of a group before the next, which keeps four independent chains in flight.
#define UNROLLED _Pragma("GCC unroll 8")
#define EACH_SITE UNROLLED for (int a = 0; a < GROUP; a++)
#define EACH_AXIS UNROLLED for (int d = 0; d < 3; d++)

namespace meshbasis {
namespace {

    // The two axes of each of a virial's six components.
    constexpr int VIRIAL_AXES[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

    // The parameters do not fit the nearest cache, so the loop asks for those of this many pieces ahead.
    constexpr int AHEAD = 4;

    // Where the squared range of what is near is below this share of the whole, the pieces beyond it are worked on
    // apart.
    constexpr float WORTH_SORTING = 0.85f;

    // This share of a sum's largest term is more than its rounding in single precision.
    constexpr float CANCELLATION = 4e-6f;

    // The places of a group's sites, from the first of them.
    template <class S> struct Group {
        using Real = typename S::Real;
        Coordinate<Real> origin[3];
        Real x[GROUP][3];

        MESHBASIS_INLINED Group(const Coordinate<Real> *const *all, int slot, Real unit)
        {
            EACH_AXIS
            {
                origin[d] = all[d][slot];
                EACH_SITE x[a][d] = static_cast<Real>(all[d][slot + a] - origin[d]) * unit;
            }
        }
    };

    // For each slot of one or two pieces, the square of its distance from the group's nearest site, or a little less.
    // It is taken as |x|^2 - 2 x.site + |site|^2, which needs a third fewer operations than the differences do.
    template <class S> struct Nearest {
        using V = typename S::V;
        using Real = typename S::Real;
        const Coordinate<Real> *axes[3];
        const Group<S> group;
        Real slopes[GROUP][3], squares[GROUP];

        MESHBASIS_INLINED Nearest(const Coordinate<Real> *const *x, int slot)
            : axes{x[0], x[1], x[2]}, group(x, slot, 1)
        {
            EACH_SITE
            {
                const Real *site = group.x[a];
                EACH_AXIS slopes[a][d] = -2 * site[d];
                squares[a] = (site[0] * site[0] + site[1] * site[1] + site[2] * site[2]) * (1 - CANCELLATION);
            }
        }

        MESHBASIS_INLINED V to(const int *at) const
        {
            V other[3], rest[GROUP] = {};
            EACH_AXIS other[d] = S::offsets(axes[d], at, group.origin[d]);
            UNROLLED for (int a = 1; a < GROUP; a++) rest[a] =
                squares[a] + other[0] * slopes[a][0] + other[1] * slopes[a][1] + other[2] * slopes[a][2];
            return S::min(S::min(rest[0], rest[1]), S::min(rest[2], rest[3])) + other[0] * other[0] +
                other[1] * other[1] + other[2] * other[2];
        }
    };

    template <class S> MESHBASIS_INLINED bool has_lane(unsigned lanes, int part)
    {
        return (lanes & ((1U << S::PIECE) - 1) << part * S::PIECE) != 0;
    }

    template <class S>
    size_t select(
        const int32_t *const *x, int slot, float reach_squared, const Entry *entries, size_t count, Entry *near)
    {
        const Nearest<S> nearest(x, slot);
        size_t kept = 0;
        for (size_t e = 0; e < count; e += S::PARTS) {
            // An odd last entry is tested twice, and kept once.
            const Entry pair[2] = {entries[e], entries[e + 1 < count ? e + 1 : e]};
            unsigned hits = 0;
            UNROLLED for (int lane = 0; lane < CLUSTER; lane += S::PIECE)
            {
                const int at[2] = {pair[0].slot + lane, pair[1].slot + lane};
                hits |= S::lanes_below(nearest.to(at), S::all(reach_squared));
            }
            UNROLLED for (int part = 0; part < S::PARTS; part++)
            {
                near[kept] = pair[part];
                kept += has_lane<S>(hits, part) && e + part < count;
            }
        }
        return kept;
    }

    // Copies the pieces that are marked as wanted and not as unwanted. Those of the second kind, if there are any, are
    // among the first. A set may have a quicker way.
    template <class S>
    MESHBASIS_INLINED size_t keep(
        S, const Entry *entries, size_t count, const uint8_t *wanted, const uint8_t *unwanted, Entry *kept)
    {
        size_t end = 0;
        for (size_t e = 0; e < count; e++)
            UNROLLED for (int lane = 0; lane < CLUSTER; lane += S::PIECE)
            {
                const size_t piece = (e * CLUSTER + lane) / S::PIECE;
                kept[end] = {entries[e].slot + lane, entries[e].mask >> lane};
                end += (wanted[piece] != 0) - (unwanted && unwanted[piece] != 0);
            }
        return end;
    }

    // The pieces that a group meets in this evaluation. Those that are far need only the form's tail.
    template <class S> struct Pieces {
        using Real = typename S::Real;
        size_t near = 0, far = 0;

        // Unless they are to be sorted, all are near. The squared reaches are in units of the coordinates.
        template <bool SORTS> MESHBASIS_INLINED void find(const Sweep<Real> &job, int g, Real of_near, Real of_all)
        {
            const Nearest<S> nearest(job.x, g * GROUP);
            const Entry *const entries = job.entries + job.starts[2 * g + job.from];
            const size_t count = job.entries + job.starts[2 * g + job.to] - entries;
            for (size_t e = 0; e < count; e += S::PARTS) {
                // An odd last entry is tested twice, and kept once.
                const int slots[2] = {entries[e].slot, entries[e + (e + 1 < count)].slot};
                UNROLLED for (int lane = 0; lane < CLUSTER; lane += S::PIECE)
                {
                    const int at[2] = {slots[0] + lane, slots[1] + lane};
                    const size_t piece = (e * CLUSTER + lane) / S::PIECE;
                    const typename S::V least = nearest.to(at);
                    mark(job.within_reach + piece, S::lanes_below(least, S::all(of_all)));
                    if (SORTS)
                        mark(job.within_near + piece, S::lanes_below(least, S::all(of_near)));
                }
            }
            near = keep(S(), entries, count, SORTS ? job.within_near : job.within_reach, nullptr, job.near);
            far = SORTS ? keep(S(), entries, count, job.within_reach, job.within_near, job.far) : 0;
        }

        static MESHBASIS_INLINED void mark(uint8_t *pieces, unsigned lanes)
        {
            UNROLLED for (int part = 0; part < S::PARTS; part++) pieces[part] =
                static_cast<uint8_t>(lanes >> part * S::PIECE);
        }
    };

    template <class S, int CHAINS>
    MESHBASIS_INLINED void horner(
        const typename S::Real *powers, int terms, const typename S::V *w, typename S::V *values)
    {
        // The even and the odd powers are summed apart, which halves the chain of dependent operations.
        using V = typename S::V;
        V squares[CHAINS], odd[CHAINS];
        int power = (terms - 1) & ~1;
        UNROLLED for (int a = 0; a < CHAINS; a++)
        {
            squares[a] = w[a] * w[a];
            values[a] = S::all(powers[power]);
            odd[a] = S::all(powers[power + 1]);
        }
        while ((power -= 2) >= 0) {
            const V next_even = S::all(powers[power]), next_odd = S::all(powers[power + 1]);
            UNROLLED for (int a = 0; a < CHAINS; a++)
            {
                values[a] = values[a] * squares[a] + next_even;
                odd[a] = odd[a] * squares[a] + next_odd;
            }
        }
        UNROLLED for (int a = 0; a < CHAINS; a++) values[a] += odd[a] * w[a];
    }

    // The form's parameters between a group's sites and the slots of one piece. A set with two has its own way.
    template <class S> struct Parameters {
        using V = typename S::V;
        const Sweep<typename S::Real> &job;
        const int *rows[GROUP];

        MESHBASIS_INLINED Parameters(const Sweep<typename S::Real> &job, int slot, int width) : job(job)
        {
            EACH_SITE rows[a] = width > 1 ? job.rows + job.kinds[slot + a] * job.clusters : nullptr;
        }

        MESHBASIS_INLINED void prepare(const Entry *pieces)
        {
            EACH_SITE __builtin_prefetch(job.table + rows[a][unsigned(pieces[AHEAD].slot) / CLUSTER]);
        }

        // Gives the first COUNT of them, and returns the squared cutoffs.
        template <int COUNT> MESHBASIS_INLINED V load(const int *at, int a, V *values) const
        {
            static_assert(S::PARTS == 1, "a row holds one piece");
            const unsigned place = at[0];
            const int row = rows[a][place / CLUSTER] + (S::PIECE < CLUSTER ? place % CLUSTER : 0);
            UNROLLED for (int k = 0; k < COUNT; k++) values[k] = S::load(job.table + k * CLUSTER, &row);
            return job.own_cutoffs ? S::load(job.table - CLUSTER, &row) : S::all(job.form_squared);
        }
    };

    // The work on one group.
    template <class S, class Form, bool ENERGY> struct GroupSweep {
        using V = typename S::V;
        using Real = typename S::Real;
        static constexpr bool SCALES = std::is_same<Form, ScaledCoulomb>::value;
        static constexpr bool SCREENS = std::is_same<Form, Screening>::value;
        static constexpr bool EXACT = ENERGY && sizeof(Real) == sizeof(double); // It may then be asked for tallies.
        static constexpr int LOADED = ENERGY ? +Form::PARAMETERS : +Form::FOR_FORCE;

        const Sweep<Real> &job;
        const int slot;
        const Group<S> group;
        Real charges[GROUP];
        Parameters<S> between;
        V forces[GROUP][3], tallies[GROUP][7], coulomb_energy, form_energy;

        MESHBASIS_INLINED GroupSweep(const Sweep<Real> &job, int slot)
            : job(job), slot(slot), group(job.x, slot, job.unit), between(job, slot, Form::PARAMETERS + 1),
              coulomb_energy(), form_energy()
        {
            EACH_SITE
            {
                charges[a] = job.charges ? job.coulomb_constant * job.charges[slot + a] : 0;
                EACH_AXIS forces[a][d] = V{};
                for (int k = 0; k < 7 && EXACT; k++)
                    tallies[a][k] = V{};
            }
        }

        template <bool COULOMB, class Applied> MESHBASIS_INLINED void add(Entry *pieces, size_t count)
        {
            if (count == 0)
                return;
            // A vector's unused second piece repeats the first with nothing in it.
            UNROLLED for (int e = 0; e <= AHEAD; e++) pieces[count + e] = {pieces[count - 1].slot, 0};
            for (size_t e = 0; e < count; e += S::PARTS)
                add<COULOMB, Applied>(pieces + e);
        }

        template <bool COULOMB, class Applied> MESHBASIS_INLINED void add(const Entry *pieces)
        {
            const int at[2] = {pieces[0].slot, pieces[S::PARTS - 1].slot};
            if (LOADED > 0)
                between.prepare(pieces);
            V other[3], pull[GROUP], energy[GROUP];
            Distance<S> r[GROUP];
            EACH_AXIS other[d] = S::scaled(S::offsets(job.x[d], at, group.origin[d]), job.unit);
            EACH_SITE
            {
                const V dx = group.x[a][0] - other[0], dy = group.x[a][1] - other[1], dz = group.x[a][2] - other[2];
                r[a].squared = S::masked_min(pieces, a, dx * dx + dy * dy + dz * dz, S::all(job.reach_squared));
            }
            EACH_SITE r[a].inverse =
                S::inverse_root(EXACT ? S::max(r[a].squared, S::all(job.least_squared)) : r[a].squared);
            // Most forms need no root, and without Coulomb's law it is then never taken.
            EACH_SITE r[a].inverse_squared = COULOMB ? r[a].inverse * r[a].inverse : 1 / r[a].squared;
            EACH_SITE pull[a] = energy[a] = V{};
            if (COULOMB)
                add_coulomb(at, r, pull, energy);
            if (LOADED > 0)
                EACH_SITE add_form<COULOMB, Applied>(at, a, r[a], pull[a], energy[a]);
            else if (ENERGY)
                EACH_SITE coulomb_energy += energy[a];
            EACH_AXIS
            {
                V reaction = S::load(job.force[d], at);
                EACH_SITE
                {
                    const V apart = group.x[a][d] - other[d];
                    forces[a][d] += pull[a] * apart;
                    reaction -= pull[a] * apart;
                }
                S::store(job.force[d], at, reaction);
            }
            if (EXACT && job.tallies[0])
                tally(at, other, pull, energy);
        }

        MESHBASIS_INLINED void add_coulomb(const int *at, const Distance<S> *r, V *pull, V *energy) const
        {
            const V others = S::load(job.charges, at);
            V w[GROUP], product[GROUP];
            EACH_SITE w[a] = r[a].squared * job.to_w - 1;
            EACH_SITE product[a] = S::if_below(r[a].squared, S::all(job.smooth_squared), others * charges[a]);
            horner<S, GROUP>(job.smooth_force, job.force_terms, w, pull);
            EACH_SITE pull[a] = product[a] * (r[a].inverse * r[a].inverse_squared - pull[a]);
            if (ENERGY) {
                horner<S, GROUP>(job.smooth_energy, job.energy_terms, w, energy);
                EACH_SITE energy[a] = product[a] * (r[a].inverse - energy[a]);
            }
        }

        template <bool COULOMB, class Applied>
        MESHBASIS_INLINED void add_form(const int *at, int a, const Distance<S> &r, V &pull, V &energy)
        {
            V parameters[Form::PARAMETERS + 1] = {}, form;
            V limit = between.template load<LOADED>(at, a, parameters);
            if (SCREENS) {
                parameters[0] *= S::load(job.charges, at) * charges[a];
                // Its reach ends where it has died away, which may be before its cutoff.
                limit = S::min(limit, S::all(job.reach_squared));
            }
            if (SCALES) {
                pull *= parameters[0];
                energy *= parameters[0];
            }
            if (ENERGY)
                coulomb_energy += energy;
            if (SCALES)
                return;
            const V force = S::if_below(r.squared, limit, Applied::template force<S>(parameters, job.shared, r, form));
            pull = COULOMB ? pull + force : force;
            if (ENERGY) {
                form = S::if_below(r.squared, limit, form);
                form_energy += form;
                energy += form;
            }
        }

        // Each site of a pair gets half of its energy and virial.
        MESHBASIS_INLINED void tally(const int *at, const V *other, const V *pull, const V *energy)
        {
            for (int k = 0; k < 7; k++) {
                V sum = S::load(job.tallies[k], at);
                const int *axes = VIRIAL_AXES[k > 0 ? k - 1 : 0];
                EACH_SITE
                {
                    const V virial =
                        pull[a] * (group.x[a][axes[0]] - other[axes[0]]) * (group.x[a][axes[1]] - other[axes[1]]);
                    const V half = (k > 0 ? virial : energy[a]) * Real(0.5);
                    tallies[a][k] += half;
                    sum += half;
                }
                S::store(job.tallies[k], at, sum);
            }
        }

        MESHBASIS_INLINED void finish() const
        {
            EACH_SITE
            {
                EACH_AXIS job.force[d][slot + a] += S::sum(forces[a][d]);
                for (int k = 0; k < 7 && EXACT && job.tallies[0]; k++)
                    job.tallies[k][slot + a] += S::sum(tallies[a][k]);
            }
        }
    };

    template <class S, class Form, bool ENERGY> void sweep(Sweep<typename S::Real> &given)
    {
        // No store can change a local copy, so the compiler need not read it again after each.
        const Sweep<typename S::Real> job = given;
        using Work = GroupSweep<S, Form, ENERGY>;
        constexpr bool HAS_FORM = Work::LOADED > 0 && !Work::SCALES;
        using Tail = typename TailOf<Form, typename S::Real>::Type;
        constexpr bool HAS_WALL = !std::is_same<Tail, Form>::value;
        const auto of_all = job.reach_squared / job.unit / job.unit * 1.00001f;
        const auto of_near = job.near_squared / job.unit / job.unit * 1.00001f;
        const bool has_coulomb = !Work::SCREENS && job.charges, is_all_far = !has_coulomb && !HAS_WALL;
        const bool sorts = HAS_FORM && !is_all_far && job.near_squared < WORTH_SORTING * job.reach_squared;
        for (int g = 0; g < job.groups; g++) {
            Pieces<S> pieces;
            sorts ? pieces.template find<true>(job, g, of_near, of_all)
                  : pieces.template find<false>(job, g, of_near, of_all);
            if (pieces.near + pieces.far == 0)
                continue;
            Work work(job, g * GROUP);
            if (has_coulomb)
                work.template add<true, Form>(job.near, pieces.near);
            else if (HAS_WALL)
                work.template add<false, Form>(job.near, pieces.near);
            if (HAS_FORM)
                work.template add<false, Tail>(is_all_far ? job.near : job.far, is_all_far ? pieces.near : pieces.far);
            work.finish();
            if (ENERGY) {
                given.coulomb_energy += S::sum(work.coulomb_energy);
                given.form_energy += S::sum(work.form_energy);
            }
        }
    }

    // Bonded neighbours are so close that their terms would swamp a sum in single precision, so they are done apart.
    // A block of them is gathered into arrays, worked on in vectors, and scattered again.
    template <class S, class Form> struct WeakBlock {
        using V = typename S::V;
        static constexpr int SIZE = 64;
        static constexpr bool SCALES = std::is_same<Form, ScaledCoulomb>::value;
        static constexpr bool SCREENS = std::is_same<Form, Screening>::value;

        double apart[3][SIZE], product[SIZE], coulomb_factor[SIZE], form_factor[SIZE];
        double row[Form::PARAMETERS + 1][SIZE]; // the squared cutoff, and the parameters
        double pull[SIZE], coulomb[SIZE], form[SIZE];
        bool has_form; // whether any pair so far has had one, which in many force fields none has

        MESHBASIS_INLINED void gather(const WeakSweep &job, const WeakPair &pair, int n)
        {
            EACH_AXIS apart[d][n] = job.x[pair.first][d] - job.x[pair.second][d];
            product[n] = job.charges ? job.charges[pair.first] * job.charges[pair.second] : 0;
            coulomb_factor[n] = pair.coulomb;
            form_factor[n] = pair.form;
            has_form |= pair.form != 0;
            if (Form::PARAMETERS > 0 && (SCALES || pair.form != 0))
                UNROLLED for (int k = 0; k <= Form::PARAMETERS; k++) row[k][n] = job.rows[pair.row + k];
        }

        MESHBASIS_INLINED void work(const WeakSweep &job, const int *at)
        {
            Distance<S> r = {};
            EACH_AXIS r.squared += S::load(apart[d], at) * S::load(apart[d], at);
            // A core and its shell may coincide.
            r.inverse = S::if_below(V{}, r.squared, S::inverse_root(r.squared));
            r.inverse_squared = r.inverse * r.inverse;
            V parameters[Form::PARAMETERS + 1], energy;
            UNROLLED for (int k = 0; k <= Form::PARAMETERS; k++) parameters[k] =
                S::load(row[(k + 1) % (Form::PARAMETERS + 1)], at);
            V force = {};
            if (has_form) {
                const V factor = S::load(form_factor, at),
                        limit = S::if_below(V{}, factor * factor, parameters[Form::PARAMETERS]);
                if (SCREENS)
                    parameters[0] *= S::load(product, at) * job.coulomb_constant;
                force = Form::template force<S>(parameters, job.shared, r, energy);
                if (SCREENS) {
                    const V taken = (1 - S::load(coulomb_factor, at)) * parameters[0] * r.inverse;
                    energy += taken;
                    force += taken * r.inverse_squared;
                }
                force = S::if_below(r.squared, limit, factor * force);
                S::store(form, at, S::if_below(r.squared, limit, factor * energy));
            }
            if (job.charges && !SCREENS) {
                const V reach = S::all(job.smooth_squared), w = r.squared * job.to_w - 1;
                V smooth_force, smooth_energy = {};
                horner<S, 1>(job.smooth_force, job.force_terms, &w, &smooth_force);
                if (job.wants_energies)
                    horner<S, 1>(job.smooth_energy, job.energy_terms, &w, &smooth_energy);
                const V charges = S::if_below(r.squared, S::all(job.cutoff_squared),
                    S::load(product, at) * job.coulomb_constant * (SCALES ? parameters[0] : S::all(1)));
                const V bare = r.inverse * (S::load(coulomb_factor, at) - 1 + S::if_below(r.squared, reach, S::all(1)));
                force += charges * (bare * r.inverse_squared - S::if_below(r.squared, reach, smooth_force));
                S::store(coulomb, at, charges * (bare - S::if_below(r.squared, reach, smooth_energy)));
            }
            S::store(pull, at, force);
        }

        MESHBASIS_INLINED void scatter(const WeakSweep &job, const WeakPair &pair, int n) const
        {
            EACH_AXIS job.force[pair.first][d] += job.shares[0] * pull[n] * apart[d][n];
            if (job.shares[1] != 0)
                EACH_AXIS job.force[pair.second][d] -= job.shares[1] * pull[n] * apart[d][n];
        }

        MESHBASIS_INLINED double virial(int k, int n) const
        {
            return pull[n] * apart[VIRIAL_AXES[k][0]][n] * apart[VIRIAL_AXES[k][1]][n];
        }

        // Each atom of a pair gets half of its energy and virial.
        MESHBASIS_INLINED void tally(const WeakSweep &job, const WeakPair &pair, int n) const
        {
            for (int side = 0; side < 2 && job.shares[side] != 0; side++) {
                const int atom = side == 0 ? pair.first : pair.second;
                if (job.atom_energy)
                    job.atom_energy[atom] += job.shares[side] * (coulomb[n] + form[n]) / 2;
                for (int k = 0; k < 6 && job.atom_virial; k++)
                    job.atom_virial[atom][k] += job.shares[side] * virial(k, n) / 2;
            }
        }
    };

    template <class S, class Form> void weak_pairs(WeakSweep &given, const WeakPair *pairs, size_t count)
    {
        const WeakSweep job = given;
        WeakBlock<S, Form> block = {};
        double coulomb = 0, form = 0, virial[6] = {};
        for (size_t first = 0; first < count; first += block.SIZE, pairs += block.SIZE) {
            const int size = count - first < block.SIZE ? static_cast<int>(count - first) : block.SIZE;
            for (int n = 0; n < size; n++)
                block.gather(job, pairs[n], n);
            for (int n = 0; n < size; n += S::PIECE)
                block.work(job, &n);
            for (int n = 0; n < size; n++)
                block.scatter(job, pairs[n], n);
            for (int n = 0; n < size && job.wants_energies; n++) {
                coulomb += block.coulomb[n];
                form += block.form[n];
            }
            for (int n = 0; n < size && job.wants_virial; n++)
                UNROLLED for (int k = 0; k < 6; k++) virial[k] += block.virial(k, n);
            for (int n = 0; n < size && (job.atom_energy || job.atom_virial); n++)
                block.tally(job, pairs[n], n);
        }
        given.coulomb_energy += coulomb;
        given.form_energy += form;
        for (int k = 0; k < 6; k++)
            given.virial[k] += virial[k];
    }

    template <class Single, class Double, class List = AllForms> struct LoopsOf;

    template <class Single, class Double, class... Forms> struct LoopsOf<Single, Double, FormList<Forms...>> {
        static const FormLoops FORMS[sizeof...(Forms)];
    };

    template <class Single, class Double, class... Forms>
    const FormLoops LoopsOf<Single, Double, FormList<Forms...>>::FORMS[sizeof...(Forms)] = {
        {sweep<Single, Forms, false>, sweep<Single, Forms, true>, sweep<Double, Forms, false>,
            sweep<Double, Forms, true>, weak_pairs<Double, Forms>}...};

}
}

#endif
