package prn.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads a run's stream, and checks as it goes that rows are in order and that no time update was ahead of one. */
final class Client {
    final long id;
    final List<JsonNode> rows = new ArrayList<>();
    long time;
    String lastName = "";
    JsonNode last;

    private final Socket socket;
    private final BufferedReader in;

    Client(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(60_000);
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        assertThat(in.readLine()).contains(" 200 ");
        assertThat(next()).isTrue();
        assertThat(lastName).isEqualTo("hello");
        id = last.get("client").asLong();
    }

    /** Returns false once the connection is closed. */
    boolean next() throws IOException {
        String line = in.readLine();
        while (line != null && !line.startsWith("event: ")) {
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
            line = in.readLine();
        }
        String data = in.readLine();
        if (data == null || in.readLine() == null) {
            return false;
        }
        lastName = line.substring("event: ".length());
        last = Served.parse(data.substring("data: ".length()));
        long at = last.path("time").asLong();
        if (lastName.equals("output")) {
            assertThat(at)
                    .isGreaterThanOrEqualTo(Math.max(
                            time,
                            rows.isEmpty()
                                    ? 0
                                    : rows.get(rows.size() - 1).get("time").asLong()));
            rows.add(last);
        } else if (lastName.equals("time")) {
            assertThat(at).isGreaterThanOrEqualTo(time);
            time = at;
        }
        return true;
    }

    /** Reads until it has all before a time. */
    Client reach(long target) throws IOException {
        while (time < target) {
            assertThat(next()).as("the stream goes on").isTrue();
        }
        return this;
    }

    Client toEnd() throws IOException {
        while (next()) {}
        return this;
    }

    List<Long> field(String pointer) {
        return rows.stream().map(row -> row.at(pointer).asLong()).toList();
    }

    /** Vanishes, as a client that is killed does. */
    void die() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }
}
