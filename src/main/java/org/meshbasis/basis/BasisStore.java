package org.meshbasis.basis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Gives bases and pairs from a shelf, and solves for those that are not on it. */
public class BasisStore {
    /** Where solved entries are kept. */
    public interface Shelf {
        Optional<Spec.Solved> find(Spec<?> entry);

        /** Puts the solver's result on the shelf, or refuses for want of room before running it. */
        void add(Spec<?> entry, Supplier<Spec.Solved> solver);
    }

    private static final class NotStored extends RuntimeException {
        NotStored() {
            super(null, null, false, false);
        }
    }

    /** How often a thread that waits for another's solve looks whether it should stop. */
    private static final long CHECK_MILLISECONDS = 50;

    private final Shelf shelf;

    /** The entries that are being solved for. Each future completes when its solve ends, in whatever way. */
    private final Map<String, CompletableFuture<Boolean>> solving = new ConcurrentHashMap<>();

    public BasisStore(Shelf shelf) {
        this.shelf = shelf;
    }

    /** One that keeps its entries for as long as it lives. */
    public static BasisStore inMemory() {
        Map<String, Spec.Solved> solved = new ConcurrentHashMap<>();
        return new BasisStore(new Shelf() {
            @Override
            public Optional<Spec.Solved> find(Spec<?> entry) {
                return Optional.ofNullable(solved.get(entry.link().url()));
            }

            @Override
            public void add(Spec<?> entry, Supplier<Spec.Solved> solver) {
                solved.put(entry.link().url(), solver.get());
            }
        });
    }

    /** The result of some work, or nothing if it comes to an entry that is not stored. */
    public <A> Optional<A> ifStored(Function<Entries, A> work) {
        return ifStored(share -> {}, work);
    }

    /** The same, with a progress that may throw to stop the work. */
    public <A> Optional<A> ifStored(DoubleConsumer progress, Function<Entries, A> work) {
        try {
            return Optional.of(work.apply(entries(progress, (entry, checkpoint) -> {
                throw new NotStored();
            })));
        } catch (NotStored missing) {
            return Optional.empty();
        }
    }

    /** Entries that are solved for when they are missing. The progress may throw to stop the work. */
    public Entries solving(DoubleConsumer progress) {
        return entries(progress, this::solve);
    }

    /** One thread at a time solves for an entry. The next finds it on the shelf, unless the first was stopped. */
    private Spec.Solved solve(Spec<?> entry, Runnable checkpoint) {
        String url = entry.link().url();
        CompletableFuture<Boolean> own = new CompletableFuture<>();
        for (CompletableFuture<Boolean> other; (other = solving.putIfAbsent(url, own)) != null; ) {
            checkpoint.run();
            other.copy()
                    .completeOnTimeout(false, CHECK_MILLISECONDS, TimeUnit.MILLISECONDS)
                    .join();
        }
        try {
            return shelf.find(entry).orElseGet(() -> add(entry, checkpoint));
        } finally {
            solving.remove(url);
            own.complete(true);
        }
    }

    /** It does not read back what it has solved: another worker may have evicted that already. */
    private Spec.Solved add(Spec<?> entry, Runnable checkpoint) {
        List<Spec.Solved> solution = new ArrayList<>();
        shelf.add(entry, () -> {
            solution.add(entry.solve(checkpoint));
            return solution.get(0);
        });
        // A shelf need not run the solver for an entry that has arrived meanwhile.
        return solution.isEmpty() ? shelf.find(entry).orElseThrow() : solution.get(0);
    }

    private Entries entries(DoubleConsumer progress, BiFunction<Spec<?>, Runnable, Spec.Solved> whenMissing) {
        return new Entries() {
            private double done;

            @Override
            public <S extends Spec.Solved> List<S> of(Spec<S> spec) {
                return spec.entries().stream()
                        .map(entry -> spec.cast(shelf.find(entry)
                                .orElseGet(() -> whenMissing.apply(entry, () -> progress.accept(done)))))
                        .toList();
            }

            @Override
            public void report(double share) {
                done = share;
                progress.accept(share);
            }
        };
    }

    /** @deprecated use {@link #ifStored} */
    @Deprecated
    public Optional<Blend> find(BasisSpec spec) {
        return ifStored(entries -> entries.blend(spec));
    }

    /** The basis, after solving for the entries that are missing. */
    public Blend obtain(BasisSpec spec, Runnable checkpoint) {
        return solving(share -> checkpoint.run()).blend(spec);
    }
}
