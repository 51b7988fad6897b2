// A functional form, with its parameters for each pair of types.

#ifndef MESHBASIS_TERMS_H
#define MESHBASIS_TERMS_H

#include "meshbasis_forms.h"

#include <array>
#include <vector>

namespace meshbasis {

struct Terms {
    // The coefficients rise in power, and the argument goes from 0 to 1 across the bin.
    struct Bin {
        std::array<double, 4> force, energy; // The first is the force over r.
    };

    // Single precision can count no further.
    static constexpr size_t MOST_BINS = 1 << 22;

    int form = FormIndex<NoForm>::VALUE;
    bool decays = false; // whether the form is one of the Decaying
    int types = 0;       // They are counted from 0.
    int width = 1;       // A row is a squared cutoff and then the parameters.
    std::vector<double> rows;
    std::array<double, SHARED_CONSTANTS> shared = {};
    std::vector<double> force_cubics, energy_cubics; // of the form Tabulated

    // All zero.
    template <class Form> static Terms of(int types)
    {
        Terms terms;
        terms.form = FormIndex<Form>::VALUE;
        terms.decays = std::is_base_of<Decaying, Form>::value;
        terms.types = types;
        terms.width = Form::PARAMETERS + 1;
        terms.rows.assign(1L * types * types * terms.width, 0.0);
        if (terms.is<Tabulated>())
            terms.add_bin({});
        return terms;
    }

    template <class Form> bool is() const
    {
        return form == FormIndex<Form>::VALUE;
    }

    // Sets both orders of the two types. The parameters are in the order of the form's names for them.
    void set(int first, int second, double cutoff_squared, const std::vector<double> &parameters);

    // Keeps these bins, which part r^2 equally between the two ends, and returns their parameters for Tabulated. The
    // sum refuses a pair that is closer than the first end.
    std::vector<double> tabulate(double from_squared, double to_squared, const std::vector<Bin> &);

    const double *row(int first, int second) const
    {
        return &rows[(1L * first * types + second) * width];
    }

    // Whether there is any force between the two.
    bool acts(int first, int second) const
    {
        return row(first, second)[0] > 0;
    }

    // It is 0 if there is no force between any two.
    double longest_cutoff() const;

    // Takes the other's rows too, if one form can hold both. Returns whether it has.
    bool absorb(const Terms &);

    // The largest force that the loop would give where there is none. An exponential stops falling at some point, and
    // a very steep one is still high there.
    double spurious_force(bool in_single_precision) const;

    // The distance beyond which no exponential has that force, or 0 for a form without one.
    double wall_range(double force) const;

    bool operator==(const Terms &) const;

private:
    void add_bin(const Bin &);
};

}

#endif
