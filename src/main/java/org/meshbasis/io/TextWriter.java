package org.meshbasis.io;

import org.meshbasis.export.BasisFile;
import org.meshbasis.export.ExportFormat;

/**
 * Writes a basis as text.
 *
 * @deprecated use {@link BasisFile}
 */
@Deprecated
public final class TextWriter {
    private TextWriter() {}

    public static String write(Export export) {
        return new BasisFile(export).write(ExportFormat.TEXT);
    }
}
