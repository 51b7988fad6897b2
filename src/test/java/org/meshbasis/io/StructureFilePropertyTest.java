package org.meshbasis.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Mutations;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.StructureTexts;

class StructureFilePropertyTest {

    /** Ways in which a file gets saved without a change of meaning. */
    enum Saving {
        PLAIN(text -> text.getBytes(UTF_8)),
        WINDOWS(text -> ("\ufeff" + text.replace("\n", "\r\n") + "\r\n\r\n").getBytes(UTF_8)),
        OLD_MAC(text -> text.replace('\n', '\r').getBytes(UTF_8)),
        NO_LAST_LINE_END(text -> text.stripTrailing().getBytes(UTF_8)),
        TRAILING_SPACE(text -> text.replace("\n", " \t\n").getBytes(UTF_8)),
        UTF_16(text -> text.getBytes(StandardCharsets.UTF_16)),
        UTF_16_UNMARKED(text -> text.getBytes(StandardCharsets.UTF_16LE)),
        TYPESET(text -> text.replace('-', '\u2212').replace(' ', '\u00a0').getBytes(UTF_8)),
        GZIPPED(text -> Mutations.gzip(text.getBytes(UTF_8)));

        @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
        private final Function<String, byte[]> encoder;

        Saving(Function<String, byte[]> encoder) {
            this.encoder = encoder;
        }
    }

    @Property(seed = "9", tries = 400)
    void everyFormatReadsBackWhatWasWritten(
            @ForAll StructureFormat format,
            @ForAll Saving saving,
            @ForAll @IntRange(min = 1, max = 40) int atoms,
            @ForAll long seed) {
        Random random = new Random(seed);
        Cell cell = Cell.fromLengthsAndAngles(
                new double[] {2, 3, 4, 70 + random.nextInt(40), 70 + random.nextInt(40), 70 + random.nextInt(40)});
        Configuration written =
                Samples.moved(Samples.random(atoms + 1, cell, seed), cell, i -> random.nextInt(3) * -20);
        byte[] bytes = saving.encoder.apply(StructureTexts.write(written, format));
        StructureFile file = StructureFile.read(
                new ByteArrayInputStream(bytes), null, StructureTexts.charges(written, format), null);
        Configuration read = file.configuration();
        assertThat(file.format()).isEqualTo(format);
        assertThat(read.atoms()).isEqualTo(written.atoms());
        for (int i = 0; i < 3 * read.atoms(); i++) {
            assertThat(read.position(i / 3, i % 3))
                    .isCloseTo(written.position(i / 3, i % 3), within(format == StructureFormat.GRO ? 5.1e-4 : 5.1e-5));
            assertThat(read.charge(i / 3)).isEqualTo(written.charge(i / 3));
        }
        for (int axis = 0; axis < 3; axis++) {
            assertThat(read.cell().edges()[axis]).containsExactly(cell.edges()[axis], within(1e-5));
        }
    }

    @ParameterizedTest
    @EnumSource(StructureFormat.class)
    void aDamagedFileIsReadOrRefusedButNeverCrashes(StructureFormat format) {
        assertThat(LongStream.range(0, 1500)
                        .filter(seed -> Mutations.survives(format, seed))
                        .count())
                .isBetween(20L, 1200L);
    }

    @Property(seed = "10", tries = 500)
    void aChargeListIsReadOrRefused(
            @ForAll @Chars({'O', 'H', 's', 'p', 'c', ':', ',', '-', '.', '1', 'e', ' '}) @StringLength(max = 12)
                    String list) {
        try {
            assertThat(ChargeRules.parse(list)).isNotSameAs(ChargeRules.NONE);
        } catch (IllegalArgumentException refused) {
            assertThat(refused).hasMessageContaining("name:charge");
        }
    }
}
