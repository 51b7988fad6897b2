/** Helpers that the tests and the benchmarks share. */
@NullMarked
package org.meshbasis.testing;

import org.jspecify.annotations.NullMarked;
