package org.meshbasis.web;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one client is to get an answer.
 *
 * @param prefix the path under which it sees the service: empty, a context path, or a proxy's
 */
public record Delivery(String prefix, boolean takesGzip) {
    /** The members that hold links. Within a string a quotation mark is escaped, so no user's text can match. */
    private static final Pattern LINK = Pattern.compile("[{,]\"(url|result|next|job|basis|errors)\":\"(?=/)");

    String withLinks(String json) {
        return LINK.matcher(json).replaceAll("$0" + Matcher.quoteReplacement(prefix));
    }
}
