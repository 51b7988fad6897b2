package org.meshbasis.ewald;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Samples;

class TextureTest {
    private static Texture of(Configuration system) {
        return Texture.of(system, MeasuredStructureFactor.measure(system));
    }

    @ParameterizedTest
    @ValueSource(strings = {"molten-nacl.xyz.gz", "ionic-liquid.xyz.gz"})
    void aLiquidsHighPeakIsNoCrystal(String file) {
        Configuration liquid = Samples.read(Samples.DATA.resolve(file));
        assertThat(Texture.guess(MeasuredStructureFactor.measure(liquid)).isCrystal())
                .isTrue();
        assertThat(of(liquid)).isEqualTo(new Texture(false, 0));
    }

    /** The closer spacing is MgO's, whose first peak lies beyond the waves that are stored one by one. */
    @ParameterizedTest
    @CsvSource({"4,0.282", "10,0.282", "22,0.282", "12,0.21"})
    void aHotCrystalIsOne(int edge, double spacing) {
        assertThat(of(Samples.rockSalt(edge, spacing, 0.02))).isEqualTo(new Texture(true, 0));
    }

    @Test
    void vacuumIsToldFromDilution() {
        assertThat(of(Samples.moved(Samples.water(), Cell.box(3.74, 3.74, 6), i -> 5)))
                .isEqualTo(new Texture(false, 1));
        assertThat(of(Samples.moved(Samples.water(), Cell.box(6, 6, 6), i -> 0)))
                .isEqualTo(new Texture(false, 3));
        assertThat(of(Samples.random(30, Cell.box(9, 9, 9), 1))).isEqualTo(new Texture(false, 0));
    }
}
