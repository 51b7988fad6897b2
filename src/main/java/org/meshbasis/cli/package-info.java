/** The command line: words in, text out. */
@NullMarked
package org.meshbasis.cli;

import org.jspecify.annotations.NullMarked;
