// The functional forms that act between two types of atom beside Coulomb's law.
//
// A form has PARAMETERS numbers for each pair of types, of which the force needs the first FOR_FORCE, and may have
// constants that all types share. Its force() returns the force over r, and sets the energy. A new one needs only a
// place in AllForms. S is one of the sets of vector operations in meshbasis_loop_*.cpp. Those files compile this one
// for their processor, so it must hold templates and constants alone.

#ifndef MESHBASIS_FORMS_H
#define MESHBASIS_FORMS_H

#include "meshbasis_loop.h"

#define MESHBASIS_INLINED inline __attribute__((always_inline))

namespace meshbasis {

template <class S> struct Distance {
    typename S::V squared, inverse, inverse_squared;

    MESHBASIS_INLINED typename S::V inverse_sixth() const
    {
        return inverse_squared * inverse_squared * inverse_squared;
    }
};

#define MESHBASIS_FORCE                                                                                                \
    template <class S, class V = typename S::V, class Real = typename S::Real> static MESHBASIS_INLINED V force

// Coulomb's law alone.
struct NoForm {
    enum { FOR_FORCE, PARAMETERS = 0 };

    MESHBASIS_FORCE(const V *, const Shared<Real> &, const Distance<S> &, V &energy)
    {
        return energy = V{};
    }
};

// Coulomb's law alone, times the one parameter.
struct ScaledCoulomb : NoForm {
    enum { SCALE, FOR_FORCE, PARAMETERS = FOR_FORCE };
};

// E = REPULSION / (12 r^12) - ATTRACTION / (6 r^6) - OFFSET.
struct LennardJones {
    enum { REPULSION, ATTRACTION, FOR_FORCE, OFFSET = FOR_FORCE, PARAMETERS };

    MESHBASIS_FORCE(const V *p, const Shared<Real> &, const Distance<S> &r, V &energy)
    {
        const V sixth = r.inverse_sixth();
        energy = sixth * (p[REPULSION] * sixth * Real(1.0 / 12) - p[ATTRACTION] * Real(1.0 / 6)) - p[OFFSET];
        return (p[REPULSION] * sixth - p[ATTRACTION]) * sixth * r.inverse_squared;
    }
};

// E = REPULSION / (9 r^9) - ATTRACTION / (6 r^6) - OFFSET, as in COMPASS (Sun, J. Phys. Chem. B 102, 7338).
struct NineSix {
    enum { REPULSION, ATTRACTION, FOR_FORCE, OFFSET = FOR_FORCE, PARAMETERS };

    MESHBASIS_FORCE(const V *p, const Shared<Real> &, const Distance<S> &r, V &energy)
    {
        const V third = r.inverse * r.inverse_squared, sixth = third * third;
        energy = sixth * (p[REPULSION] * third * Real(1.0 / 9) - p[ATTRACTION] * Real(1.0 / 6)) - p[OFFSET];
        return (p[REPULSION] * third - p[ATTRACTION]) * sixth * r.inverse_squared;
    }
};

// E = the sum of R_n / (n r^n) less that of A_n / (n r^n), less OFFSET. A pair of types of SPICA has one power of each
// kind (Shinoda, DeVane and Klein, Mol. Simul. 33, 27).
struct MixedPowers {
    enum { R_12, R_9, A_6, A_5, A_4, FOR_FORCE, OFFSET = FOR_FORCE, PARAMETERS };

    MESHBASIS_FORCE(const V *p, const Shared<Real> &, const Distance<S> &r, V &energy)
    {
        const V third = r.inverse * r.inverse_squared, fourth = r.inverse_squared * r.inverse_squared;
        const V walls = p[R_12] * Real(1.0 / 12) * third + p[R_9] * Real(1.0 / 9);
        const V from_fifth = (walls * third - p[A_6] * Real(1.0 / 6)) * r.inverse - p[A_5] * Real(1.0 / 5);
        energy = (from_fifth * r.inverse - p[A_4] * Real(1.0 / 4)) * fourth - p[OFFSET];
        return ((((p[R_12] * third + p[R_9]) * third - p[A_6]) * r.inverse - p[A_5]) * r.inverse - p[A_4]) * fourth *
            r.inverse_squared;
    }
};

// Lennard-Jones times (1 - t)^2 (1 + 2t), where t rises with r^2 from 0 at the inner cutoff to 1 at the outer one
// (Brooks et al., J. Comput. Chem. 4, 187).
struct SwitchedEnergy {
    enum { REPULSION, ATTRACTION, FOR_FORCE, PARAMETERS = FOR_FORCE };
    enum { T_SLOPE, T_START }; // t = T_SLOPE r^2 - T_START

    MESHBASIS_FORCE(const V *p, const Shared<Real> &shared, const Distance<S> &r, V &energy)
    {
        const V t = S::max(r.squared * shared.constants[T_SLOPE] - shared.constants[T_START], V{}), rest = 1 - t;
        const V sixth = r.inverse_sixth(), pull = p[REPULSION] * sixth - p[ATTRACTION];
        const V twelve_energies = pull - p[ATTRACTION], kept = rest * (1 + t + t);
        energy = sixth * rest * kept * twelve_energies * Real(1.0 / 12);
        return sixth * rest * (kept * r.inverse_squared * pull + t * shared.constants[T_SLOPE] * twelve_energies);
    }
};

// The energy is Steinbach and Brooks's (J. Comput. Chem. 15, 667). The force is Lennard-Jones's times the switch above,
// as LAMMPS has it, and so is not quite that energy's slope between the two cutoffs.
struct SwitchedForce {
    enum { REPULSION, ATTRACTION, FOR_FORCE, PARAMETERS = FOR_FORCE };
    enum { T_SLOPE, T_START, INNER_THIRD, OUTER_THIRD }; // The last two are 1 / cutoff^3.

    MESHBASIS_FORCE(const V *p, const Shared<Real> &shared, const Distance<S> &r, V &energy)
    {
        const V t = S::max(r.squared * shared.constants[T_SLOPE] - shared.constants[T_START], V{}), rest = 1 - t;
        const V third = r.inverse * r.inverse_squared, sixth = third * third;
        const Real inner = shared.constants[INNER_THIRD], outer = shared.constants[OUTER_THIRD];
        energy = p[REPULSION] * Real(1.0 / 12) * switched<S>(sixth, inner * inner, outer * outer) -
            p[ATTRACTION] * Real(1.0 / 6) * switched<S>(third, inner, outer);
        return (p[REPULSION] * sixth - p[ATTRACTION]) * sixth * r.inverse_squared * (rest * rest * (1 + t + t));
    }

    // What takes the place of root^2, given the root's values at the two cutoffs.
    template <class S, class V, class Real> static MESHBASIS_INLINED V switched(V root, Real inner, Real outer)
    {
        const V outside = S::min(root, S::all(inner)), inside = S::max(root, S::all(inner));
        return (outside - outer) * (outside - outer) * (inner / (inner - outer)) + (inside * inside - inner * inner);
    }
};

// What the forms with HEIGHT exp(-DECAY r) share. DECAY must not be negative.
struct Decaying {
    enum { HEIGHT, DECAY, OTHERS };
    enum { SINGLE_END = 50, DOUBLE_END = 500 }; // of DECAY r

    // exp(-x), as a power of two times Taylor's series for the rest. It stops falling before numbers turn subnormal,
    // which are slow.
    template <class S, class V, class Real = typename S::Real> static MESHBASIS_INLINED V decayed(V x)
    {
        constexpr bool single = sizeof(Real) == sizeof(float);
        x = S::min(x, S::all(single ? +SINGLE_END : +DOUBLE_END));
        const V halvings = S::round(x * Real(1.4426950408889634)), rest = halvings * Real(0.6931471805599453) - x;
        constexpr Real FACTORIALS[] = {1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600};
        constexpr int DEGREE = single ? 6 : 12;
        V series = S::all(1 / FACTORIALS[DEGREE]);
#pragma GCC unroll 12
        for (int n = DEGREE - 1; n >= 0; n--)
            series = series * rest + 1 / FACTORIALS[n];
        return S::halved(series, halvings);
    }
};

// What is left of the next form where its exponential has died away.
struct Dispersion : Decaying {
    enum { DIPOLE = OTHERS, QUADRUPOLE, FOR_FORCE, OFFSET = FOR_FORCE, PARAMETERS };

    MESHBASIS_FORCE(const V *p, const Shared<Real> &, const Distance<S> &r, V &energy)
    {
        const V sixth = r.inverse_sixth(), eighth = p[QUADRUPOLE] * r.inverse_squared;
        energy = sixth * (eighth * Real(1.0 / 8) - p[DIPOLE] * Real(1.0 / 6)) - p[OFFSET];
        return (eighth - p[DIPOLE]) * sixth * r.inverse_squared;
    }
};

// E = HEIGHT exp(-DECAY r) - DIPOLE / (6 r^6) + QUADRUPOLE / (8 r^8) - OFFSET: Born and Mayer's form, and
// Buckingham's.
struct Exponential : Dispersion {
    MESHBASIS_FORCE(const V *p, const Shared<Real> &shared, const Distance<S> &r, V &energy)
    {
        const V wall = p[HEIGHT] * decayed<S>(p[DECAY] * r.squared * r.inverse);
        const V pull = Dispersion::force<S>(p, shared, r, energy);
        energy += wall;
        return wall * p[DECAY] * r.inverse + pull;
    }
};

// E = HEIGHT e (RATIO e - 1) - OFFSET, with e = exp(-DECAY r) (Morse, Phys. Rev. 34, 57).
struct Morse : Decaying {
    enum { RATIO = OTHERS, FOR_FORCE, OFFSET = FOR_FORCE, PARAMETERS };

    MESHBASIS_FORCE(const V *p, const Shared<Real> &, const Distance<S> &r, V &energy)
    {
        const V e = decayed<S>(p[DECAY] * r.squared * r.inverse), well = p[HEIGHT] * e, excess = p[RATIO] * e - 1;
        energy = well * excess - p[OFFSET];
        return well * p[DECAY] * r.inverse * (excess + excess + 1);
    }
};

// E = -HEIGHT (1 + s / 2) exp(-s) / r, with s = DECAY r: what Thole's smearing takes from Coulomb's law (Noskov,
// Lamoureux and Roux, J. Phys. Chem. B 109, 6705). It acts in place of that law. The loop multiplies HEIGHT by the two
// charges and Coulomb's constant, and gives a bonded pair back the share of 1 / r that its bonds have taken.
struct Screening : Decaying {
    enum { FOR_FORCE = OTHERS, PARAMETERS = FOR_FORCE };

    MESHBASIS_FORCE(const V *p, const Shared<Real> &, const Distance<S> &r, V &energy)
    {
        const V s = p[DECAY] * r.squared * r.inverse, bare = -p[HEIGHT] * decayed<S>(s) * r.inverse;
        const V smeared = 1 + s * Real(0.5);
        energy = bare * smeared;
        return bare * r.inverse_squared * (1 + s * smeared);
    }
};

// Gives the four coefficients of each lane's bin. A set of vector operations may have a quicker way.
template <class S, class V, class Real> MESHBASIS_INLINED void fetch_cubics(S, const Real *cubics, V bins, V *powers)
{
    constexpr int LANES = sizeof(V) / sizeof(Real);
    Real places[LANES], values[4][LANES];
    __builtin_memcpy(places, &bins, sizeof places);
    for (int lane = 0; lane < LANES; lane++)
        for (int k = 0; k < 4; k++)
            values[k][lane] = cubics[4 * static_cast<int>(places[lane]) + k];
    __builtin_memcpy(powers, values, sizeof values);
}

// The force over r and the energy are cubics in each of many equal bins of r^2. The whole part of SLOPE r^2 + SHIFT,
// held between 0 and END, is the bin's place after FIRST. The rest of it is the cubic's argument.
struct Tabulated {
    enum { SLOPE, SHIFT, END, FIRST, FOR_FORCE, PARAMETERS = FOR_FORCE };

    MESHBASIS_FORCE(const V *p, const Shared<Real> &shared, const Distance<S> &r, V &energy)
    {
        const V place = S::min(S::max(r.squared * p[SLOPE] + p[SHIFT], V{}), p[END]);
        const V bin = S::round(place - Real(0.5)), rest = place - bin;
        energy = cubic<S>(shared.energy_cubics, bin + p[FIRST], rest);
        return cubic<S>(shared.force_cubics, bin + p[FIRST], rest);
    }

    template <class S, class V, class Real> static MESHBASIS_INLINED V cubic(const Real *cubics, V bin, V rest)
    {
        V powers[4];
        fetch_cubics(S(), cubics, bin, powers);
        return ((powers[3] * rest + powers[2]) * rest + powers[1]) * rest + powers[0];
    }
};

#undef MESHBASIS_FORCE

// What single precision keeps of a form beyond its wall.
template <class Form, class Real> struct TailOf {
    using Type = Form;
};

template <> struct TailOf<Exponential, float> {
    using Type = Dispersion;
};

template <class... Forms> struct FormList {
};
using AllForms = FormList<NoForm, ScaledCoulomb, LennardJones, NineSix, SwitchedEnergy, SwitchedForce, Exponential,
    Morse, MixedPowers, Tabulated, Screening>;

// A form's place in that list.
template <class Form, class List = AllForms> struct FormIndex;

template <class Form, class... Rest> struct FormIndex<Form, FormList<Form, Rest...>> {
    enum { VALUE = 0 };
};

template <class Form, class First, class... Rest> struct FormIndex<Form, FormList<First, Rest...>> {
    enum { VALUE = 1 + FormIndex<Form, FormList<Rest...>>::VALUE };
};

}

#endif
