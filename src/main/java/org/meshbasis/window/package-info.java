/** Interpolation windows: value, slope and Fourier transform. Lengths are in mesh cells. */
@NullMarked
package org.meshbasis.window;

import org.jspecify.annotations.NullMarked;
