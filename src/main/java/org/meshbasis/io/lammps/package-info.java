/** Readers of LAMMPS's files. */
@NullMarked
package org.meshbasis.io.lammps;

import org.jspecify.annotations.NullMarked;
