package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** No pattern may take quadratic time on a long run of one character. The steps are counted, not timed. */
class PatternsTest {
    private static final int RUN = 3000;

    /** These are searched for anywhere in a text. The rest are tried at its start. */
    private static final Set<String> SEARCHED = Set.of("SEPARATOR", "UNITS", "LINK", "GZIP");

    private static final class Counted implements CharSequence {
        private final String text;
        long reads;

        Counted(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            reads++;
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static boolean isLinear(Pattern pattern, boolean isSearched) {
        for (String start : List.of("", "1", "[", "#", "units", "%FORMAT(")) {
            for (String piece : List.of("\t", " ", "1", "a", ".", "1 ", "/a", "\"")) {
                Counted text = new Counted(start + piece.repeat(RUN) + "\u00a7");
                Matcher matcher = pattern.matcher(text);
                long unused = isSearched ? matcher.results().count() : matcher.matches() ? 1 : 0;
                if (text.reads > 100L * text.length()) {
                    return false;
                }
            }
        }
        return true;
    }

    @Test
    void everyPatternIsLinear() throws IllegalAccessException {
        assertThat(isLinear(Pattern.compile("\\s*[,x]\\s*|\\s+x"), true)).isFalse();
        List<Field> fields = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.meshbasis").stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getRawType().isEquivalentTo(Pattern.class))
                        .map(JavaField::reflect)
                        .filter(field -> Modifier.isStatic(field.getModifiers()))
                        .toList();
        assertThat(fields).extracting(Field::getName).containsAll(SEARCHED);
        for (Field field : fields) {
            field.setAccessible(true);
            assertThat(isLinear((Pattern) field.get(null), SEARCHED.contains(field.getName())))
                    .as(field.toString())
                    .isTrue();
        }
    }
}
