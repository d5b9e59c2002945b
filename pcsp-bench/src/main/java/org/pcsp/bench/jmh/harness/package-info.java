/** Runs the JMH suites, stores their scores and reports them. Not a public interface. */
@NullMarked
package org.pcsp.bench.jmh.harness;

import org.jspecify.annotations.NullMarked;
