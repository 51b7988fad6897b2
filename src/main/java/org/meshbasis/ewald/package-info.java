/** What a system really does: particle-mesh Ewald with any window, a converged reference, and the measured structure factor. */
@NullMarked
package org.meshbasis.ewald;

import org.jspecify.annotations.NullMarked;
