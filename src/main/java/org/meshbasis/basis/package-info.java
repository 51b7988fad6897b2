/** Serves optimal bases: the ladder, the store, the jobs that fill it, and the formats. */
@NullMarked
package org.meshbasis.basis;

import org.jspecify.annotations.NullMarked;
