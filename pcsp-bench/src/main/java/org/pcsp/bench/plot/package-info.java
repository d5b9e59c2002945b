/** Figures of XChart panels, written as PNG, SVG and PDF. Knows nothing of solvers. Not a public interface. */
@NullMarked
package org.pcsp.bench.plot;

import org.jspecify.annotations.NullMarked;
