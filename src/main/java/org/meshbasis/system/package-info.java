/** The operations on a user's system: reading it and measuring its errors. */
@NullMarked
package org.meshbasis.system;

import org.jspecify.annotations.NullMarked;
