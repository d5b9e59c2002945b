package org.pcsp.solvers.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pcsp.model.InputException;
import org.pcsp.solvers.Solver.Option;

/** Options whose choices are an enum's constants, written as {@code best-bound} for {@code BEST_BOUND}. */
final class Choices {
    private Choices() {}

    static Option option(String key, Enum<?> standard, String description) {
        List<String> choices = new ArrayList<>();
        for (Enum<?> choice : standard.getDeclaringClass().getEnumConstants()) {
            choices.add(text(choice));
        }
        return new Option(key, text(standard), choices, description);
    }

    static <E extends Enum<E>> E chosen(Class<E> type, Option option, Map<String, String> settings) {
        String text = settings.getOrDefault(option.key(), option.standard());
        for (E choice : type.getEnumConstants()) {
            if (text(choice).equals(text)) {
                return choice;
            }
        }
        throw new InputException(option.key() + " cannot be '" + text + "'");
    }

    private static String text(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
