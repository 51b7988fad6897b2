package org.meshbasis.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * One of a user's files.
 *
 * @param name its file name, by which a topology includes it; empty if it has none
 */
public record Source(String name, Opener opener) {
    /** Gives the file's bytes from the start. A file that comes alone is opened once only. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    public static Source of(Path file) {
        return new Source(file.toString(), () -> Files.newInputStream(file));
    }

    /** With forward slashes, and without the ending of a gzipped file. */
    String path() {
        return name.replace('\\', '/').replaceFirst("(?i)\\.gz$", "");
    }

    boolean endsWith(String extension) {
        return path().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
