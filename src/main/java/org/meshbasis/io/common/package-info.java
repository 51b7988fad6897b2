/** Readers of the formats that belong to no one code. */
@NullMarked
package org.meshbasis.io.common;

import org.jspecify.annotations.NullMarked;
