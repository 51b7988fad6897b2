package org.meshbasis.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.io.ChargeRules;
import org.meshbasis.io.StructureFile;
import org.meshbasis.io.StructureFormat;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.web.Failures;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;

/** A posted structure file with its options: the raw body, or the one file of a multipart form. */
record Upload(StructureFile file, @Nullable String name) {

    static final List<String> PARAMETERS = List.of("charges", "box", "lengthUnit", "format", "name");

    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_FIELD = 1 << 16;

    /** Room for a form's boundaries and fields. */
    private static final int FORM_OVERHEAD = 1 << 20;

    static Upload read(HttpServletRequest request) {
        Query query = Query.of(request, PARAMETERS);
        try {
            if (request.getContentLengthLong() > StructureFile.MAX_BYTES + FORM_OVERHEAD) {
                throw StructureFile.tooManyBytes();
            }
            if (!StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")) {
                return read(request.getInputStream(), query, null);
            }
            Part file = filePart(request, query);
            try (InputStream bytes = file.getInputStream()) {
                return read(bytes, query, file.getSubmittedFileName());
            }
        } catch (UnreadableFileException unreadable) {
            throw new Refusal(
                            unreadable.isTooLarge() ? HttpStatus.PAYLOAD_TOO_LARGE : HttpStatus.UNPROCESSABLE_ENTITY,
                            requireNonNull(unreadable.getMessage()))
                    .with("line", unreadable.line() == 0 ? null : unreadable.line());
        } catch (IOException | ServletException | IllegalStateException malformed) {
            if (Failures.isDiskFull(malformed)) {
                throw Failures.diskFull();
            }
            throw Refusal.invalid(
                    "body",
                    null,
                    "is not a complete upload",
                    "the file itself, or a multipart form with one file of up to 512 MB");
        }
    }

    /** Adds the form's other fields to the query. */
    private static Part filePart(HttpServletRequest request, Query query) throws IOException, ServletException {
        List<Part> files = new ArrayList<>();
        for (Part part : request.getParts()) {
            if (part.getSubmittedFileName() != null
                    || part.getName().equalsIgnoreCase("file")
                    || part.getSize() > LONGEST_FIELD) {
                files.add(part);
            } else if (part.getSize() > 0) {
                try (InputStream field = part.getInputStream()) {
                    query.add(part.getName(), new String(field.readAllBytes(), UTF_8).strip());
                }
            }
        }
        if (files.size() != 1) {
            throw Refusal.invalid("body", null, "holds " + files.size() + " files", "one file");
        }
        return files.get(0);
    }

    private static Upload read(InputStream bytes, Query query, @Nullable String fileName) {
        String name = query.has("name") ? query.text("name") : fileName;
        if (name != null && (name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl))) {
            throw Refusal.invalid(
                    "name", name, "is not a usable name", "up to " + LONGEST_NAME + " characters on one line");
        }
        // Checks lengthUnit, even where there is no box for it to scale.
        query.nanometresPerUnit();
        StructureFormat format = query.has("format") ? query.choice("format", StructureFormat.XYZ) : null;
        return new Upload(
                StructureFile.read(bytes, format, charges(query), query.has("box") ? BoxParameter.read(query) : null),
                name);
    }

    private static ChargeRules charges(Query query) {
        String list = query.text("charges");
        try {
            return list == null ? ChargeRules.NONE : ChargeRules.parse(list);
        } catch (IllegalArgumentException malformed) {
            throw query.refuse(
                    "charges",
                    "is malformed: " + malformed.getMessage(),
                    "a list of name:charge, residue:name:charge and one of " + String.join(", ", WaterModel.ids()));
        }
    }
}
