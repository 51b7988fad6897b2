/** Seeded inputs for LAMMPS, each run with and without -sf meshbasis. */
@NullMarked
package org.meshbasis.differential;

import org.jspecify.annotations.NullMarked;
