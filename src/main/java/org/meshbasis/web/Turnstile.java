package org.meshbasis.web;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;

/** Bounds heavy work that runs on request threads: a few at once, a few more in line, and a 429 for the rest. */
public final class Turnstile {

    private static final int RETRY_SECONDS = 5;

    private final Semaphore places;
    private final Semaphore turns;
    private final String refusal;

    public Turnstile(int atOnce, int inAll, String things) {
        places = new Semaphore(inAll);
        turns = new Semaphore(atOnce, true);
        refusal = "The service is busy with " + inAll + " " + things + ", which is its limit. Try again shortly.";
    }

    /** @deprecated use {@link #enter} and {@link #takeTurn} */
    @Deprecated
    public <T> T pass(Supplier<T> work) {
        return enter(() -> takeTurn(work));
    }

    /** Holds a place, for work that takes its turn only for a part. */
    public <T> T enter(Supplier<T> work) {
        if (!places.tryAcquire()) {
            throw new Refusal(HttpStatus.TOO_MANY_REQUESTS, refusal).retryAfter(RETRY_SECONDS);
        }
        try {
            return work.get();
        } finally {
            places.release();
        }
    }

    public <T> T takeTurn(Supplier<T> work) {
        turns.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            turns.release();
        }
    }
}
