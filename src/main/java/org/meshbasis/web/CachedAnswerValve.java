package org.meshbasis.web;

import jakarta.servlet.ServletException;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.springframework.http.HttpHeaders;

/** Serves a cached answer at Tomcat's door, ahead of the filters and of Spring's dispatch. */
final class CachedAnswerValve extends ValveBase {

    private final AnswerCache cache;

    CachedAnswerValve(AnswerCache cache) {
        super(true);
        this.cache = cache;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        boolean fresh = !request.isAsync() && !response.isError() && "GET".equals(request.getMethod());
        Answer answer = fresh ? cache.find(request) : null;
        if (answer == null) {
            getNext().invoke(request, response);
        } else {
            answer.write(response, request.getHeader(HttpHeaders.IF_NONE_MATCH));
        }
    }
}
