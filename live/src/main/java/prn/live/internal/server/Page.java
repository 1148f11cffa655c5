package prn.live.internal.server;

import java.io.IOException;
import prn.text.internal.Pages;

/** The live page: one file, which may run only its own scripts and talk only to its own server. */
final class Page {
    private static final String HTML =
            Pages.assemble(Page.class, "live.html", name -> Pages.resource(Page.class, name));

    private Page() {}

    static void send(Call call) throws IOException {
        String nonce = Secrets.next();
        call.setHeader(
                "Content-Security-Policy",
                "default-src 'none'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                        + " script-src 'nonce-" + nonce + "'; style-src 'nonce-" + nonce + "'");
        call.send(200, "text/html; charset=utf-8", HTML.replace("NONCE", nonce));
    }
}
