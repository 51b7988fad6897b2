package org.meshbasis.io.openmm;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.UnreadableFileException;
import org.meshbasis.io.reading.Input;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.Numbers;

/** The elements of an XML file, one after another. It takes no document type, and so no entities and nothing from outside. */
final class XmlElements {
    private static final int MAX_DEPTH = 32;
    private static final int LONGEST_TOKEN = 1 << 22;

    private final XMLStreamReader xml;
    private final Deque<String> paths = new ArrayDeque<>(List.of(""));
    private int charactersInToken;

    XmlElements(Input input) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(new Guard(input.text()));
        } catch (XMLStreamException malformed) {
            throw refusal(malformed);
        }
    }

    /** Moves to the next element, and gives its path such as /System/Particles; null at the end. */
    @Nullable
    String next() {
        try {
            while (xml.hasNext()) {
                charactersInToken = 0;
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    if (paths.size() > MAX_DEPTH) {
                        throw error("elements are nested more than " + MAX_DEPTH + " deep.");
                    }
                    paths.push(paths.element() + "/" + xml.getLocalName());
                    return paths.element();
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    paths.pop();
                }
            }
            return null;
        } catch (XMLStreamException malformed) {
            throw refusal(malformed);
        }
    }

    /** Empty if the element lacks it. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    List<String> attributeNames() {
        return IntStream.range(0, xml.getAttributeCount())
                .mapToObj(xml::getAttributeLocalName)
                .toList();
    }

    double number(String name) {
        double value = Numbers.decimal(attribute(name).strip());
        if (Double.isNaN(value)) {
            throw error("the attribute " + name + " " + Lines.quoted(attribute(name)) + " is not a number.");
        }
        return value;
    }

    double number(String name, double fallback) {
        return attribute(name).isEmpty() ? fallback : number(name);
    }

    int line() {
        return Math.max(0, xml.getLocation().getLineNumber());
    }

    UnreadableFileException error(String cause) {
        return UnreadableFileException.at(line(), cause);
    }

    private static UnreadableFileException refusal(XMLStreamException malformed) {
        if (malformed.getNestedException() instanceof IOException) {
            return UnreadableFileException.damaged();
        }
        int line = malformed.getLocation() == null
                ? 1
                : Math.max(1, malformed.getLocation().getLineNumber());
        return UnreadableFileException.at(line, "the XML is not well formed, or is cut short.");
    }

    /** Drops what editors put before the first tag, refuses a document type before the parser sees it, and bounds a token. */
    private final class Guard extends FilterReader {
        private static final String DOCUMENT_TYPE = "<!DOC";

        private boolean hasBegun;
        private int matched;

        Guard(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (!hasBegun) {
                hasBegun = true;
                int first;
                do {
                    first = super.read();
                } while (first == '\ufeff' || (first >= 0 && first <= ' '));
                buffer[offset] = (char) first;
                matched = first == '<' ? 1 : 0;
                return first < 0 ? -1 : 1;
            }
            int count = super.read(buffer, offset, length);
            for (int i = offset; i < offset + count; i++) {
                buffer[i] = Lines.untypeset(buffer[i]);
                matched = buffer[i] == DOCUMENT_TYPE.charAt(matched) ? matched + 1 : buffer[i] == '<' ? 1 : 0;
                if (matched == DOCUMENT_TYPE.length()) {
                    throw UnreadableFileException.because(
                            "The XML has a DOCTYPE, which OpenMM never writes. Entities are not read.");
                }
            }
            charactersInToken += Math.max(0, count);
            if (charactersInToken > LONGEST_TOKEN) {
                throw UnreadableFileException.because(
                        "A tag or comment of the XML is longer than " + LONGEST_TOKEN + " characters.");
            }
            return count;
        }

        /** The parser closes its source at the end, but the file is still to be checked to its last byte. */
        @Override
        public void close() {}
    }
}
