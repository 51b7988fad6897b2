package org.meshbasis.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.meshbasis.io.Source;
import org.meshbasis.io.StructureFile;
import org.meshbasis.request.Refused;
import org.meshbasis.system.SystemReading;

/** The files of a command line. A file may be read more than once, so a pipe is kept in a temporary file until the end. */
final class NamedFiles implements AutoCloseable {
    private static final String STANDARD_INPUT = "-";
    private static final int BUFFER = 1 << 16;

    private final List<Path> copies = new ArrayList<>();

    Source open(String name) {
        try {
            if (name.equals(STANDARD_INPUT)) {
                return copy("standard input", System.in);
            }
            Path file = Path.of(name);
            if (!Files.isReadable(file) || Files.isDirectory(file)) {
                throw refusal(
                        name,
                        Files.isDirectory(file)
                                ? "is a folder."
                                : Files.exists(file) ? "cannot be read." : "does not exist.");
            }
            if (Files.isRegularFile(file)) {
                return Source.withItsIncludes(file);
            }
            try (InputStream pipe = Files.newInputStream(file)) {
                return copy(name, pipe);
            }
        } catch (InvalidPathException unnameable) {
            throw refusal(name, "has a name outside of this locale's character set. Set LC_ALL=C.UTF-8, or rename it.");
        } catch (IOException failure) {
            throw refusal(name, "could not be copied to a temporary file: " + failure.getMessage() + ".");
        }
    }

    private static Refused refusal(String name, String complaint) {
        return new Refused(Refused.Reason.NOT_FOUND, "The file '" + name + "' " + complaint);
    }

    private Source copy(String name, InputStream pipe) throws IOException {
        Path copy = Files.createTempFile("meshbasis", null);
        copies.add(copy);
        // An interrupted command does not come to close().
        copy.toFile().deleteOnExit();
        try (OutputStream bytes = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[BUFFER];
            long total = 0;
            for (int count = pipe.read(buffer); count >= 0; count = pipe.read(buffer)) {
                total += count;
                if (total > StructureFile.MAX_BYTES) {
                    throw SystemReading.refused(StructureFile.tooManyBytes());
                }
                bytes.write(buffer, 0, count);
            }
        }
        return new Source(name, () -> Files.newInputStream(copy));
    }

    @Override
    public void close() {
        copies.forEach(copy -> copy.toFile().delete());
    }
}
