package prn.fpga.internal.link;

import static prn.fpga.internal.tools.Tool.failure;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.tools.Tool;
import prn.fpga.internal.wire.Adapter;

/** An open serial port, 8N1 with no flow control. Every way in which it can fail has its own message. */
final class SerialLine implements AutoCloseable {
    /** The shortest wait that a terminal driver can time. */
    static final int READ_TIMEOUT_MS = 100;

    // What getLastErrorCode() gives on Linux. The library uses ENOENT for a port that this process has open already.
    private static final int ENOENT = 2;
    private static final int EAGAIN = 11;
    private static final int EACCES = 13;
    private static final int EBUSY = 16;
    private static final int ENOTTY = 25;

    private static final Tool STTY = new Tool("stty", "coreutils");

    private final String name;
    /** The port's device file on Linux, and null elsewhere. */
    private final @Nullable Path device;

    private final SerialPort port;
    private int baud;
    private boolean closed;

    SerialLine(String name, int baud) {
        this.name = name;
        this.baud = baud;
        device = SerialPorts.ON_LINUX ? locate() : null;
        SerialLibrary.load();
        try {
            port = device != null ? withoutProbing(device) : SerialPort.getCommPort(name);
        } catch (SerialPortInvalidPortException e) {
            throw noSuchPort();
        }
        port.setComPortParameters(baud, Byte.SIZE, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
        if (!port.openPort(0)) {
            throw cannotOpen(port.getLastErrorCode(), baud);
        }
        OpenLines.opened();
        int actual = driversBaud().orElse(baud);
        if (!Adapter.agree(actual, baud)) {
            close();
            throw failure(name + " cannot be set to " + baud + " baud: its driver chose " + actual + " instead");
        }
    }

    String name() {
        return name;
    }

    int baud() {
        return baud;
    }

    /**
     * Sets the baud rate, and returns false if the adapter cannot make it. The line is then unusable until another rate
     * is set.
     */
    boolean trySetBaud(int baud) {
        this.baud = baud;
        return port.setBaudRate(baud) && Adapter.agree(driversBaud().orElse(baud), baud);
    }

    void setBaud(int baud) {
        if (!trySetBaud(baud)) {
            throw failure(name + " cannot be set to " + baud + " baud");
        }
    }

    /** Waits a short time for bytes, and returns how many came. */
    int read(byte[] into) {
        int count = port.readBytes(into, into.length);
        if (count < 0) {
            throw unplugged();
        }
        return count;
    }

    /**
     * Writes bytes. This blocks for ever if the far end has stopped reading and the buffers are full, so the caller
     * must not fill them.
     */
    void write(byte[] bytes) {
        if (port.writeBytes(bytes, bytes.length) != bytes.length) {
            throw unplugged();
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            port.closePort();
            OpenLines.closed();
        }
    }

    /**
     * Reads the baud rate back from the driver. A Linux driver that cannot make a rate picks another and reports
     * success, and the library only repeats what it was asked for. The result is empty without stty, and most versions
     * of stty print 0 for a rate that is not standard.
     */
    private Optional<Integer> driversBaud() {
        if (device == null) {
            return Optional.empty();
        }
        try {
            String speed = STTY.run(Path.of("/"), List.of("-F", device.toString(), "speed"))
                    .output()
                    .strip();
            return speed.matches("[1-9]\\d{0,8}") ? Optional.of(Integer.valueOf(speed)) : Optional.empty();
        } catch (UncheckedIOException cannotRun) {
            return Optional.empty();
        }
    }

    private Path locate() {
        Path given = Path.of(name);
        Path path =
                name.startsWith("tty") && !Files.exists(given) ? Path.of("/dev").resolve(given) : given;
        try {
            if (!Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
                throw notSerial();
            }
            return path.toRealPath();
        } catch (AccessDeniedException e) {
            throw noPermission();
        } catch (IOException e) {
            throw noSuchPort();
        }
    }

    /**
     * Creates a port without {@link SerialPort#getCommPort}, which on Linux opens every built-in serial port to see
     * whether it is real. That toggles the DTR line of devices which the user never named.
     */
    private static SerialPort withoutProbing(Path path) {
        try {
            Constructor<SerialPort> constructor = SerialPort.class.getDeclaredConstructor();
            Field comPort = SerialPort.class.getDeclaredField("comPort");
            constructor.setAccessible(true);
            comPort.setAccessible(true);
            SerialPort port = constructor.newInstance();
            comPort.set(port, path.toString());
            return port;
        } catch (ReflectiveOperationException e) {
            throw failure("this is not the jSerialComm that PRN was built for: " + e);
        }
    }

    private UncheckedIOException cannotOpen(int error, int baud) {
        return switch (SerialPorts.ON_LINUX ? error : 0) {
            case EACCES -> noPermission();
            case ENOENT, EAGAIN, EBUSY -> failure(name + " is busy: another program has it open");
            case ENOTTY -> notSerial();
            default -> failure("cannot open " + name + " at " + baud + " baud (system error " + error + ")");
        };
    }

    private UncheckedIOException noSuchPort() {
        return failure("there is no serial port " + name + "; prn board list shows those that there are");
    }

    private UncheckedIOException notSerial() {
        return failure(name + " is not a serial port");
    }

    private UncheckedIOException noPermission() {
        return failure("no permission to open " + name
                + "; on Debian or Ubuntu run: sudo usermod -aG dialout $USER, and log in again");
    }

    private UncheckedIOException unplugged() {
        return failure(name + " has gone: was the board unplugged?");
    }
}
