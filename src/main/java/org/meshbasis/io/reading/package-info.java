/** What every reader is made of: an open file, its lines and settings, and the frame that it fills. */
@NullMarked
package org.meshbasis.io.reading;

import org.jspecify.annotations.NullMarked;
