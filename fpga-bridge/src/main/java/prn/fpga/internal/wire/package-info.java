/** The bytes on the serial line, as {@code docs/formats/wire-protocol.md} gives them. */
@NullMarked
package prn.fpga.internal.wire;

import org.jspecify.annotations.NullMarked;
