package org.meshbasis.io.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.Source;
import org.meshbasis.io.StructureFile;
import org.meshbasis.io.UnreadableFileException;

/** An open file as people save it: gzipped or not, binary, or text in UTF-8, UTF-16 or UTF-32. */
public final class Input implements AutoCloseable {
    /** The bytes that may still be unzipped, for all files of one system together. */
    public static final class Allowance {
        private long left = StructureFile.MAX_BYTES;
    }

    private static final int BUFFER = 1 << 16;
    private static final int START_BYTES = 256;
    private static final int HEAD_LINES = 200;

    public final Source source;

    private final BufferedInputStream bytes;
    private final byte[] start;
    private @Nullable Lines lines;

    public Input(Source source, Allowance allowance) {
        this.source = source;
        try {
            InputStream raw =
                    new BufferedInputStream(new Limited(source.opener().open(), new Allowance()), BUFFER);
            boolean isGzipped = HexFormat.of().formatHex(peek(raw)).startsWith("1f8b");
            // GZIPInputStream needs Limited's available().
            InputStream plain = isGzipped ? new GZIPInputStream(new Limited(raw, new Allowance()), BUFFER) : raw;
            bytes = new BufferedInputStream(new Limited(plain, allowance), BUFFER);
            start = peek(bytes);
        } catch (IOException e) {
            throw UnreadableFileException.damaged();
        }
    }

    private static byte[] peek(InputStream bytes) throws IOException {
        bytes.mark(START_BYTES);
        byte[] first = bytes.readNBytes(START_BYTES);
        bytes.reset();
        return first;
    }

    /** Whether the first bytes, as one Latin-1 character each, begin with this pattern. */
    public boolean startsWith(String pattern) {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(new String(start, StandardCharsets.ISO_8859_1))
                .lookingAt();
    }

    /** The first characters, with no byte-order mark or space before them. */
    public String opening() {
        return new String(start, charset()).replace("\ufeff", "").stripLeading();
    }

    public InputStream bytes() {
        return bytes;
    }

    public Reader text() {
        return new InputStreamReader(bytes, charset());
    }

    public Lines lines() {
        if (lines == null) {
            lines = new Lines(text());
        }
        return lines;
    }

    /** The lines by which a format is recognised. */
    public List<String> head() {
        return lines().peek(HEAD_LINES);
    }

    /** Empty if the head is blank. */
    public String firstLine() {
        return head().stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElse("")
                .strip();
    }

    /** Reads on to the end, where gzip keeps the checksum of all that came before. Returns the bytes that were left. */
    public long finish() {
        try {
            return bytes.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw UnreadableFileException.damaged();
        }
    }

    /** By the byte-order mark or the zeros beside ASCII. A legacy code page reads as UTF-8: it can only spoil comments. */
    private Charset charset() {
        String magic = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (magic.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (magic.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        }
        if (magic.matches("fffe.*|..00..00")) {
            return StandardCharsets.UTF_16LE;
        }
        return magic.matches("feff.*|00..00..") ? StandardCharsets.UTF_16BE : UTF_8;
    }

    @Override
    public void close() {
        try {
            bytes.close();
        } catch (IOException e) {
            throw UnreadableFileException.damaged();
        }
    }

    private static final class Limited extends FilterInputStream {
        private final Allowance allowance;

        Limited(InputStream in, Allowance allowance) {
            super(in);
            this.allowance = allowance;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            allowance.left -= Math.max(0, read);
            if (allowance.left < 0) {
                throw StructureFile.tooManyBytes();
            }
            return read;
        }

        /** GZIPInputStream looks for another member only if this is positive, and a socket often says 0. */
        @Override
        public int available() {
            return 1;
        }
    }
}
