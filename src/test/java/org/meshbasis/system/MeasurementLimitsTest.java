package org.meshbasis.system;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.LongFunction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;

class MeasurementLimitsTest {
    @Test
    void theAtomsCountTowardsTheMemory() {
        LongFunction<ThrowingCallable> measuring = atoms -> () -> Workload.requireMemory(
                new Composition(Cell.box(9, 9, 9), atoms, atoms, atoms, 1, null),
                false,
                MeshSize.cubic(8),
                Scheme.AD,
                "The mesh");
        assertThatCode(measuring.apply(1000)).doesNotThrowAnyException();
        assertThatThrownBy(measuring.apply(Runtime.getRuntime().maxMemory() / 24))
                .hasMessageContaining("atoms");
    }
}
