package org.meshbasis.io;

import org.meshbasis.export.BasisFile;
import org.meshbasis.export.ExportFormat;

/**
 * Writes a basis as CSV.
 *
 * @deprecated use {@link BasisFile}
 */
@Deprecated
public final class CsvWriter {
    private CsvWriter() {}

    public static String write(Export export) {
        return new BasisFile(export).write(ExportFormat.CSV);
    }
}
