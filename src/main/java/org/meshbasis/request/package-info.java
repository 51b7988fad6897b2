/** What every operation shares: parameters that are read strictly, and refusals. */
@NullMarked
package org.meshbasis.request;

import org.jspecify.annotations.NullMarked;
