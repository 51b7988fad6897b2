package org.meshbasis.io;

import org.meshbasis.export.BasisFile;
import org.meshbasis.export.ExportFormat;

/**
 * Writes a basis as a C header.
 *
 * @deprecated use {@link BasisFile}
 */
@Deprecated
public final class CWriter {
    private CWriter() {}

    public static String write(Export export) {
        return new BasisFile(export).write(ExportFormat.C);
    }
}
