package prn.fpga.internal.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The serial ports of this machine. On Linux they come from sysfs, because jSerialComm would open some to list them.
 */
public final class SerialPorts {
    static final boolean ON_LINUX = System.getProperty("os.name").equals("Linux");

    private static final String FT2232H = "0403:6010";
    private static final String SECOND_CHANNEL = "01";

    /**
     * One port.
     *
     * @param usbId vendor:product, in hexadecimal
     * @param likelyBoard whether it is the second channel of an FT2232H, where both supported boards have their UART
     */
    public record Entry(
            String port, String description, @Nullable String usbId, boolean likelyBoard) {}

    private SerialPorts() {}

    public static List<Entry> list() {
        if (ON_LINUX) {
            return inSysfs(Path.of("/sys/class/tty"));
        }
        SerialLibrary.load();
        return Arrays.stream(SerialPort.getCommPorts())
                .map(port -> new Entry(port.getSystemPortPath(), port.getPortDescription(), null, false))
                .toList();
    }

    static List<Entry> inSysfs(Path terminals) {
        List<Entry> entries = new ArrayList<>();
        if (!Files.isDirectory(terminals)) {
            return entries;
        }
        try (Stream<Path> listed = Files.list(terminals)) {
            for (Path terminal : listed.sorted().toList()) {
                // Consoles have no device, and the kernel's spare ttyS names have a UART of type 0.
                if (Files.exists(terminal.resolve("device"))
                        && !attribute(terminal, "type").equals("0")) {
                    entries.add(describe(
                            "/dev/" + terminal.getFileName(),
                            terminal.resolve("device").toRealPath()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot list " + terminals + ": " + e.getMessage(), e);
        }
        return entries;
    }

    /** Climbs from a terminal's device, through its USB interface, to the USB device. */
    private static Entry describe(String port, Path device) throws IOException {
        String channel = "";
        for (Path folder = device; folder != null; folder = folder.getParent()) {
            channel = channel.isEmpty() ? attribute(folder, "bInterfaceNumber") : channel;
            String vendor = attribute(folder, "idVendor");
            if (!vendor.isEmpty()) {
                String usbId = vendor + ":" + attribute(folder, "idProduct");
                String description = attribute(folder, "manufacturer") + " " + attribute(folder, "product");
                return new Entry(
                        port, description.strip(), usbId, usbId.equals(FT2232H) && channel.equals(SECOND_CHANNEL));
            }
        }
        return new Entry(port, "built-in serial port", null, false);
    }

    private static String attribute(Path folder, String name) throws IOException {
        Path file = folder.resolve(name);
        return Files.isReadable(file) ? Files.readString(file).strip() : "";
    }
}
