/** Durable work of any kind, and waiting for it. db-scheduler claims, watches and revives the jobs. */
@NullMarked
package org.meshbasis.job;

import org.jspecify.annotations.NullMarked;
