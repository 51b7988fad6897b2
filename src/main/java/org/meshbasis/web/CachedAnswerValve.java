package org.meshbasis.web;

import jakarta.servlet.ServletException;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.springframework.http.HttpHeaders;

/** Serves a cached answer, or a browser's preflight, at Tomcat's door, ahead of the filters and of Spring's dispatch. */
final class CachedAnswerValve extends ValveBase {

    private final AnswerCache cache;

    private final Origins origins;

    CachedAnswerValve(AnswerCache cache, Origins origins) {
        super(true);
        this.origins = origins;
        this.cache = cache;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        boolean fresh = !request.isAsync() && !response.isError();
        if (fresh && origins.addHeaders(request, response)) {
            return;
        }
        boolean mayBeCached = fresh && request.getContext() != null && "GET".equals(request.getMethod());
        Answer answer = mayBeCached ? cache.find(request) : null;
        if (answer == null) {
            getNext().invoke(request, response);
        } else {
            answer.write(response, request.getHeader(HttpHeaders.IF_NONE_MATCH));
        }
    }
}
