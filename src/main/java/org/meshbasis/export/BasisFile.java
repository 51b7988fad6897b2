package org.meshbasis.export;

import java.util.List;
import org.meshbasis.io.Export;

/** The files of bases. */
public record BasisFile(Export export) implements ExportFile {
    @Override
    public String name() {
        return export.entries().size() > 1 ? "meshbasis_table" : "optimal_basis";
    }

    @Override
    public List<String> warnings() {
        return export.warnings();
    }

    @Override
    public String write(ExportFormat format) {
        return switch (format) {
            case TEXT -> TextFile.write(export);
            case CSV -> CsvTable.write(export);
            case C, FORTRAN -> SourceFile.write(export, format);
            case JSON -> throw new IllegalArgumentException("JSON is not written here");
        };
    }
}
