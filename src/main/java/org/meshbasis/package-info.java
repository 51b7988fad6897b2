/** Meshbasis: optimal interpolation windows for particle-mesh Ewald, as a service. `docs/architecture.md` maps the packages. */
@NullMarked
package org.meshbasis;

import org.jspecify.annotations.NullMarked;
