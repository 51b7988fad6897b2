// The functional forms that act between two types of atom beside Coulomb's law.
//
// A form has PARAMETERS numbers for each pair of types, of which the force needs the first FOR_FORCE, and may have
// constants that all types share. Its force() returns the force over r, and sets the energy. S is one of the sets of
// vector operations in meshbasis_loop_*.cpp. Those files compile this one for their processor, so it must hold
// templates and constants alone.

#ifndef MESHBASIS_FORMS_H
#define MESHBASIS_FORMS_H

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

    MESHBASIS_FORCE(const V *, const Real *, const Distance<S> &, V &energy)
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

    MESHBASIS_FORCE(const V *p, const Real *, const Distance<S> &r, V &energy)
    {
        const V sixth = r.inverse_sixth();
        energy = sixth * (p[REPULSION] * sixth * Real(1.0 / 12) - p[ATTRACTION] * Real(1.0 / 6)) - p[OFFSET];
        return (p[REPULSION] * sixth - p[ATTRACTION]) * sixth * r.inverse_squared;
    }
};

// E = REPULSION / (9 r^9) - ATTRACTION / (6 r^6) - OFFSET, as in COMPASS (Sun, J. Phys. Chem. B 102, 7338).
struct NineSix {
    enum { REPULSION, ATTRACTION, FOR_FORCE, OFFSET = FOR_FORCE, PARAMETERS };

    MESHBASIS_FORCE(const V *p, const Real *, const Distance<S> &r, V &energy)
    {
        const V third = r.inverse * r.inverse_squared, sixth = third * third;
        energy = sixth * (p[REPULSION] * third * Real(1.0 / 9) - p[ATTRACTION] * Real(1.0 / 6)) - p[OFFSET];
        return (p[REPULSION] * third - p[ATTRACTION]) * sixth * r.inverse_squared;
    }
};

// Lennard-Jones times (1 - t)^2 (1 + 2t), where t rises with r^2 from 0 at the inner cutoff to 1 at the outer one
// (Brooks et al., J. Comput. Chem. 4, 187).
struct SwitchedEnergy {
    enum { REPULSION, ATTRACTION, FOR_FORCE, PARAMETERS = FOR_FORCE };
    enum { T_SLOPE, T_START }; // t = T_SLOPE r^2 - T_START

    MESHBASIS_FORCE(const V *p, const Real *shared, const Distance<S> &r, V &energy)
    {
        const V t = S::max(r.squared * shared[T_SLOPE] - shared[T_START], V{}), rest = 1 - t;
        const V sixth = r.inverse_sixth(), pull = p[REPULSION] * sixth - p[ATTRACTION];
        const V twelve_energies = pull - p[ATTRACTION], kept = rest * (1 + t + t);
        energy = sixth * rest * kept * twelve_energies * Real(1.0 / 12);
        return sixth * rest * (kept * r.inverse_squared * pull + t * shared[T_SLOPE] * twelve_energies);
    }
};

// The energy is Steinbach and Brooks's (J. Comput. Chem. 15, 667). The force is Lennard-Jones's times the switch above,
// as LAMMPS has it, and so is not quite that energy's slope between the two cutoffs.
struct SwitchedForce {
    enum { REPULSION, ATTRACTION, FOR_FORCE, PARAMETERS = FOR_FORCE };
    enum { T_SLOPE, T_START, INNER_THIRD, OUTER_THIRD }; // The last two are 1 / cutoff^3.

    MESHBASIS_FORCE(const V *p, const Real *shared, const Distance<S> &r, V &energy)
    {
        const V t = S::max(r.squared * shared[T_SLOPE] - shared[T_START], V{}), rest = 1 - t;
        const V third = r.inverse * r.inverse_squared, sixth = third * third;
        const Real inner = shared[INNER_THIRD], outer = shared[OUTER_THIRD];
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

// What is left of the next form where its exponential has died away.
struct Dispersion {
    enum { REPULSION, DECAY, DIPOLE, QUADRUPOLE, FOR_FORCE, OFFSET = FOR_FORCE, PARAMETERS };

    MESHBASIS_FORCE(const V *p, const Real *, const Distance<S> &r, V &energy)
    {
        const V sixth = r.inverse_sixth(), eighth = p[QUADRUPOLE] * r.inverse_squared;
        energy = sixth * (eighth * Real(1.0 / 8) - p[DIPOLE] * Real(1.0 / 6)) - p[OFFSET];
        return (eighth - p[DIPOLE]) * sixth * r.inverse_squared;
    }
};

// E = REPULSION exp(-DECAY r) - DIPOLE / (6 r^6) + QUADRUPOLE / (8 r^8) - OFFSET: Born and Mayer's form, and
// Buckingham's. DECAY must not be negative.
struct Exponential : Dispersion {
    enum { SINGLE_END = 50, DOUBLE_END = 500 }; // of DECAY r

    MESHBASIS_FORCE(const V *p, const Real *shared, const Distance<S> &r, V &energy)
    {
        const V wall = p[REPULSION] * decayed<S>(p[DECAY] * r.squared * r.inverse);
        const V pull = Dispersion::force<S>(p, shared, r, energy);
        energy += wall;
        return wall * p[DECAY] * r.inverse + pull;
    }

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
using AllForms = FormList<NoForm, ScaledCoulomb, LennardJones, NineSix, SwitchedEnergy, SwitchedForce, Exponential>;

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
