// What an accuracy promises of forces and stresses, and when a run has to measure them again.

#ifndef MESHBASIS_PROMISE_H
#define MESHBASIS_PROMISE_H

#include "meshbasis_cell.h"

#include <algorithm>
#include <cmath>

namespace meshbasis {

// Errors against a converged sum.
struct Errors {
    double force;  // the RMS over all atoms
    double stress; // the largest of the six components, as an energy per volume
    double energy; // for each atom, with its sign

    // With those of rounding. The energy's stays, since a host may take its energies in double precision.
    Errors with(const Errors &rounding) const
    {
        return {std::hypot(force, rounding.force), stress + rounding.stress, energy};
    }
};

// The limits for one system, in any one set of units.
struct Promise {
    double accuracy; // an RMS force
    double atoms, volume, cutoff;

    // The force error that a mesh is chosen for. The margin covers the scatter from one snapshot to the next. The
    // service has the same rule.
    double aim() const
    {
        return 0.92 / (1 + 2 / std::sqrt(atoms)) * accuracy;
    }

    // A tenth of the accuracy on the area that one atom has.
    double stress() const
    {
        return 0.1 * accuracy * std::pow(atoms / volume, 2.0 / 3);
    }

    // What rounding may add to the energy of each atom: a hundredth of the accuracy on the way to a neighbour.
    double energy_rounding() const
    {
        return 0.01 * accuracy * std::cbrt(volume / atoms);
    }

    // Errors of this size that are independent from atom to atom, with levers as long as the cutoff, move a stress by
    // about so much from step to step.
    double stress_scatter(double force_error) const
    {
        return force_error * cutoff * std::sqrt(atoms) / volume;
    }

    // The factor by which these errors exceed what a new mesh must reach. Where symmetry cancels the forces' errors the
    // system is a lattice at rest, whose stresses are subtracted to get moduli, so those stay well within the limit.
    double over_aim(const Errors &errors) const
    {
        const double allowed = stress() * std::min(0.9, 0.25 + 6.5 * errors.force / accuracy);
        return std::max(errors.force / aim(), errors.stress / allowed);
    }

    // The same for the mesh of a run that has begun. Scatter alone must never change it.
    double over_tolerance(const Errors &errors) const
    {
        return std::max(errors.force / (0.95 * accuracy), errors.stress / (stress() + stress_scatter(errors.force)));
    }
};

// Says when an error may have outgrown its last measurement.
class Watch {
public:
    struct System {
        Cell cell;
        double strength; // qqrd2e <q^2> sqrt(density), to which the error is proportional
        double disorder; // the RMS force from the mesh, which grows with the error as a lattice melts
        double noise;    // a force too small to count as disorder
    };

    // share is the measured error over the accuracy, and of_estimate the same over the estimated error. is_new says
    // that the system or its mesh is another than before.
    void note(const System &system, double share, double of_estimate, bool is_new)
    {
        // Disorder scatters in a small system, so only a record counts.
        const double record = is_new ? 0 : measured.disorder;
        measured = system;
        measured.disorder = std::max(record, system.disorder);
        // An error that cannot be mended must not be measured at every step.
        load = std::min(share, 0.95);
        // An error far below the estimate is that of a lattice, which may be about to melt.
        const double calm = STEADY_INTERVAL * 4 * of_estimate * of_estimate;
        interval = std::min(+STEADY_INTERVAL, std::max({+FIRST_INTERVAL, is_new ? 0 : 2 * interval, calm}));
        steps = 0;
    }

    // For a choice that leans on the order among its atoms, which an artificial start may be about to lose.
    void hasten()
    {
        interval = std::min(interval, +INTERVAL_TO_LOSE_ORDER);
    }

    // Call it once for each step.
    bool is_due(const System &now, const Mesh &mesh)
    {
        const double widened = now.cell.widest_spacing(mesh) / measured.cell.widest_spacing(mesh);
        const double room = std::min(+NOTABLE_GAIN, 1 / (load * std::pow(std::max(widened, 1.0), SPACING_POWER)));
        return ++steps >= interval || now.cell.strain_from(measured.cell) > NOTABLE_STRAIN ||
            now.strength > room * measured.strength || now.disorder > room * measured.disorder + measured.noise;
    }

private:
    // A measurement costs a few steps.
    static constexpr double FIRST_INTERVAL = 25, INTERVAL_TO_LOSE_ORDER = 60, STEADY_INTERVAL = 1000;

    static constexpr double NOTABLE_GAIN = 1.15, NOTABLE_STRAIN = 0.03;

    // A spacing 5% wider up to doubles the error, which is a power of 14. This one errs on the safe side.
    static constexpr double SPACING_POWER = 20;

    System measured = {};
    double load = 0, interval = 0, steps = 0;
};

}

#endif
