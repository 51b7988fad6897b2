/** The entry for Java programs. */
@NullMarked
package org.meshbasis.library;

import org.jspecify.annotations.NullMarked;
