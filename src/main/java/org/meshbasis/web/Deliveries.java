package org.meshbasis.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshbasis.settings.Settings;
import org.springframework.core.MethodParameter;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.util.RawValue;

/** Reads how each client is to be answered, and applies that to the bodies that are not an {@link Answer}. */
@RestControllerAdvice
public class Deliveries implements ResponseBodyAdvice<Object> {
    private static final Pattern PLAIN_PATH = Pattern.compile("(/[\\w~%-][\\w.~%-]*+)*+");
    private static final Pattern GZIP = Pattern.compile("(?i)\\bgzip\\b(?! ?; ?q=0(\\.0{0,3})?(?![.\\d]))");

    private final boolean trustsProxy;

    private final ObjectMapper mapper;

    Deliveries(Settings settings, Environment environment, ObjectMapper mapper) {
        this.mapper = mapper;
        trustsProxy = settings.trustForwardedHeaders()
                || !environment
                        .getProperty("server.forward-headers-strategy", "none")
                        .equalsIgnoreCase("none");
    }

    /** A header of the proxy, if the settings say that there is one. Of a list, the entry that is nearest the client. */
    @Nullable
    String forwarded(HttpServletRequest request, String name) {
        String value = trustsProxy ? request.getHeader("X-Forwarded-" + name) : null;
        return value == null ? null : value.split(",", 2)[0].strip();
    }

    public Delivery of(HttpServletRequest request) {
        String given = forwarded(request, "Prefix");
        String prefix = given == null ? null : StringUtils.trimTrailingCharacter(given, '/');
        String encodings = request.getHeader(HttpHeaders.ACCEPT_ENCODING);
        return new Delivery(
                prefix != null && PLAIN_PATH.matcher(prefix).matches()
                        ? prefix
                        : request.getServletContext().getContextPath(),
                encodings != null && GZIP.matcher(encodings).find());
    }

    @Override
    public boolean supports(MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
        return returned.getContainingClass().getName().startsWith("org.meshbasis.");
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returned,
            MediaType type,
            Class<? extends HttpMessageConverter<?>> converter,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        HttpServletRequest http = ((ServletServerHttpRequest) request).getServletRequest();
        HttpServletResponse reply = ((ServletServerHttpResponse) response).getServletResponse();
        // Spring knows only lists of ETags.
        if ("*".equals(http.getHeader(HttpHeaders.IF_NONE_MATCH))
                && reply.getStatus() == HttpServletResponse.SC_OK
                && Origins.onlyReads(http.getMethod())) {
            reply.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
            return null;
        }
        Delivery delivery = of(http);
        if (body == null || body instanceof byte[] || delivery.prefix().isEmpty()) {
            return body;
        }
        String location = response.getHeaders().getFirst(HttpHeaders.LOCATION);
        if (location != null) {
            response.getHeaders().set(HttpHeaders.LOCATION, delivery.prefix() + location);
        }
        return new RawValue(delivery.withLinks(mapper.writeValueAsString(body)));
    }
}
