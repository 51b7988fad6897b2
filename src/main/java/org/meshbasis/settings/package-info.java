/** The `meshbasis.*` settings. */
@NullMarked
package org.meshbasis.settings;

import org.jspecify.annotations.NullMarked;
