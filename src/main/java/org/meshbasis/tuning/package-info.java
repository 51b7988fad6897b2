/** The operation that turns an accuracy into settings. */
@NullMarked
package org.meshbasis.tuning;

import org.jspecify.annotations.NullMarked;
