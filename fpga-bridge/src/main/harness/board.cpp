// The virtual board: prn_board with a USB serial adapter's part played bit by bit, served on a pseudo-terminal.
//
// Arguments: the board's clock in Hz, the share of bytes to damage, and a seed. Prints the terminal's path. Each byte
// on standard input presses reset and is echoed; the end of standard input pulls the plug.
#include <asm/termbits.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <random>
#include <vector>

#include "clock.h"

using Bytes = std::deque<uint8_t>;

constexpr int BITS_PER_BYTE = 10;  // With the start and stop bits.
constexpr int CLOCKS_BETWEEN_POLLS = 16384;
constexpr int CLOCKS_TO_SETTLE = 16;  // From a stop bit's end until `answering` shows what came of it.

// A cable that drops, flips, duplicates or inserts bytes.
class Cable {
public:
    Cable(double damage, uint64_t seed) : damaged(damage), random(seed) {}

    void carry(uint8_t byte, Bytes& to) {
        if (!damaged(random)) return to.push_back(byte);
        switch (random() % 4) {
            case 0: break;
            case 1: to.push_back(byte ^ 1 << random() % 8); break;
            case 2: to.insert(to.end(), {byte, byte}); break;
            case 3: to.insert(to.end(), {uint8_t(random()), byte}); break;
        }
    }

private:
    std::bernoulli_distribution damaged;
    std::mt19937_64 random;
};

// The adapter's UART. It keeps time in bits at the host's baud rate, whatever the board's may be.
class Uart {
public:
    double bits_per_clock = 0;
    Bytes unsent;

    bool busy() const { return sending || receiving || !unsent.empty(); }

    // Returns the level to drive for one clock.
    bool drive() {
        if (!sending) {
            if (unsent.empty()) return true;
            outgoing = 1 << 9 | unsent.front() << 1;
            unsent.pop_front();
            sending = true;
        }
        const bool level = outgoing >> int(sent) & 1;
        if ((sent += bits_per_clock) >= BITS_PER_BYTE) {
            sent -= int(sent);
            sending = false;
        }
        return level;
    }

    // Takes the level seen in one clock, and returns a byte, or -1. Like an adapter, it ignores a bad stop bit.
    int sample(bool level) {
        if (!receiving) {
            receiving = !level;
            received = bits_per_clock / 2;
            next_bit = incoming = 0;
            return -1;
        }
        if ((received += bits_per_clock) < next_bit + 0.5) return -1;
        incoming |= level << next_bit;
        receiving = ++next_bit < BITS_PER_BYTE;
        return receiving ? -1 : incoming >> 1 & 0xFF;
    }

private:
    bool sending = false, receiving = false;
    double sent = 0, received = 0;
    int outgoing = 0, incoming = 0, next_bit = 0;
};

static void press_reset(Vtop& top) {
    top.rx = top.reset = 1;
    for (int i = 0; i < CLOCKS_TO_SETTLE; i++) edge(top);
    top.reset = 0;
}

// The other end stays open here too, or the terminal would hang up whenever a host closes it.
static int open_terminal() {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (terminal < 0 || grantpt(terminal) || unlockpt(terminal) || open(ptsname(terminal), O_RDWR | O_NOCTTY) < 0) {
        std::perror("no pseudo-terminal");
        std::exit(1);
    }
    return terminal;
}

static double baud_of(int terminal) {
    termios2 settings{};
    ioctl(terminal, TCGETS2, &settings);
    return settings.c_ospeed > 0 ? settings.c_ospeed : 9600;
}

int main(int, char** argv) {
    std::signal(SIGINT, SIG_IGN);  // Ctrl-C is for the host, which needs its board to finish.
    const double clock_hz = std::atof(argv[1]);
    Cable cable(std::atof(argv[2]), std::atoll(argv[3]));
    Uart uart;
    FILE* results = claim_output();
    const auto top = power_up();
    press_reset(*top);
    const int terminal = open_terminal();
    std::fprintf(results, "%s\n", ptsname(terminal));
    std::fflush(results);

    Bytes answer;
    uint8_t buffer[4096];
    // While nothing is on the line or owed, the clock stops. A host cannot tell: a settled tree only repeats itself.
    for (int awake = 0;;) {
        pollfd sources[] = {{STDIN_FILENO, POLLIN, 0}, {terminal, POLLIN, 0}};
        poll(sources, 2, awake > 0 ? 0 : -1);
        if (sources[0].revents) {
            if (read(STDIN_FILENO, buffer, 1) != 1) return 0;
            press_reset(*top);
            if (write(fileno(results), buffer, 1) != 1) return 0;
        }
        if (sources[1].revents && uart.unsent.size() < sizeof buffer) {
            const ssize_t count = read(terminal, buffer, sizeof buffer);
            for (ssize_t i = 0; i < count; i++) cable.carry(buffer[i], uart.unsent);
            uart.bits_per_clock = baud_of(terminal) / clock_hz;
            awake = CLOCKS_TO_SETTLE;
        }
        for (int i = 0; i < CLOCKS_BETWEEN_POLLS && awake > 0; i++) {
            top->rx = uart.drive();
            edge(*top);
            if (const int byte = uart.sample(top->tx); byte >= 0) cable.carry(byte, answer);
            awake = uart.busy() || top->answering ? CLOCKS_TO_SETTLE : awake - 1;
        }
        // What a host leaves unread is lost once the terminal is full, as it is in an adapter.
        const std::vector<uint8_t> bytes(answer.begin(), answer.end());
        answer.clear();
        if (!bytes.empty() && write(terminal, bytes.data(), bytes.size()) < 0 && errno != EAGAIN) return 1;
    }
}
