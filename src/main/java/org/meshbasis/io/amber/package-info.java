/** Readers of AMBER's files. */
@NullMarked
package org.meshbasis.io.amber;

import org.jspecify.annotations.NullMarked;
