// Drives prn_gvt's pins for VerilatedGvtUnit.java.
#include "script.h"

constexpr uint8_t EDGE = 0xFE, RESET = 0xFF;

static void perform(Vtop& top, const uint8_t*& next, Words& observed) {
    // The inputs of a port without an entry carry noise.
    static uint64_t noise;
    for (size_t port = 0; port < std::size(top.valid); port++) {
        noise = noise * 6364136223846793005u + 1442695040888963407u;
        top.valid[port] = 0;
        top.kind[port] = noise >> 62;
        top.epoch[port] = noise >> 60 & 3;
        top.entry_time[port] = noise >> (noise >> 54 & 63);
    }
    uint8_t port;
    for (set(next, port); port < EDGE; set(next, port)) {
        top.valid[port] = 1;
        set(next, top.kind[port], top.epoch[port], top.entry_time[port]);
    }
    top.reset = port == RESET;
    if (top.reset) noise = 0;
    edge(top);

    uint64_t low_bits = 0, high_bits = 0;
    for (size_t port = 0; port < std::size(top.next_epoch); port++) {
        low_bits |= uint64_t(top.next_epoch[port] & 1) << port;
        high_bits |= uint64_t(top.next_epoch[port] >> 1) << port;
    }
    observed.insert(observed.end(), {top.gvt, top.ready, low_bits, high_bits});
}

int main() { return serve(perform); }
