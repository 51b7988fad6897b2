/** Uploaded systems, and the errors that each window really makes on them. */
@NullMarked
package org.meshbasis.system;

import org.jspecify.annotations.NullMarked;
