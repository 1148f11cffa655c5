/** What the models from Weber's thesis share, and a way to renumber any model's LPs. */
@NullMarked
package prn.models.internal.common;

import org.jspecify.annotations.NullMarked;
