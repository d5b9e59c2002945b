package org.pcsp.model.xcsp;

import static org.pcsp.model.Expression.Operator.ADD;
import static org.pcsp.model.Expression.Operator.ALL_DIFFERENT;
import static org.pcsp.model.Expression.Operator.EQUAL;
import static org.pcsp.model.Expression.Operator.NOT_EQUAL;
import static org.pcsp.model.Expression.Operator.OR;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Constant;
import org.pcsp.model.Expression.Operator;

/** States one XCSP3 constraint, other than a table, as expressions: narrow ones wherever it splits. */
final class Globals {
    private final Tag tag;
    private final Arguments in;
    private final List<Expression> parts = new ArrayList<>();

    Globals(Tag tag, Arguments in) {
        this.tag = tag;
        this.in = in;
    }

    List<Expression> parts() {
        switch (tag.name()) {
            case "intension" -> parts.add(in.single(allow("function").selfOr("function")));
            case "allDifferent" -> allDifferent();
            case "allEqual" ->
                parts.addAll(Intension.chain(EQUAL, in.list(allow("list").selfOr("list"))));
            case "sum" -> sum();
            case "count" -> count();
            case "element" -> element();
            case "ordered" -> ordered();
            case "instantiation" ->
                parts.addAll(pairs(EQUAL, in.list(allow("list", "values").get("list")), in.list(tag.get("values"))));
            default ->
                throw tag.error("this constraint is not supported; these are: extension, intension, allDifferent,"
                        + " allEqual, sum, count, element, ordered and instantiation");
        }
        return parts;
    }

    private Tag allow(String... children) {
        tag.allowChildren(children).children().forEach(Tag::allowAttributes);
        return tag.name().equals("ordered") ? tag.allowAttributes("case") : tag.allowAttributes();
    }

    private void allDifferent() {
        allow("list", "matrix", "except");
        if (tag.find("matrix").isPresent()) {
            List<List<Expression>> rows =
                    in.matrix(tag.allowChildren("matrix", "except").get("matrix"));
            rows.forEach(this::distinct);
            IntStream.range(0, rows.get(0).size())
                    .forEach(column ->
                            distinct(rows.stream().map(row -> row.get(column)).toList()));
        } else if (tag.all("list").size() > 1) {
            List<List<Expression>> lists =
                    tag.allowChildren("list").children().stream().map(in::list).toList();
            for (int a = 0; a < lists.size(); a++) {
                for (int b = a + 1; b < lists.size(); b++) {
                    parts.add(new Call(OR, pairs(NOT_EQUAL, lists.get(a), lists.get(b))));
                }
            }
        } else {
            distinct(in.list(tag.selfOr("list")));
        }
    }

    private void distinct(List<Expression> terms) {
        List<Expression> excepted = tag.find("except").map(in::list).orElse(List.of());
        if (excepted.isEmpty()) {
            parts.add(new Call(ALL_DIFFERENT, terms));
            return;
        }
        in.spend((long) terms.size() * terms.size());
        for (int a = 0; a < terms.size(); a++) {
            Expression free = Intension.among(terms.get(a), excepted);
            for (int b = a + 1; b < terms.size(); b++) {
                parts.add(new Call(OR, new Call(NOT_EQUAL, terms.get(a), terms.get(b)), free));
            }
        }
    }

    private void sum() {
        List<Expression> terms = in.list(allow("list", "coeffs", "condition").get("list"));
        List<Expression> weighted = tag.find("coeffs")
                .map(coeffs -> pairs(Operator.MULTIPLY, in.list(coeffs), terms))
                .orElse(terms);
        parts.add(in.meets(new Call(ADD, weighted), tag.get("condition")));
    }

    private void count() {
        List<Expression> terms = in.list(allow("list", "values", "condition").get("list"));
        List<Expression> values = in.list(tag.get("values"));
        in.spend((long) terms.size() * values.size());
        List<Expression> hits =
                terms.stream().map(term -> Intension.among(term, values)).toList();
        parts.add(in.meets(new Call(ADD, hits), tag.get("condition")));
    }

    private void ordered() {
        List<Expression> terms = in.list(allow("list", "lengths", "operator").selfOr("list"));
        Operator operator = Intension.comparison(
                tag.attributes().containsKey("case") ? tag.attribute("case", "") : in.text(tag.get("operator")));
        Optional<Tag> lengths = tag.find("lengths");
        if (lengths.isEmpty() || terms.isEmpty()) {
            parts.addAll(Intension.chain(operator, terms));
        } else {
            List<Expression> ends = pairs(ADD, terms.subList(0, terms.size() - 1), in.list(lengths.get()));
            parts.addAll(pairs(operator, ends, terms.subList(1, terms.size())));
        }
    }

    /** One narrow constraint for each cell: either the index points elsewhere, or the cell has the value. */
    private void element() {
        tag.allowAttributes();
        boolean matrix = tag.find("matrix").isPresent();
        tag.allowChildren(matrix ? "matrix" : "list", "index", tag.find("value").isPresent() ? "value" : "condition");
        Tag cells = matrix
                ? tag.get("matrix").allowAttributes("startRowIndex", "startColIndex")
                : tag.get("list").allowAttributes("startIndex");
        if (!matrix && tag.find("index").isEmpty()) {
            parts.add(new Call(OR, in.list(cells).stream().map(this::matches).toList()));
            return;
        }
        Tag index = tag.get("index");
        if (!index.attribute("rank", "any").equals("any")) {
            index.allowAttributes();
        }
        List<Expression> indices = in.list(index.allowAttributes("rank"));
        if (indices.size() != (matrix ? 2 : 1)) {
            throw index.error(matrix ? "a matrix needs two indices" : "a list needs one index");
        }
        List<List<Expression>> rows = matrix ? in.matrix(cells) : List.of(in.list(cells));
        long firstRow = cells.integer("startRowIndex", 0);
        long firstColumn = cells.integer(matrix ? "startColIndex" : "startIndex", 0);
        Expression across = indices.get(indices.size() - 1);
        parts.add(
                Intension.between(across, firstColumn, firstColumn + rows.get(0).size() - 1));
        if (matrix) {
            parts.add(Intension.between(indices.get(0), firstRow, firstRow + rows.size() - 1));
        }
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
                List<Expression> options = new ArrayList<>();
                if (matrix) {
                    options.add(new Call(NOT_EQUAL, indices.get(0), new Constant(firstRow + row)));
                }
                options.add(new Call(NOT_EQUAL, across, new Constant(firstColumn + column)));
                options.add(matches(rows.get(row).get(column)));
                parts.add(new Call(OR, options));
            }
        }
    }

    private Expression matches(Expression cell) {
        return tag.find("value")
                .<Expression>map(value -> new Call(EQUAL, cell, in.single(value.allowAttributes())))
                .orElseGet(() -> in.meets(cell, tag.get("condition").allowAttributes()));
    }

    private List<Expression> pairs(Operator operator, List<Expression> left, List<Expression> right) {
        if (left.size() != right.size()) {
            throw tag.error("its lists of " + left.size() + " and " + right.size() + " items do not match");
        }
        in.spend(left.size());
        return IntStream.range(0, left.size())
                .<Expression>mapToObj(at -> new Call(operator, left.get(at), right.get(at)))
                .toList();
    }
}
