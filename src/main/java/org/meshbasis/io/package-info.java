/** Files: readers of structure files and writers of bases, a class for each format. */
@NullMarked
package org.meshbasis.io;

import org.jspecify.annotations.NullMarked;
