package org.pcsp.model.xcsp;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.model.Domain;
import org.pcsp.model.InputException;
import org.pcsp.model.text.Decimals;
import org.pcsp.model.text.Limits;
import org.pcsp.model.text.Words;
import org.xcsp.common.domains.Values.IntegerEntity;

/** A domain, with no probabilities unless it is stochastic. The library's own reading takes 0.05 for 0.5. */
record Values(Domain domain, List<Double> probabilities) {
    static Values parse(String text, String type) {
        if (!List.of("integer", "symbolic", "stochastic", "symbolic stochastic").contains(type.replace('_', ' '))) {
            throw new InputException("the type " + Words.quote(type) + " is not supported");
        }
        List<Object> values = new ArrayList<>();
        List<Double> probabilities = new ArrayList<>();
        for (String token : text.isEmpty() ? new String[0] : text.split("\\s+", -1)) {
            int colon = type.endsWith("stochastic") ? token.indexOf(':') : token.length();
            if (colon < 0) {
                throw new InputException("expected value:probability, found " + Words.quote(token));
            }
            if (type.startsWith("symbolic")) {
                values.add(token.substring(0, colon));
            } else {
                IntegerEntity range = range(token.substring(0, colon));
                Limits.checkDomain(values.size() + ((double) range.greatest() - (double) range.smallest() + 1));
                for (long step = 0; step <= range.greatest() - range.smallest(); step++) {
                    values.add(range.smallest() + step);
                }
            }
            if (colon < token.length()) {
                Double each = Decimals.probability(token.substring(colon + 1)).doubleValue();
                while (probabilities.size() < values.size()) {
                    probabilities.add(each);
                }
            }
        }
        return new Values(Domain.copyOf(values), probabilities);
    }

    static IntegerEntity range(String token) {
        if (!token.matches("[-+]?\\d{1,18}(\\.\\.[-+]?\\d{1,18})?")) {
            throw new InputException("expected an integer or a finite range, found " + Words.quote(token));
        }
        int dots = token.indexOf("..");
        if (dots >= 0 && Long.parseLong(token.substring(0, dots)) > Long.parseLong(token.substring(dots + 2))) {
            throw new InputException("the range " + token + " is empty");
        }
        return IntegerEntity.parse(token);
    }
}
