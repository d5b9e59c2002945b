package org.pcsp.bench.study;

import java.util.List;
import org.pcsp.bench.csv.RunRecord;
import org.pcsp.bench.csv.TracePoint;

/** A finished run with its trace. */
record Entry(RunRecord run, List<TracePoint> trace) {}
