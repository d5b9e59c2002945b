package org.pcsp.bench.csv;

import org.pcsp.model.Probability;

/** The bounds from one moment of a run until the next point. */
public record TracePoint(double seconds, long work, Probability lower, Probability upper) {}
