package org.meshbasis.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.apache.tomcat.util.http.fileupload.impl.FileCountLimitExceededException;
import org.apache.tomcat.util.http.fileupload.impl.SizeException;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.FileKind;
import org.meshbasis.io.Source;
import org.meshbasis.io.StructureFile;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.request.Parameters;
import org.meshbasis.request.Refused;
import org.meshbasis.system.SystemReading;
import org.meshbasis.web.Failures;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.util.StreamUtils;
import org.springframework.util.StringUtils;

/** Posted files with their options: the raw body, or the files of a multipart form. */
record Upload(List<Source> files, Query query) {
    static final List<String> PARAMETERS = Parameters.union(SystemReading.PARAMETERS, List.of("format", "name"));

    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_FIELD = 1 << 16;
    private static final int BUFFER = 1 << 16;

    /** Room for a form's boundaries and fields. */
    private static final int FORM_OVERHEAD = 1 << 20;

    /** Takes the whole body to the disk, where it stays for as long as it is used. */
    static <T> T receive(HttpServletRequest request, List<String> parameters, Function<Upload, T> use) {
        Query query = Query.of(request, parameters);
        if (request.getContentLengthLong() > StructureFile.MAX_BYTES + FORM_OVERHEAD) {
            throw SystemReading.refused(StructureFile.tooManyBytes());
        }
        if (StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")) {
            return use.apply(new Upload(form(request, query), query));
        }
        try (FileChannel body = FileChannel.open(
                Files.createTempFile("meshbasis", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            copy(request, body);
            Source source = new Source("", () -> StreamUtils.nonClosing(Channels.newInputStream(body.position(0))));
            return use.apply(new Upload(List.of(source), query));
        } catch (IOException unwritable) {
            throw noRoom(unwritable);
        }
    }

    /** Not by {@link FileChannel#transferFrom}, which takes a failure after the first bytes for the end. */
    private static void copy(HttpServletRequest request, FileChannel file) throws IOException {
        OutputStream out = Channels.newOutputStream(file);
        byte[] buffer = new byte[BUFFER];
        for (int count; (count = read(request, buffer)) > 0; ) {
            if (file.position() + count > StructureFile.MAX_BYTES) {
                throw SystemReading.refused(StructureFile.tooManyBytes());
            }
            out.write(buffer, 0, count);
        }
        if (file.position() < request.getContentLengthLong()) {
            throw incomplete();
        }
    }

    private static int read(HttpServletRequest request, byte[] buffer) {
        try {
            return request.getInputStream().readNBytes(buffer, 0, buffer.length);
        } catch (IOException cutShort) {
            throw incomplete();
        }
    }

    private static List<Source> form(HttpServletRequest request, Query query) {
        try {
            return files(request.getParts(), query);
        } catch (InvalidFileNameException nul) {
            throw Refusal.invalid("body", null, "has a file name with a NUL", "names of plain text");
        } catch (Refused refused) {
            throw refused;
        } catch (IOException | ServletException | RuntimeException malformed) {
            // Tomcat's parser answers some malformed headers with an unchecked exception.
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(malformed);
            if (cause instanceof SizeException
                    || cause instanceof FileCountLimitExceededException
                    || String.valueOf(cause.getMessage()).contains("maxPostSize")) {
                throw new Refusal(
                        HttpStatus.CONTENT_TOO_LARGE,
                        "The form is too large. Allowed: " + SystemFiles.MAX_FILES
                                + " files with 512 MB in all, 2 MB in the parts that have no file name, and 4 kB of headers in a part.");
            }
            throw Failures.isDiskFull(malformed) ? noRoom(malformed) : incomplete();
        }
    }

    private static Refusal incomplete() {
        return Refusal.invalid(
                "body", null, "is cut short or malformed", "the whole file itself, or a whole multipart form");
    }

    private static Refusal noRoom(Exception failure) {
        LoggerFactory.getLogger(Upload.class)
                .error("An upload cannot be put into the temporary folder: {}", failure.toString());
        return new Refusal(
                HttpStatus.INSUFFICIENT_STORAGE,
                "The service's temporary folder is full or cannot be written, so the upload was not stored. Ask its operator to free some space.");
    }

    /** Adds the form's other fields to the query. */
    private static List<Source> files(Collection<Part> parts, Query query) throws IOException {
        List<Source> files = new ArrayList<>();
        for (Part part : parts) {
            String name = Objects.requireNonNullElse(part.getSubmittedFileName(), "");
            if (!name.isEmpty() || part.getSize() > LONGEST_FIELD) {
                files.add(new Source(name, part::getInputStream));
            } else if (part.getSize() > 0) {
                try (InputStream field = part.getInputStream()) {
                    String text = new String(field.readAllBytes(), UTF_8).strip();
                    // A file that comes without a name shows by its lines.
                    if (PARAMETERS.stream().noneMatch(part.getName()::equalsIgnoreCase)
                            && (text.lines().count() > 1
                                    || part.getName().equalsIgnoreCase("file")
                                    || part.getSubmittedFileName() != null)) {
                        files.add(new Source("", part::getInputStream));
                    } else {
                        query.add(part.getName(), text);
                    }
                }
            }
        }
        if (files.isEmpty()) {
            throw Refusal.invalid(
                    "body", null, "holds no file", "coordinates, and perhaps a topology with its includes");
        }
        return files;
    }

    SystemFiles read() {
        return SystemReading.read(files, query, "format");
    }

    List<FileKind> kinds() {
        try {
            return files.stream().map(FileKind::of).toList();
        } catch (UnreadableFileException tooLarge) {
            throw SystemReading.refused(tooLarge);
        }
    }

    @Nullable
    String name() {
        String name = query.has("name")
                ? query.text("name")
                : files.get(0).name().isEmpty() ? null : files.get(0).name();
        if (name != null && (name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl))) {
            throw Refusal.invalid(
                    "name", name, "is not a usable name", "up to " + LONGEST_NAME + " characters on one line");
        }
        return name;
    }
}
