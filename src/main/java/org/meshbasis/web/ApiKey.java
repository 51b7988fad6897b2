package org.meshbasis.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.MessageDigest;
import org.meshbasis.settings.Settings;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Guards POST, DELETE and /systems: against other sites' pages, and by the key if one is set. Other routes ask when a system
 * is named.
 */
@Component
public class ApiKey implements HandlerInterceptor {

    private static final String BEARER = "Bearer ";

    private final byte[] key;

    private final Origins origins;

    ApiKey(Settings settings, Origins origins) {
        this.origins = origins;
        key = settings.apiKey().strip().getBytes(UTF_8);
    }

    public boolean admits(HttpServletRequest request) {
        return !origins.isForeign(request) && hasKey(request);
    }

    private boolean hasKey(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        return key.length == 0
                || (StringUtils.startsWithIgnoreCase(header, BEARER)
                        && MessageDigest.isEqual(
                                header.substring(BEARER.length()).strip().getBytes(UTF_8), key));
    }

    public void require(HttpServletRequest request) {
        if (origins.isForeign(request)) {
            throw new Refusal(
                    HttpStatus.FORBIDDEN,
                    "A page of another origin may only read what is public. The operator can allow it with meshbasis.allowed-origins.");
        }
        if (!hasKey(request)) {
            throw new Refusal(
                            HttpStatus.UNAUTHORIZED,
                            "This needs the service's API key, sent as the header 'Authorization: Bearer <key>'.")
                    .withHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        boolean isAboutSystems = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE))
                .startsWith("/systems");
        if (isAboutSystems || !Origins.onlyReads(request.getMethod())) {
            require(request);
        }
        return true;
    }
}
