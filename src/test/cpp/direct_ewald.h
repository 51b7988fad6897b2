// Ewald's sum as the textbooks have it, over all images and waves that matter (Allen and Tildesley, section 6.2).

#ifndef DIRECT_EWALD_H
#define DIRECT_EWALD_H

#include "random_system.h"

// Of the own charges, in a background that neutralises them. Bonds and exclusions do not count.
RandomSystem::Sums direct_ewald(const RandomSystem &);

// For each atom, which has that many of the values.
double rms_difference(const std::vector<double> &, const std::vector<double> &, int width);

#endif
