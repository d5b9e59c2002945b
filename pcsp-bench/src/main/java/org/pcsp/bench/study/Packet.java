package org.pcsp.bench.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.pcsp.bench.csv.TracePoint;
import org.pcsp.model.Probability;

/** A sequence of texts as one line, for pipes and journals. It is read in the order in which it was written. */
final class Packet {
    private final List<String> words = new ArrayList<>();
    private int position;

    static Packet parse(String line) {
        Packet parsed = new Packet();
        for (String word : line.split("\t", -1)) {
            parsed.words.add(word.replace("%t", "\t")
                    .replace("%n", "\n")
                    .replace("%r", "\r")
                    .replace("%p", "%"));
        }
        return parsed;
    }

    Packet add(Object... values) {
        for (Object value : values) {
            words.add(value.toString());
        }
        return this;
    }

    Packet addList(Collection<?> values) {
        return add(values.size()).add(values.toArray());
    }

    Packet addTrace(List<TracePoint> trace) {
        add(trace.size());
        trace.forEach(point -> add(point.seconds(), point.work(), point.lower(), point.upper()));
        return this;
    }

    String text() {
        return words.get(position++);
    }

    int integer() {
        return Integer.parseInt(text());
    }

    long count() {
        return Long.parseLong(text());
    }

    double number() {
        return Double.parseDouble(text());
    }

    boolean truth() {
        return Boolean.parseBoolean(text());
    }

    Probability probability() {
        return Probability.parse(text());
    }

    List<String> list() {
        return repeat(Packet::text);
    }

    List<TracePoint> trace() {
        return repeat(rest -> new TracePoint(rest.number(), rest.count(), rest.probability(), rest.probability()));
    }

    private <T> List<T> repeat(Function<Packet, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = integer(); left > 0; left--) {
            items.add(reader.apply(this));
        }
        return items;
    }

    @Override
    public String toString() {
        List<String> escaped = new ArrayList<>();
        for (String word : words) {
            escaped.add(word.replace("%", "%p")
                    .replace("\t", "%t")
                    .replace("\n", "%n")
                    .replace("\r", "%r"));
        }
        return String.join("\t", escaped);
    }
}
