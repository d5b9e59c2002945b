package org.pcsp.bench.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.pcsp.model.text.JsonValue;
import org.pcsp.model.text.Words;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.Solvers;

/** Reads a study file's solvers, and sees that a label means one solver throughout. */
final class Entrants {
    private static final List<String> INPUTS = List.of("json", "sdimacs", "wcsp", "cnf");
    private static final Pattern BRACED_WORD = Pattern.compile("(?<!\\$)\\{[a-z]+\\}");
    private static final double TOLERANCE = 1e-6;

    private final Map<String, Entrant> byLabel = new LinkedHashMap<>();

    List<Entrant> read(JsonValue list) {
        List<Entrant> entrants = new ArrayList<>();
        for (JsonValue entry : Values.some(list, "solvers")) {
            for (Entrant entrant : expand(entry)) {
                if (!byLabel.computeIfAbsent(entrant.label(), label -> entrant).equals(entrant)) {
                    throw entry.error("two different solvers are named " + Words.quote(entrant.label()));
                }
                if (entrants.contains(entrant)) {
                    throw entry.error("the solver " + Words.quote(entrant.label()) + " is listed twice");
                }
                entrants.add(entrant);
            }
        }
        return entrants;
    }

    private static List<Entrant> expand(JsonValue entry) {
        if (!entry.isObject()) {
            String spec = Values.name(entry);
            Optional<Preset> preset = Preset.named(spec);
            return List.of(
                    preset.isPresent() ? preset.get().entrant(spec, preset.get().command()) : own(entry, spec, spec));
        }
        if (entry.find("preset").isPresent()) {
            return List.of(preset(entry));
        }
        return entry.find("command").isPresent() ? List.of(outside(entry)) : sweep(entry);
    }

    private static Entrant own(JsonValue place, String label, String spec) {
        Values.at(place, () -> Solvers.named(spec));
        return Entrant.own(label, spec);
    }

    private static List<Entrant> sweep(JsonValue entry) {
        entry.allowKeys(List.of("name", "solver", "options", "preset", "command"));
        String spec = Values.name(entry.get("solver"));
        String label = entry.find("name").map(Values::name).orElse(spec);
        Solver solver = Values.at(entry, () -> Solvers.named(spec));
        List<Map<String, String>> points = List.of(Map.of());
        for (Map.Entry<String, JsonValue> option :
                entry.find("options").map(JsonValue::members).orElse(Map.of()).entrySet()) {
            List<String> choices = Values.choices(option.getValue(), option.getKey());
            points = Values.extend(
                    points, option.getKey(), widened(choices, solver, option.getKey()), option.getValue());
        }
        List<Entrant> entrants = new ArrayList<>();
        for (Map<String, String> point : points) {
            String settings = point.entrySet().stream()
                    .map(pair -> pair.getKey() + "=" + pair.getValue())
                    .collect(Collectors.joining(","));
            entrants.add(own(entry, joined(label, settings), joined(spec, settings)));
        }
        return entrants;
    }

    private static List<String> widened(List<String> choices, Solver solver, String key) {
        for (Solver.Option option : solver.options()) {
            if (choices.equals(List.of("*"))
                    && option.key().equals(key)
                    && !option.choices().isEmpty()) {
                return option.choices();
            }
        }
        return choices;
    }

    private static String joined(String spec, String settings) {
        return settings.isEmpty() ? spec : spec + (spec.contains(":") ? "," : ":") + settings;
    }

    private static Entrant preset(JsonValue entry) {
        entry.allowKeys(List.of("name", "preset", "command"));
        String name = entry.get("preset").text();
        Preset preset = Preset.named(name)
                .orElseThrow(() -> entry.get("preset").error(Words.unknown("preset", name, Preset.names())));
        return preset.entrant(
                entry.find("name").map(Values::name).orElse(name),
                entry.find("command").map(Entrants::command).orElse(preset.command()));
    }

    private static Entrant outside(JsonValue entry) {
        entry.allowKeys(List.of("name", "command", "input", "answer", "version", "tolerance"));
        String input = entry.find("input").map(JsonValue::text).orElse("json");
        if (!INPUTS.contains(input)) {
            throw entry.get("input").error(Words.unknown("input", input, INPUTS));
        }
        return new Entrant(
                Values.name(entry.get("name")),
                "",
                "",
                command(entry.get("command")),
                input,
                entry.find("answer").map(Entrants::pattern).orElse(""),
                entry.find("version").map(Entrants::pattern).orElse(""),
                entry.find("tolerance")
                        .map(value -> Values.number(value, "tolerance", 0, 1))
                        .orElse(TOLERANCE));
    }

    private static List<String> command(JsonValue command) {
        if (!command.isArray()) {
            throw command.error(
                    "no shell reads a command, so it is a list of words, as in [\"solver\", \"{problem}\"]");
        }
        List<String> words = new ArrayList<>();
        for (JsonValue word : Values.some(command, "command")) {
            Matcher braced = BRACED_WORD.matcher(word.text());
            while (braced.find()) {
                if (!ProcessClock.PLACEHOLDERS.contains(braced.group())) {
                    throw word.error(Words.unknown("placeholder", braced.group(), ProcessClock.PLACEHOLDERS));
                }
            }
            words.add(word.text());
        }
        return words;
    }

    private static String pattern(JsonValue value) {
        try {
            if (Pattern.compile(value.text()).matcher("").groupCount() == 0) {
                throw value.error("the pattern needs a group in ( ) for the text to take");
            }
        } catch (PatternSyntaxException e) {
            throw value.error("not a regular expression: " + e.getDescription());
        }
        return value.text();
    }
}
