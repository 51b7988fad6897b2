/** The routes, and the tables and jobs behind them. */
@NullMarked
package org.meshbasis.service;

import org.jspecify.annotations.NullMarked;
