package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.meshbasis.basis.Exported;
import org.meshbasis.export.ExportFormat;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** How a request chooses among the formats of a basis, and how each is sent. */
final class Negotiation {
    private Negotiation() {}

    /** By the Accept header, unless the parameter {@code format} overrides it. Of equally welcome ones, the first offered. */
    static ExportFormat accepted(Query query, HttpServletRequest http, List<ExportFormat> offered) {
        String accept = http.getHeader(HttpHeaders.ACCEPT);
        if (query.has("format") || !StringUtils.hasText(accept)) {
            return offered.get(0);
        }
        String allowed = offered.stream().map(ExportFormat::mediaType).collect(Collectors.joining(", "));
        try {
            List<MediaType> ranges = MediaType.parseMediaTypes(accept);
            return offered.stream()
                    .filter(format -> quality(format, ranges) > 0)
                    .max(Comparator.comparingDouble(format -> quality(format, ranges)))
                    .orElseThrow(() -> new Refusal(
                            HttpStatus.NOT_ACCEPTABLE,
                            "The Accept header names no format of this route. Allowed: " + allowed + "."));
        } catch (InvalidMediaTypeException malformed) {
            throw Refusal.invalid("Accept", accept, "is not a list of media types", allowed);
        }
    }

    /** That of the most specific range that includes this format. A wildcard counts a little less than a name. */
    private static double quality(ExportFormat format, List<MediaType> ranges) {
        return ranges.stream()
                .filter(range -> range.includes(MediaType.valueOf(format.mediaType())))
                .max(Comparator.comparing(MediaType::isConcrete).thenComparing(range -> !range.isWildcardType()))
                .map(range -> range.getQualityValue() * (range.isConcrete() ? 1 : Math.nextDown(1f)))
                .orElse(0.0);
    }

    static Answer answer(Exported exported, ExportFormat format) {
        List<Map.Entry<String, String>> headers = new ArrayList<>();
        if (format != ExportFormat.JSON) {
            headers.add(Map.entry(
                    HttpHeaders.CONTENT_DISPOSITION,
                    "inline; filename=\"" + exported.file().name() + "." + format.extension() + "\""));
        }
        if (format == ExportFormat.CSV) {
            // CSV has no comments to carry them.
            exported.file().warnings().forEach(warning -> headers.add(Map.entry("Meshbasis-Warning", warning)));
        }
        return new Answer(exported.text(format), format.mediaType(), headers);
    }
}
