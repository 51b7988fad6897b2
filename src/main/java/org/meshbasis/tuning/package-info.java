/** From an accuracy to the splitting parameter and the smallest mesh that reach it. */
@NullMarked
package org.meshbasis.tuning;

import org.jspecify.annotations.NullMarked;
