package org.meshbasis.export;

import java.util.List;

/** One basis or pair, or a ladder of them, with all that a file should say about it. */
public interface ExportFile {
    /** Without the extension. */
    String name();

    List<String> warnings();

    /** In any format but JSON, which is an operation's own. A ladder is written as text alone. */
    String write(ExportFormat format);
}
