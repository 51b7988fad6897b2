/** Charge-correlation models: the built-in waters, posted mixtures, and uploaded systems in that role. */
@NullMarked
package org.meshbasis.model;

import org.jspecify.annotations.NullMarked;
