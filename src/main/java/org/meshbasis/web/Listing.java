package org.meshbasis.web;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;

/**
 * One page of a list.
 *
 * @param next the URL of the next page, or null on the last
 */
public record Listing<T>(
        List<T> items,
        int page,
        int size,
        long total,
        @Nullable String next) {

    private static final int DEFAULT_SIZE = 100;
    private static final int MAX_SIZE = 1000;
    private static final int MAX_PAGE = 1_000_000;

    /** The page that the parameters {@code page} and {@code size} ask for. */
    public static PageRequest requested(Query query) {
        return PageRequest.of(query.integer("page", 0, MAX_PAGE, 0), query.integer("size", 1, MAX_SIZE, DEFAULT_SIZE));
    }

    /** A page of the list at that route, with those filters. */
    public static <T> Listing<T> of(Page<T> page, Link filtered) {
        String next = page.hasNext()
                ? filtered.with("page", page.getNumber() + 1)
                        .with("size", page.getSize())
                        .url()
                : null;
        return new Listing<>(page.getContent(), page.getNumber(), page.getSize(), page.getTotalElements(), next);
    }
}
