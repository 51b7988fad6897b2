package org.meshbasis.basis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.CWriter;
import org.meshbasis.io.CsvWriter;
import org.meshbasis.io.Export;
import org.meshbasis.io.FortranWriter;
import org.meshbasis.io.TextWriter;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** The formats of a basis, and how a request chooses among them. */
enum Format {
    JSON(MediaType.APPLICATION_JSON, "json"),
    TEXT(MediaType.TEXT_PLAIN, "txt"),
    CSV(new MediaType("text", "csv"), "csv"),
    C(new MediaType("text", "x-c"), "h"),
    FORTRAN(new MediaType("text", "x-fortran"), "f90");

    private final String mediaType;
    private final String extension;

    Format(MediaType mediaType, String extension) {
        this.mediaType = mediaType.toString();
        this.extension = extension;
    }

    /** By the parameter {@code format}, or else by the Accept header; of equally welcome ones, the first offered. */
    static Format requested(Query query, @Nullable String accept, List<Format> offered) {
        if (query.has("format") || !StringUtils.hasText(accept)) {
            return query.choice("format", offered, offered.get(0));
        }
        String allowed = offered.stream().map(format -> format.mediaType).collect(Collectors.joining(", "));
        try {
            List<MediaType> ranges = MediaType.parseMediaTypes(accept);
            return offered.stream()
                    .filter(format -> format.quality(ranges) > 0)
                    .max(Comparator.comparingDouble(format -> format.quality(ranges)))
                    .orElseThrow(() -> new Refusal(
                            HttpStatus.NOT_ACCEPTABLE,
                            "The Accept header names no format of this route. Allowed: " + allowed + "."));
        } catch (InvalidMediaTypeException malformed) {
            throw Refusal.invalid("Accept", accept, "is not a list of media types", allowed);
        }
    }

    /** That of the most specific range that includes this format. A wildcard counts a little less than a name. */
    private double quality(List<MediaType> ranges) {
        return ranges.stream()
                .filter(range -> range.includes(MediaType.valueOf(mediaType)))
                .max(Comparator.comparing(MediaType::isConcrete).thenComparing(range -> !range.isWildcardType()))
                .map(range -> range.getQualityValue() * (range.isConcrete() ? 1 : Math.nextDown(1f)))
                .orElse(0.0);
    }

    /** @param name the file's name without its extension */
    Answer answer(Export export, Supplier<Object> json, String name) {
        List<Map.Entry<String, String>> headers = new ArrayList<>();
        headers.add(Map.entry(HttpHeaders.CONTENT_DISPOSITION, "inline; filename=\"" + name + "." + extension + "\""));
        if (this == CSV) {
            // CSV has no comments to carry them.
            export.warnings().forEach(warning -> headers.add(Map.entry("Meshbasis-Warning", warning)));
        }
        return switch (this) {
            case JSON -> Answer.json(json.get());
            case TEXT -> new Answer(TextWriter.write(export), mediaType, headers);
            case CSV -> new Answer(CsvWriter.write(export), mediaType, headers);
            case C -> new Answer(CWriter.write(export), mediaType, headers);
            case FORTRAN -> new Answer(FortranWriter.write(export), mediaType, headers);
        };
    }
}
