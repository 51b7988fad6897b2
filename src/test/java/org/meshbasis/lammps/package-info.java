/** The LAMMPS style, run in real binaries. */
@NullMarked
package org.meshbasis.lammps;

import org.jspecify.annotations.NullMarked;
