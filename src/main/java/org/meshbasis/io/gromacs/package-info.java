/** Readers of GROMACS's files. */
@NullMarked
package org.meshbasis.io.gromacs;

import org.jspecify.annotations.NullMarked;
