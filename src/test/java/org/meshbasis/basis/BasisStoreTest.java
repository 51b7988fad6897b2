package org.meshbasis.basis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;

class BasisStoreTest {

    @Test
    void anEntryThatIsEvictedAsSoonAsItIsStoredStillReachesItsSolver() {
        BasisStore.Shelf forgetful = new BasisStore.Shelf() {
            @Override
            public Optional<Spec.Solved> find(Spec<?> entry) {
                return Optional.empty();
            }

            @Override
            public void add(Spec<?> entry, Supplier<Spec.Solved> solver) {
                assertThat(solver.get().converged()).isTrue();
            }
        };
        BasisSpec spec =
                BasisSpec.general(new Family(new Form.Polynomial(4, 4, Continuity.VALUE), Scheme.AD), 0.405, false);
        assertThat(new BasisStore(forgetful).obtain(spec, () -> {}).basis().rows())
                .isDeepEqualTo(
                        BasisStore.inMemory().obtain(spec, () -> {}).basis().rows());
    }

    @Test
    void aThreadThatWaitsForAnothersSolveCanBeStopped() {
        BasisStore store = BasisStore.inMemory();
        BasisSpec spec =
                BasisSpec.general(new Family(new Form.Polynomial(4, 4, Continuity.VALUE), Scheme.AD), 0.4, true);
        AtomicBoolean isFirst = new AtomicBoolean(true);
        store.obtain(spec, () -> {
            if (isFirst.getAndSet(false)) {
                assertThat(CompletableFuture.supplyAsync(() -> store.obtain(spec, () -> {
                            throw new IllegalStateException("stopped");
                        })))
                        .failsWithin(Duration.ofSeconds(20))
                        .withThrowableThat()
                        .withMessageContaining("stopped");
            }
        });
        assertThat(isFirst).isFalse();
    }
}
