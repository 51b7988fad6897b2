/** The ways to split 1/r into a part for the pairs and a part for the mesh. */
@NullMarked
package org.meshbasis.split;

import org.jspecify.annotations.NullMarked;
