/** The JMH suites. */
@NullMarked
package org.pcsp.bench.jmh;

import org.jspecify.annotations.NullMarked;
