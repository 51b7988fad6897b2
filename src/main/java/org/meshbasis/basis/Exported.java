package org.meshbasis.basis;

import org.meshbasis.export.ExportFile;
import org.meshbasis.export.ExportFormat;
import org.meshbasis.request.JsonText;

/**
 * A basis, a pair or a table, ready for any format.
 *
 * @param view what JSON shows
 */
public record Exported(Object view, ExportFile file) {
    public String text(ExportFormat format) {
        return format == ExportFormat.JSON ? JsonText.of(view) : file.write(format);
    }
}
