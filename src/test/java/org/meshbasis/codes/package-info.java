/** Runs sander, GROMACS and OpenMM, to check the advice in them. */
@NullMarked
package org.meshbasis.codes;

import org.jspecify.annotations.NullMarked;
