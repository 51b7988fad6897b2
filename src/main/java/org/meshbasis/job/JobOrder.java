package org.meshbasis.job;

import java.util.Map;
import org.meshbasis.request.ContentIds;
import org.meshbasis.web.Link;

/**
 * A request for work. Orders with the same result are the same job.
 *
 * @param kind names the {@link JobKind} that carries it out
 * @param request what that work is given
 * @param result the URL that answers at once when the job has succeeded
 * @param restricted whether it concerns a system, and so needs the API key to be seen
 */
public record JobOrder(String kind, Map<String, Object> request, String result, Urgency urgency, boolean restricted) {

    public static JobOrder of(String kind, Link link, Urgency urgency, boolean restricted) {
        return new JobOrder(kind, link.parameters(), link.url(), urgency, restricted);
    }

    String id() {
        return ContentIds.of(result);
    }
}
