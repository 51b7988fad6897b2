package org.meshbasis.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Service;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;

/** The moments of a stop at which a waiting client could lose its answer. */
@Tag("slow")
class GracefulStopTest {

    /** Holds a thread up between the route's end and the answer's last bytes, as a busy machine may. */
    private static final class LateFinish extends ValveBase {
        LateFinish() {
            super(true);
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            getNext().invoke(request, response);
            if (response.getStatus() == 202) {
                LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
            }
        }
    }

    /** Returns once the job is queued. */
    private static CompletableFuture<Api.Reply> startWaiting(Api api) {
        CompletableFuture<Api.Reply> reply = api.send("GET", "/tables?C=6&wait=60", new byte[0]);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get("/jobs?status=queued").text("/total").equals("1"));
        return reply;
    }

    @Test
    void anAnswerThatHasLeftItsRouteArrivesWhole() {
        CompletableFuture<Api.Reply> waiting;
        try (Service service = new Service("meshbasis.workers=0")) {
            service.server().getTomcat().getEngine().getPipeline().addValve(new LateFinish());
            waiting = startWaiting(service.api());
        }
        assertThat(waiting.join().expect(202).text("/status")).isEqualTo("queued");
    }

    @Test
    void aClientThatComesAfterTheOthersWereLetGoIsAnsweredToo() {
        CompletableFuture<CompletableFuture<Api.Reply>> late = new CompletableFuture<>();
        try (Service service = new Service("meshbasis.workers=0")) {
            Api api = service.api();
            service.context().addApplicationListener((ApplicationListener<ContextClosedEvent>)
                    closing -> late.complete(startWaiting(api)));
        }
        assertThat(late).isCompleted();
        assertThat(late.join().join().expect(202).text("/status")).isEqualTo("queued");
    }
}
