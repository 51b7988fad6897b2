package org.meshbasis.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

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

    /** @deprecated use {@link #withItsIncludes} */
    @Deprecated
    public static Source of(Path file) {
        return new Source(file.toString(), () -> Files.newInputStream(file));
    }

    /** A file whose includes are looked for on the disk, as grompp does it: beside the file, and then in the working folder. */
    public static Source withItsIncludes(Path file) {
        return new Source(file.toString(), new OnDisk(file));
    }

    private record OnDisk(Path file) implements Opener {
        @Override
        public InputStream open() throws IOException {
            return Files.newInputStream(file);
        }
    }

    /** The file that this one includes by that path, if this one may look on the disk. */
    Optional<Source> beside(String include) {
        try {
            return opener instanceof OnDisk own
                    ? Stream.of(own.file().resolveSibling(include), Path.of(include))
                            .filter(Files::isRegularFile)
                            .findFirst()
                            .map(Source::withItsIncludes)
                    : Optional.empty();
        } catch (InvalidPathException unnameable) {
            return Optional.empty();
        }
    }

    /** With forward slashes, and without the ending of a gzipped file. */
    String path() {
        return name.replace('\\', '/').replaceFirst("(?i)\\.gz$", "");
    }

    public boolean endsWith(String extension) {
        return path().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
