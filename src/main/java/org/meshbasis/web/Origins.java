package org.meshbasis.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.meshbasis.settings.Settings;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.CorsUtils;

/** Keeps the pages of other sites to what is public: a browser would else let them use a service on its machine. */
@Component
final class Origins {
    /** Our own pages send it. A browser lets no other origin add a header without asking first. */
    private static final String OWN_PAGE = "Meshbasis-Page";

    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
    private static final String READERS_HEADERS = "Accept, If-None-Match";

    private final List<String> allowed;
    private final Deliveries deliveries;

    Origins(Settings settings, Deliveries deliveries) {
        allowed = settings.allowedOrigins();
        this.deliveries = deliveries;
    }

    static boolean onlyReads(String method) {
        return READING.contains(method);
    }

    /** Whether a page sent it that is neither ours nor allowed. Programs send no Origin. */
    boolean isForeign(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin == null
                || "same-origin".equals(request.getHeader("Sec-Fetch-Site"))
                || request.getHeader(OWN_PAGE) != null
                || allowed.stream().anyMatch(each -> each.equals("*") || each.equalsIgnoreCase(origin))) {
            return false;
        }
        return request.getHeader("Sec-Fetch-Site") != null
                || Stream.of(request.getHeader(HttpHeaders.HOST), deliveries.forwarded(request, "Host"))
                        .noneMatch(host -> origin.equalsIgnoreCase("http://" + host)
                                || origin.equalsIgnoreCase("https://" + host));
    }

    /** Any origin may see a response, since a foreign one is given nothing private. True if it was a preflight, now answered. */
    boolean addHeaders(HttpServletRequest request, HttpServletResponse response) {
        response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, "*");
        if (request.getHeader(HttpHeaders.ORIGIN) == null) {
            return false;
        }
        response.setHeader(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, "*");
        if (!CorsUtils.isPreFlightRequest(request)) {
            return false;
        }
        boolean foreign = isForeign(request);
        if (foreign && !onlyReads(request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD))) {
            response.setStatus(HttpServletResponse.SC_FORBIDDEN);
            return true;
        }
        response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, foreign ? "GET, HEAD" : "GET, HEAD, POST, DELETE");
        response.setHeader(
                HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS,
                foreign ? READERS_HEADERS : READERS_HEADERS + ", Authorization, Content-Type");
        response.setStatus(HttpServletResponse.SC_NO_CONTENT);
        return true;
    }
}
