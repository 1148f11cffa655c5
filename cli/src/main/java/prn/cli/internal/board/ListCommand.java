package prn.cli.internal.board;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import prn.cli.internal.console.Terminal;
import prn.fpga.internal.link.SerialPorts;
import prn.text.internal.Json;
import prn.text.internal.Table;

/** {@code prn board list}. */
@Command(
        name = "list",
        description = "List the serial ports, without opening any.",
        footer = {"", "Examples:", "  prn board list", "  prn board list --json"})
final class ListCommand implements Runnable {
    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        List<SerialPorts.Entry> ports = SerialPorts.list();
        List<?> json = ports.stream()
                .map(entry -> Json.object(
                        "port", entry.port(),
                        "description", entry.description(),
                        "usbId", entry.usbId(),
                        "likelyBoard", entry.likelyBoard()))
                .toList();
        terminal.result(Json.object("ports", json), () -> text(ports));
    }

    private static String text(List<SerialPorts.Entry> ports) {
        Table table = new Table();
        for (SerialPorts.Entry entry : ports) {
            table.row(
                    entry.port(),
                    entry.description(),
                    Objects.requireNonNullElse(entry.usbId(), ""),
                    entry.likelyBoard() ? "likely a board: prn board test " + entry.port() : "");
        }
        boolean found = ports.stream().anyMatch(SerialPorts.Entry::likelyBoard);
        return table + (found ? "" : "No port looks like a supported board. Without one, try: prn board test virtual");
    }
}
