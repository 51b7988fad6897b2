/** Readers of OpenMM's XML. */
@NullMarked
package org.meshbasis.io.openmm;

import org.jspecify.annotations.NullMarked;
