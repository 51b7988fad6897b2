/** Where the charges are: cells, configurations, rigid molecules, and the structure factors that sum them up. Units are nm and e. */
@NullMarked
package org.meshbasis.charge;

import org.jspecify.annotations.NullMarked;
