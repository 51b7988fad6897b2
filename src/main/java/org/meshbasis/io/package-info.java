/** Puts a system together from a user's files. Each code's readers are in a package below this one. */
@NullMarked
package org.meshbasis.io;

import org.jspecify.annotations.NullMarked;
