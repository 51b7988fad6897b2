// What a plan settles when it first sees its charges, and all of its threads then go by.

#ifndef MESHBASIS_SETTING_H
#define MESHBASIS_SETTING_H

#include "frame.h"
#include "table.h"

namespace meshbasis {

// In the caller's units.
struct Options {
    double coulomb = 0, accuracy = 0;
    double threads = 1, is_double = 0, always_measures = 0, cutoff = 0, beta = 0, keeps_lists = 1;

    // Refuses an unknown name or a value out of range. Returns whether the value is a new one.
    bool set(const std::string &name, double value);
};

// The solver works in units in which Coulomb's constant is 1, and the charges and their distances are about 1. So
// single precision holds them whatever the caller's units are.
struct Setting {
    static constexpr int MOST_ATOMS = 50000000;

    int atoms = 0, threads = 1;
    double charge_unit = 0; // It is 0 if there are no charges.
    double energy_unit = 0, force_unit = 0;
    double volume = 0, skin = 0;
    Request request;

    Setting() = default;

    // Gives the frame its unit. Refuses a position or a charge that is not finite.
    Setting(const Options &, const Table &, Frame &, int atoms, const double *positions, const double *charges);

    // Whether the lengths still suit this cell, and the unit these charges.
    bool suits(const Frame &) const;
    bool suits(const System &) const;

    // Refuses a cell with more images within the range than there may be memory for.
    void check_images(const Frame &) const;

private:
    void choose_lengths(const Options &, const Frame &, const double *positions, const double *charges);
};

}

#endif
