/** Summaries and paired comparisons. Knows nothing of solvers. Not a public interface. */
@NullMarked
package org.pcsp.bench.stats;

import org.jspecify.annotations.NullMarked;
