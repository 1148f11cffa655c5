// Drives prn_core's pins for VerilatedCore.java. Standard input brings scripts, each a count of bytes and the
// inputs for some edges. Standard output returns what each script observed, in one piece.
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <iterator>
#include <vector>

#include "clock.h"

constexpr int SECONDS_TO_FINISH = 5;

using Bytes = std::vector<uint8_t>;
using Words = std::vector<uint64_t>;

template <typename... Pin>
static void set(const uint8_t*& next, Pin&... pins) {
    ((std::memcpy(&pins, next, sizeof pins), next += sizeof pins), ...);
}

static void perform(Vtop& top, const Bytes& script, Words& observed) {
    for (const uint8_t* next = script.data(); next != script.data() + script.size();) {
        set(next, top.in_write, top.in_commit, top.in_value, top.in_tag);
        set(next, top.reset, top.tick, top.out_take, top.in_element, top.out_element, top.last_element);
        if (top.reset) {
            for (size_t element = 0; element < std::size(top.operators); element++) set(next, top.operators[element]);
        }
        edge(top);

        // In a circuit the inputs move on right after the edge. An output that follows them has no register.
        top.tick ^= 1;
        top.out_take ^= 1;
        top.out_element ^= 1;
        top.eval();

        for (size_t node = 0; node < std::size(top.node_value); node++) {
            observed.push_back(top.node_value[node]);
            observed.push_back(top.node_tag[node]);
        }
        observed.push_back(top.out_value);
        observed.push_back(top.out_tag);
    }
}

int main() {
    // After Ctrl-C the host still compares the cycles under way. The alarm ends a design that is in an endless loop.
    std::signal(SIGINT, [](int) { alarm(SECONDS_TO_FINISH); });
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    // A design's own $display must not land among the results.
    FILE* results = fdopen(dup(STDOUT_FILENO), "wb");
    dup2(STDERR_FILENO, STDOUT_FILENO);

    const auto top = power_up();
    Bytes script;
    Words observed;
    for (uint64_t count; std::fread(&count, sizeof count, 1, stdin) == 1;) {
        script.resize(count);
        if (std::fread(script.data(), 1, count, stdin) != count) return 1;
        observed.clear();
        perform(*top, script, observed);
        std::fwrite(observed.data(), sizeof(uint64_t), observed.size(), results);
        std::fflush(results);
    }
}
