package org.meshbasis.io;

import org.meshbasis.export.BasisFile;
import org.meshbasis.export.ExportFormat;

/**
 * Writes a basis as a Fortran module.
 *
 * @deprecated use {@link BasisFile}
 */
@Deprecated
public final class FortranWriter {
    private FortranWriter() {}

    public static String write(Export export) {
        return new BasisFile(export).write(ExportFormat.FORTRAN);
    }
}
