package prn.live.internal.server;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Generates unguessable tokens and nonces. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    /** Returns 128 random bits, in hexadecimal. */
    static String next() {
        byte[] bits = new byte[16];
        RANDOM.nextBytes(bits);
        return HexFormat.of().formatHex(bits);
    }
}
