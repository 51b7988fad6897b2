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

    // Keeps the pieces of these entries that have a site within reach, or with WHOLE the entries that have such a
    // piece.
    template <class S, bool WHOLE>
    MESHBASIS_INLINED size_t prune(const Coordinate<typename S::Real> *const *x, int slot,
        typename S::Real reach_squared, const Entry *entries, size_t count, Entry *near)
    {
        using V = typename S::V;
        const Group<S> group(x, slot, 1);
        const Coordinate<typename S::Real> *const axes[3] = {x[0], x[1], x[2]};
        size_t kept = 0;
        for (size_t e = 0; e < count; e += S::PARTS) {
            // An odd last entry is tested twice, and kept once.
            const Entry pair[2] = {entries[e], entries[e + 1 < count ? e + 1 : e]};
            unsigned any = 0;
            UNROLLED for (int lane = 0; lane < CLUSTER; lane += S::PIECE)
            {
                const int at[2] = {pair[0].slot + lane, pair[1].slot + lane};
                V other[3], squared[GROUP];
                EACH_AXIS other[d] = S::offsets(axes[d], at, group.origin[d]);
                squared[0] = other[0] * other[0] + other[1] * other[1] + other[2] * other[2];
                UNROLLED for (int a = 1; a < GROUP; a++)
                {
                    const V dx = other[0] - group.x[a][0], dy = other[1] - group.x[a][1], dz = other[2] - group.x[a][2];
                    squared[a] = dx * dx + dy * dy + dz * dz;
                }
                const V least = S::min(S::min(squared[0], squared[1]), S::min(squared[2], squared[3]));
                const unsigned hits = S::lanes_below(least, S::all(reach_squared));
                any |= hits;
                if (WHOLE && lane + S::PIECE < CLUSTER)
                    continue;
                UNROLLED for (int part = 0; part < S::PARTS; part++)
                {
                    near[kept] = WHOLE ? pair[part] : Entry{at[part], pair[part].mask >> lane};
                    kept += ((WHOLE ? any : hits) >> part * S::PIECE & ((1 << S::PIECE) - 1)) != 0 && e + part < count;
                }
            }
        }
        return kept;
    }

    template <class S>
    size_t select(const int32_t *const *x, int slot, float reach_squared, const Entry *all, size_t count, Entry *near)
    {
        return prune<S, true>(x, slot, reach_squared, all, count, near);
    }

    template <class S, int CHAINS>
    MESHBASIS_INLINED void horner(
        const typename S::Real *powers, int terms, const typename S::V *w, typename S::V *values)
    {
        UNROLLED for (int a = 0; a < CHAINS; a++) values[a] = S::all(powers[terms - 1]);
        for (int power = terms - 2; power >= 0; power--) {
            const typename S::V next = S::all(powers[power]);
            UNROLLED for (int a = 0; a < CHAINS; a++) values[a] = values[a] * w[a] + next;
        }
    }

    // The work on one group.
    template <class S, class Form, bool ENERGY> struct GroupSweep {
        using V = typename S::V;
        using Real = typename S::Real;
        static constexpr bool SCALES = std::is_same<Form, ScaledCoulomb>::value;
        static constexpr int LOADED = ENERGY ? +Form::PARAMETERS : +Form::FOR_FORCE;

        const Sweep<Real> &job;
        const int slot;
        const Group<S> group;
        Real charges[GROUP];
        const int *rows[GROUP];
        V forces[GROUP][3], tallies[GROUP][7], coulomb_energy, form_energy;

        MESHBASIS_INLINED GroupSweep(const Sweep<Real> &job, int slot)
            : job(job), slot(slot), group(job.x, slot, job.unit), coulomb_energy(), form_energy()
        {
            EACH_SITE
            {
                charges[a] = job.charges ? job.coulomb_constant * job.charges[slot + a] : 0;
                rows[a] = LOADED > 0 ? job.rows + job.kinds[slot + a] * job.clusters : nullptr;
                EACH_AXIS forces[a][d] = V{};
                for (int k = 0; k < 7 && ENERGY; k++)
                    tallies[a][k] = V{};
            }
        }

        MESHBASIS_INLINED void add(const Entry *pieces)
        {
            const int at[2] = {pieces[0].slot, pieces[S::PARTS - 1].slot};
            V other[3], pull[GROUP], energy[GROUP];
            Distance<S> r[GROUP];
            EACH_AXIS other[d] = S::scaled(S::offsets(job.x[d], at, group.origin[d]), job.unit);
            EACH_SITE
            {
                const V dx = group.x[a][0] - other[0], dy = group.x[a][1] - other[1], dz = group.x[a][2] - other[2];
                r[a].squared = S::masked_min(pieces, a, dx * dx + dy * dy + dz * dz, S::all(job.reach_squared));
                if (ENERGY)
                    r[a].squared = S::max(r[a].squared, S::all(job.least_squared));
            }
            EACH_SITE r[a].inverse = S::inverse_root(r[a].squared);
            EACH_SITE r[a].inverse_squared = r[a].inverse * r[a].inverse;
            EACH_SITE pull[a] = energy[a] = V{};
            if (job.charges)
                add_coulomb(at, r, pull, energy);
            if (LOADED > 0)
                EACH_SITE add_form(at, a, r[a], pull[a], energy[a]);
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
            if (ENERGY && job.tallies[0])
                tally(at, other, pull, energy);
        }

        MESHBASIS_INLINED void add_coulomb(const int *at, const Distance<S> *r, V *pull, V *energy) const
        {
            const V others = S::load(job.charges, at);
            const Real to_w = 2 / job.smooth_squared;
            V w[GROUP], product[GROUP];
            EACH_SITE w[a] = r[a].squared * to_w - 1;
            EACH_SITE product[a] = S::if_below(r[a].squared, S::all(job.smooth_squared), others * charges[a]);
            horner<S, GROUP>(job.smooth_force, job.force_terms, w, pull);
            EACH_SITE
            {
                const V bare = ENERGY ? r[a].inverse * job.bare : r[a].inverse;
                pull[a] = product[a] * (bare * r[a].inverse_squared - pull[a]);
            }
            if (ENERGY) {
                horner<S, GROUP>(job.smooth_energy, job.force_terms + 1, w, energy);
                EACH_SITE energy[a] = product[a] * (r[a].inverse * job.bare - energy[a]);
            }
        }

        MESHBASIS_INLINED void add_form(const int *at, int a, const Distance<S> &r, V &pull, V &energy)
        {
            int row[2];
            UNROLLED for (int part = 0; part < 2; part++)
            {
                const unsigned place = at[part];
                row[part] = rows[a][place / CLUSTER] + (S::PIECE < CLUSTER ? place % CLUSTER : 0);
            }
            V parameters[Form::PARAMETERS + 1] = {}, form;
            UNROLLED for (int k = 0; k < LOADED; k++) parameters[k] = S::load(job.table + k * CLUSTER, row);
            if (SCALES) {
                pull *= parameters[0];
                energy *= parameters[0];
            }
            if (ENERGY)
                coulomb_energy += energy;
            if (SCALES)
                return;
            const V limit = job.own_cutoffs ? S::load(job.table - CLUSTER, row) : S::all(job.form_squared);
            pull += S::if_below(r.squared, limit, Form::template force<S>(parameters, job.shared, r, form));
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
                for (int k = 0; k < 7 && ENERGY && job.tallies[0]; k++)
                    job.tallies[k][slot + a] += S::sum(tallies[a][k]);
            }
        }
    };

    template <class S, class Form, bool ENERGY> void sweep(Sweep<typename S::Real> &given)
    {
        // No store can change a local copy, so the compiler need not read it again after each.
        const Sweep<typename S::Real> job = given;
        const auto reach = job.reach_squared / job.unit / job.unit * 1.00001f;
        for (int g = 0; g < job.groups; g++) {
            const size_t first = job.starts[2 * g + job.from], count = job.starts[2 * g + job.to] - first;
            const size_t near = prune<S, false>(job.x, g * GROUP, reach, job.entries + first, count, job.scratch);
            if (near == 0)
                continue;
            // A vector's unused second piece repeats the first with nothing in it.
            job.scratch[near] = {job.scratch[near - 1].slot, 0};
            GroupSweep<S, Form, ENERGY> work(job, g * GROUP);
            for (size_t e = 0; e < near; e += S::PARTS)
                work.add(job.scratch + e);
            work.finish();
            if (ENERGY) {
                given.coulomb_energy += S::sum(work.coulomb_energy);
                given.form_energy += S::sum(work.form_energy);
            }
        }
    }

    // Bonded neighbours are so close that their terms would swamp a sum in single precision, so they are done apart.
    template <class S, class Form>
    void weak_pairs(Sweep<double> &job, const WeakPair *pairs, size_t count, const double *table, int kinds)
    {
        using V = typename S::V;
        for (size_t first = 0; first < count; first += S::PIECE) {
            const int lanes = count - first < S::PIECE ? static_cast<int>(count - first) : S::PIECE;
            V apart[3] = {}, product = {}, coulomb_factor = {}, form_factor = {}, limit = {};
            double values[Form::PARAMETERS + 1][S::PIECE] = {};
            UNROLLED for (int lane = 0; lane < S::PIECE; lane++)
            {
                const WeakPair &pair = pairs[first + (lane < lanes ? lane : 0)];
                EACH_AXIS apart[d][lane] = job.x[d][pair.first] - job.x[d][pair.second];
                coulomb_factor[lane] = pair.coulomb;
                if (job.charges)
                    product[lane] = job.charges[pair.first] * job.charges[pair.second];
                if (Form::PARAMETERS == 0 || (pair.form == 0 && !std::is_same<Form, ScaledCoulomb>::value))
                    continue;
                const double *row =
                    table + (job.kinds[pair.first] * kinds + job.kinds[pair.second]) * (Form::PARAMETERS + 1L);
                form_factor[lane] = pair.form;
                limit[lane] = row[0];
                for (int k = 0; k < Form::PARAMETERS; k++)
                    values[k][lane] = row[k + 1];
            }
            V parameters[Form::PARAMETERS + 1];
            const int start = 0;
            UNROLLED for (int k = 0; k <= Form::PARAMETERS; k++) parameters[k] = S::load(values[k], &start);
            Distance<S> r;
            r.squared = apart[0] * apart[0] + apart[1] * apart[1] + apart[2] * apart[2];
            // A core and its shell may coincide.
            r.inverse = S::if_below(V{}, r.squared, S::inverse_root(r.squared));
            r.inverse_squared = r.inverse * r.inverse;
            V form, pull = Form::template force<S>(parameters, job.shared, r, form), coulomb = {};
            pull = S::if_below(r.squared, limit, pull * form_factor);
            form = S::if_below(r.squared, limit, form * form_factor);
            if (job.charges) {
                const V reach = S::all(job.smooth_squared), w = r.squared * (2 / job.smooth_squared) - 1;
                V smooth_force, smooth_energy;
                horner<S, 1>(job.smooth_force, job.force_terms, &w, &smooth_force);
                horner<S, 1>(job.smooth_energy, job.force_terms + 1, &w, &smooth_energy);
                product = S::if_below(r.squared, S::all(job.cutoff_squared), product * job.coulomb_constant);
                if (std::is_same<Form, ScaledCoulomb>::value)
                    product *= parameters[0];
                const V bare = r.inverse * (coulomb_factor - 1 + S::if_below(r.squared, reach, S::all(1)));
                pull += product * (bare * r.inverse_squared - S::if_below(r.squared, reach, smooth_force));
                coulomb = product * (bare - S::if_below(r.squared, reach, smooth_energy));
            }
            for (int lane = 0; lane < lanes; lane++) {
                const WeakPair &pair = pairs[first + lane];
                job.coulomb_energy += coulomb[lane];
                job.form_energy += form[lane];
                EACH_AXIS
                {
                    job.force[d][pair.first] += pull[lane] * apart[d][lane];
                    job.force[d][pair.second] -= pull[lane] * apart[d][lane];
                }
                for (int k = 0; k < 7 && job.tallies[0]; k++) {
                    const int *axes = VIRIAL_AXES[k > 0 ? k - 1 : 0];
                    const double virial = pull[lane] * apart[axes[0]][lane] * apart[axes[1]][lane];
                    const double half = (k > 0 ? virial : coulomb[lane] + form[lane]) / 2;
                    job.tallies[k][pair.first] += half;
                    job.tallies[k][pair.second] += half;
                }
            }
        }
    }

    template <class Single, class Double, class List = AllForms> struct LoopsOf;

    template <class Single, class Double, class... Forms> struct LoopsOf<Single, Double, FormList<Forms...>> {
        static const FormLoops FORMS[sizeof...(Forms)];
    };

    template <class Single, class Double, class... Forms>
    const FormLoops LoopsOf<Single, Double, FormList<Forms...>>::FORMS[sizeof...(Forms)] = {
        {sweep<Single, Forms, false>, sweep<Double, Forms, false>, sweep<Double, Forms, true>,
            weak_pairs<Double, Forms>}...};

}
}

#endif
