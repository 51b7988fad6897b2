/** Readers of NAMD's files, and of CHARMM's, whose topology it shares. */
@NullMarked
package org.meshbasis.io.namd;

import org.jspecify.annotations.NullMarked;
