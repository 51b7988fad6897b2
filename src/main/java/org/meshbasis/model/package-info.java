/** What a basis or a pair can be fitted to. */
@NullMarked
package org.meshbasis.model;

import org.jspecify.annotations.NullMarked;
