/** Writes bases and pairs as files for other programs. */
@NullMarked
package org.meshbasis.export;

import org.jspecify.annotations.NullMarked;
