package org.meshbasis.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.Source;
import org.meshbasis.io.StructureFile;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.request.Parameters;
import org.meshbasis.system.SystemReading;
import org.meshbasis.web.Failures;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.util.StringUtils;

/** Posted files with their options: the raw body, or the files of a multipart form. */
record Upload(SystemFiles file, @Nullable String name) {
    static final List<String> PARAMETERS = Parameters.union(SystemReading.PARAMETERS, List.of("format", "name"));

    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_FIELD = 1 << 16;

    /** Room for a form's boundaries and fields. */
    private static final int FORM_OVERHEAD = 1 << 20;

    static Upload read(HttpServletRequest request) {
        Query query = Query.of(request, PARAMETERS);
        try {
            if (request.getContentLengthLong() > StructureFile.MAX_BYTES + FORM_OVERHEAD) {
                throw SystemReading.refused(StructureFile.tooManyBytes());
            }
            if (!StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")) {
                return read(List.of(new Source("", request::getInputStream)), query);
            }
            return read(files(request, query), query);

        } catch (IOException | ServletException | IllegalStateException malformed) {
            if (Failures.isDiskFull(malformed)) {
                throw Failures.diskFull();
            }
            throw Refusal.invalid(
                    "body",
                    null,
                    "is not a complete upload",
                    "the file itself, or a multipart form with up to " + SystemFiles.MAX_FILES + " files and 512 MB");
        }
    }

    /** Adds the form's other fields to the query. */
    private static List<Source> files(HttpServletRequest request, Query query) throws IOException, ServletException {
        List<Source> files = new ArrayList<>();
        for (Part part : request.getParts()) {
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

    private static Upload read(List<Source> files, Query query) {
        String name = query.has("name")
                ? query.text("name")
                : files.get(0).name().isEmpty() ? null : files.get(0).name();
        if (name != null && (name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl))) {
            throw Refusal.invalid(
                    "name", name, "is not a usable name", "up to " + LONGEST_NAME + " characters on one line");
        }
        return new Upload(SystemReading.read(files, query, "format"), name);
    }
}
