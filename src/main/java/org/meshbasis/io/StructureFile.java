package org.meshbasis.io;

import java.io.BufferedInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;

/** One file of a {@link StructureFormat}, read and checked. {@link SystemFiles} reads every format, and several files. */
public record StructureFile(StructureFormat format, Configuration configuration, List<String> warnings) {
    public static final int MAX_ATOMS = 2_000_000;

    /** Both as sent and unzipped. */
    public static final long MAX_BYTES = 512L << 20;

    /**
     * Reads the first frame of a plain or gzipped file, and leaves the stream open.
     *
     * @param format null to detect it from the content
     * @param box in nm; it replaces the file's cell
     * @throws UnreadableFileException with the cause, and the line if there is one
     */
    public static StructureFile read(
            InputStream bytes, @Nullable StructureFormat format, ChargeRules charges, @Nullable Cell box) {
        Source source = new Source("", () -> new BufferedInputStream(bytes) {
            @Override
            public void close() {}
        });
        SystemFiles read = SystemFiles.read(
                List.of(source),
                new SystemFiles.Options(format == null ? null : FileFormat.valueOf(format.name()), charges, box, null));
        StructureFormat found = Arrays.stream(StructureFormat.values())
                .filter(each -> each.name().equals(read.format().name()))
                .findFirst()
                .orElseThrow(
                        () -> UnreadableFileException.because("A " + read.format() + " file is read by SystemFiles."));
        return new StructureFile(found, read.configuration(), read.warnings());
    }

    public static UnreadableFileException tooManyBytes() {
        return UnreadableFileException.tooLarge(
                "The upload is larger than the limit of " + (MAX_BYTES >> 20) + " MB, as sent or unzipped.");
    }
}
