package org.meshbasis.io.reading;

import java.util.Map;
import java.util.regex.Pattern;

/**
 * The settings of one code that we understand. Names and values are matched as {@link Keywords#plain} gives them.
 *
 * @param understood the names that the reader takes up, or that have no bearing on the Ewald sum
 * @param usual for some names, the values with which they have no such bearing
 * @param off the values with which any other name does nothing
 */
public record KnownSettings(Pattern understood, Map<String, String> usual, String off) {
    /** For a pattern of 0, however it is spelt. */
    public static final String ZERO = "0*\\.?0*([ed].*)?";

    /** The understood names are patterns that white space parts. */
    public KnownSettings(String understood, Map<String, String> usual, String off) {
        this(Pattern.compile(String.join("|", Lines.fields(understood))), usual, off);
    }

    boolean covers(String name, String value) {
        String plain = Keywords.plain(name);
        String allowed = usual.get(plain);
        return (allowed == null && understood.matcher(plain).matches())
                || Keywords.plain(value).matches(allowed == null ? off : allowed);
    }
}
