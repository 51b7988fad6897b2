package org.meshbasis.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** A finished body with its strong ETag. */
public final class Answer {

    private final byte[] body;
    private final String contentType;
    private final String etag;
    private final List<Map.Entry<String, String>> headers;

    public Answer(String text, String contentType, List<Map.Entry<String, String>> headers) {
        this.body = text.getBytes(UTF_8);
        this.contentType = contentType;
        this.headers = headers;
        this.etag = '"' + Digests.of(body) + '"';
    }

    public static Answer json(Object value) {
        return new Answer(Json.text(value), MediaType.APPLICATION_JSON_VALUE, List.of());
    }

    /** Spring turns it into a 304 when If-None-Match holds the ETag. */
    public ResponseEntity<Object> toResponse() {
        HttpHeaders all = new HttpHeaders();
        headers.forEach(header -> all.add(header.getKey(), header.getValue()));
        return ResponseEntity.ok()
                .headers(all)
                .eTag(etag)
                .varyBy(HttpHeaders.ACCEPT)
                .header(HttpHeaders.CONTENT_TYPE, contentType)
                .body(body);
    }

    /** The same response, without Spring. */
    void write(HttpServletResponse response, @Nullable String ifNoneMatch) throws IOException {
        response.setHeader(HttpHeaders.ETAG, etag);
        response.setHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        if (ifNoneMatch != null && ifNoneMatch.contains(etag)) {
            response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
            return;
        }
        for (Map.Entry<String, String> header : headers) {
            response.addHeader(header.getKey(), header.getValue());
        }
        response.setContentType(contentType);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    public int size() {
        return body.length;
    }
}
