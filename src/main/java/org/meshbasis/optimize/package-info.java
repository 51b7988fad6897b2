/** Finds the window that minimises the estimated aliasing error. */
@NullMarked
package org.meshbasis.optimize;

import org.jspecify.annotations.NullMarked;
