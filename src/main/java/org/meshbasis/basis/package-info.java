/** The operations that give bases, pairs, tables and comparisons. */
@NullMarked
package org.meshbasis.basis;

import org.jspecify.annotations.NullMarked;
