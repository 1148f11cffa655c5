// Drives prn_core's pins for VerilatedCore.java.
#include "script.h"

static void perform(Vtop& top, const uint8_t*& next, Words& observed) {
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

int main() { return serve(perform); }
