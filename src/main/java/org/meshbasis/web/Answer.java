package org.meshbasis.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.request.ContentIds;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** A finished body with its strong ETag. */
public final class Answer {

    /** A smaller body fits a packet or two as it is. */
    private static final int LEAST_COMPRESSED = 2048;

    private static final String VARY = HttpHeaders.ACCEPT + ", " + HttpHeaders.ACCEPT_ENCODING;

    private final byte[] body;
    private final String contentType;
    private final String etag;
    private final List<Map.Entry<String, String>> headers;

    public Answer(String text, String contentType, List<Map.Entry<String, String>> headers) {
        this(text.getBytes(UTF_8), contentType, headers);
    }

    private Answer(byte[] body, String contentType, List<Map.Entry<String, String>> headers) {
        this.body = body;
        this.contentType = contentType;
        this.headers = headers;
        this.etag = '"' + ContentIds.of(body) + '"';
    }

    public static Answer json(Object value) {
        return ofJsonText(Json.text(value));
    }

    public static Answer ofJsonText(String json) {
        return new Answer(json, MediaType.APPLICATION_JSON_VALUE, List.of());
    }

    /** With that value of Cache-Control. */
    public Answer cached(CacheControl rule) {
        List<Map.Entry<String, String>> more = new ArrayList<>(headers);
        more.add(Map.entry(HttpHeaders.CACHE_CONTROL, requireNonNull(rule.getHeaderValue())));
        return new Answer(body, contentType, more);
    }

    /** With that client's links and encoding. Other bytes have another ETag. */
    public Answer as(Delivery delivery) {
        Answer linked = delivery.prefix().isEmpty() || !contentType.startsWith(MediaType.APPLICATION_JSON_VALUE)
                ? this
                : new Answer(delivery.withLinks(new String(body, UTF_8)), contentType, headers);
        return delivery.takesGzip() && body.length >= LEAST_COMPRESSED ? linked.gzipped() : linked;
    }

    private Answer gzipped() {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream packer = new GZIPOutputStream(packed)) {
            packer.write(body);
        } catch (IOException inMemory) {
            throw new UncheckedIOException(inMemory);
        }
        List<Map.Entry<String, String>> more = new ArrayList<>(headers);
        more.add(Map.entry(HttpHeaders.CONTENT_ENCODING, "gzip"));
        return new Answer(packed.toByteArray(), contentType, more);
    }

    /** Spring turns it into a 304 when If-None-Match holds the ETag. */
    public ResponseEntity<Object> toResponse() {
        HttpHeaders all = new HttpHeaders();
        headers.forEach(header -> all.add(header.getKey(), header.getValue()));
        return ResponseEntity.ok()
                .headers(all)
                .eTag(etag)
                .varyBy(VARY)
                .header(HttpHeaders.CONTENT_TYPE, contentType)
                .body(body);
    }

    /** The same response, without Spring. */
    void write(HttpServletResponse response, @Nullable String ifNoneMatch) throws IOException {
        response.setHeader(HttpHeaders.ETAG, etag);
        response.setHeader(HttpHeaders.VARY, VARY);
        boolean isUnchanged = ifNoneMatch != null && (ifNoneMatch.contains(etag) || ifNoneMatch.equals("*"));
        for (Map.Entry<String, String> header : headers) {
            if (!isUnchanged || header.getKey().equals(HttpHeaders.CACHE_CONTROL)) {
                response.addHeader(header.getKey(), header.getValue());
            }
        }
        if (isUnchanged) {
            response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
            return;
        }
        response.setContentType(contentType);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    public int size() {
        return body.length;
    }
}
