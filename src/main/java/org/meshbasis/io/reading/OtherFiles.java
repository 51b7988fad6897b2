package org.meshbasis.io.reading;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.Source;

/** What a reader may ask of the files that came with its own. */
public interface OtherFiles {
    /** The bytes that all of them together may still take. */
    Input.Allowance allowance();

    /** The macros that the run defines for its topology; null if they are not known. */
    @Nullable
    Map<String, List<String>> macros();

    /** The coordinates, which are read before the topology. */
    Frame coordinates();

    /** Reads the file that another one includes by this path, and returns false if there is none. */
    boolean include(String path, Source from, Input.Allowance bytes, Consumer<Input> reader);
}
