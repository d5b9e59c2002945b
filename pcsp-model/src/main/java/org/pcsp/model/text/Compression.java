package org.pcsp.model.text;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.pcsp.model.InputException;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** gzip, xz and lzma: known by their first bytes when read, and by the extension when written. */
final class Compression {
    private Compression() {}

    static InputStream expand(BufferedInputStream in) throws IOException {
        String magic = peek(in, 6);
        if (magic.startsWith("\u001f\u008b")) {
            return new Bounded(new GZIPInputStream(in, 1 << 13));
        }
        if (magic.startsWith("\u00fd7zXZ") || magic.startsWith("]\0\0")) {
            return new Bounded(Xz.expand(in, magic.startsWith("]")));
        }
        if (magic.startsWith("PK\3\4")) {
            throw new InputException("it is a zip archive or a workbook; unpack it, or save the sheet as CSV");
        }
        if ((magic.startsWith("BZh") && magic.endsWith("1A")) || magic.startsWith("(\u00b5/\u00fd")) {
            throw new InputException("bzip2 and zstd are not read; unpack it, or use gzip or xz");
        }
        return new Bounded(in);
    }

    /** The first bytes, a character each. */
    static String peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] head = in.readNBytes(count);
        in.reset();
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    static OutputStream compress(OutputStream out, Path file) throws IOException {
        String suffix = suffix(lowerCaseName(file));
        if (suffix.isEmpty()) {
            return out;
        }
        return suffix.equals(".gz") ? new GZIPOutputStream(out, 1 << 16) : Xz.compress(out, suffix.equals(".lzma"));
    }

    static String lowerCaseName(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    static String suffix(String name) {
        for (String suffix : new String[] {".gz", ".xz", ".lzma"}) {
            if (name.endsWith(suffix)) {
                return suffix;
            }
        }
        return "";
    }

    /** A class of its own, so that other files do not load the library. */
    private static final class Xz {
        /** Twice what {@code xz -9} needs. */
        private static final int DICTIONARY_KIB = 132 << 10;

        static InputStream expand(InputStream in, boolean legacy) throws IOException {
            return legacy ? new LZMAInputStream(in, DICTIONARY_KIB) : new XZInputStream(in, DICTIONARY_KIB);
        }

        static OutputStream compress(OutputStream out, boolean legacy) throws IOException {
            LZMA2Options options = new LZMA2Options();
            options.setDictSize(1 << 20);
            if (!legacy) {
                return new XZOutputStream(out, options);
            }
            return new LZMAOutputStream(out, options, -1) {
                @Override
                public void flush() {
                    // The format cannot flush, and a Writer always asks before it closes.
                }
            };
        }
    }

    private static final class Bounded extends FilterInputStream {
        private long left = Limits.FILE_BYTES;

        Bounded(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            count(1);
            return in.read();
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            return count(in.read(bytes, from, length));
        }

        private int count(int bytes) throws IOException {
            left -= Math.max(bytes, 0);
            if (left < 0) {
                throw new IOException("a file may hold at most " + (Limits.FILE_BYTES >> 20) + " MB, uncompressed");
            }
            return bytes;
        }
    }
}
