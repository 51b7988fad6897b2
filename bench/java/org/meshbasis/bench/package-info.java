/** Measurements too slow or too noisy for the tests. `bench/run` starts them. */
@NullMarked
package org.meshbasis.bench;

import org.jspecify.annotations.NullMarked;
