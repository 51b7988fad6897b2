/** The RMS reciprocal force error of a window at a βh, scheme and structure factor. */
@NullMarked
package org.meshbasis.estimate;

import org.jspecify.annotations.NullMarked;
