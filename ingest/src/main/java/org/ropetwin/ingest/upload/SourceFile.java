package org.ropetwin.ingest.upload;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Set;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.ingest.file.input.Input;

/** One file of an upload, known by the hash of its bytes once unpacked. */
final class SourceFile {
    private static final int LONGEST_NAME = 120;

    final String name;
    final String sha256;
    final long bytes;

    private final Input input;

    /** Its name is the end of the input's, and is told from any in {@code taken}, to which it is added. */
    SourceFile(Input input, Set<String> taken) {
        this.input = input;
        String end = input.name.substring(Math.max(0, input.name.length() - LONGEST_NAME));
        String unique = end;
        for (int i = 2; !taken.add(unique); i++) {
            unique = end + " (" + i + ")";
        }
        name = unique;
        MessageDigest digest = Sha256.digest();
        bytes = feed(digest, Long.MAX_VALUE);
        sha256 = Sha256.hex(digest);
    }

    /** Whether this is that file with more written to its end. */
    boolean grewFrom(Upload.File earlier) {
        if (earlier.bytes() >= bytes || !Upload.lastName(earlier.name()).equals(Upload.lastName(name))) {
            return false;
        }
        MessageDigest digest = Sha256.digest();
        feed(digest, earlier.bytes());
        return Sha256.hex(digest).equals(earlier.sha256());
    }

    private long feed(MessageDigest digest, long most) {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        try (InputStream in = input.open()) {
            while (total < most) {
                int read = in.read(buffer, 0, (int) Math.min(buffer.length, most - total));
                if (read < 0) {
                    break;
                }
                digest.update(buffer, 0, read);
                total += read;
            }
        } catch (IOException e) {
            throw input.failure(e);
        }
        return total;
    }
}
