package org.meshbasis.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** Gets text out of bytes as people save them: gzipped or not, in UTF-8, UTF-16 or UTF-32. */
final class Decoding {

    private static final int BUFFER = 1 << 16;

    /** By the first bytes, in hexadecimal. */
    private static final Map<String, String> OTHER_ARCHIVES =
            Map.of("504b0304", "zip", "425a68", "bzip2", "fd377a58", "xz", "28b52ffd", "zstd");

    private Decoding() {}

    static Reader reader(InputStream raw) throws IOException {
        BufferedInputStream bytes = new BufferedInputStream(new Limited(raw), BUFFER);
        if (magic(bytes).startsWith("1f8b")) {
            bytes = new BufferedInputStream(new Limited(new GZIPInputStream(new Limited(bytes), BUFFER)), BUFFER);
        }
        String magic = magic(bytes);
        OTHER_ARCHIVES.forEach((start, name) -> {
            if (magic.startsWith(start)) {
                throw UnreadableFileException.because(
                        "The file is packed with " + name + ". Send it plain or gzipped.");
            }
        });
        return new InputStreamReader(bytes, charset(magic));
    }

    /** By the byte-order mark or the zeros beside ASCII. A legacy code page reads as UTF-8: it can only spoil comments. */
    private static Charset charset(String magic) {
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

    private static String magic(BufferedInputStream bytes) throws IOException {
        bytes.mark(4);
        byte[] first = bytes.readNBytes(4);
        bytes.reset();
        return HexFormat.of().formatHex(first);
    }

    private static final class Limited extends FilterInputStream {

        private long count;

        Limited(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            count += Math.max(0, read);
            if (count > StructureFile.MAX_BYTES) {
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
