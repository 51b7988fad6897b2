/** What every table shares: the database's whereabouts, rows that are written once, and the limits on growth. */
@NullMarked
package org.meshbasis.store;

import org.jspecify.annotations.NullMarked;
