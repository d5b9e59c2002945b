package org.pcsp.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.pcsp.model.Draft.ConstraintDraft;
import org.pcsp.model.Draft.StageDraft;
import org.pcsp.model.Draft.UnknownDraft;
import org.pcsp.model.text.Limits;
import org.pcsp.model.text.Words;

/** Resolves a draft's names and checks it, once. */
final class Linker {
    private static final Domain RELEVANCE = Domain.of("applies", "lifted");

    private final Draft draft;
    private final Map<String, Unknown> byName = new HashMap<>();

    Linker(Draft draft) {
        this.draft = draft;
    }

    Problem link(String name, Map<String, String> origin) {
        Limits.checkUnknowns(draft.variables.size() + draft.parameters.size());
        List<Variable> variables = new ArrayList<>();
        for (UnknownDraft stated : draft.variables) {
            variables.add(declare(new Variable(stated.name(), stated.domain(), variables.size()), stated));
        }
        List<UnknownDraft> stated = new ArrayList<>(draft.parameters);
        for (ConstraintDraft constraint : draft.constraints) {
            if (constraint.relevance != null) {
                stated.add(
                        new UnknownDraft(constraint.name, RELEVANCE, List.of(), constraint.relevance, constraint.line));
            }
        }
        List<Parameter> parameters = parameters(stated);
        List<Constraint> constraints = new ArrayList<>();
        for (ConstraintDraft constraint : draft.constraints) {
            try {
                constraints.add(constraint(constraint));
            } catch (InputException e) {
                throw at(constraint.line, e.at("constraint " + Words.quote(constraint.name)));
            }
        }
        Problem problem = new Problem(name, variables, parameters, constraints, List.of(), origin);
        return draft.stages.isEmpty() ? problem : problem.withStages(stages());
    }

    private static InputException at(int line, InputException e) {
        return line > 0 ? e.at("line " + line) : e;
    }

    private <U extends Unknown> U declare(U unknown, UnknownDraft stated) {
        if (unknown.name().isEmpty()) {
            throw at(stated.line(), new InputException("a variable or parameter has an empty name"));
        }
        if (byName.put(unknown.name(), unknown) != null) {
            String cause = "the name " + Words.quote(unknown) + " is used twice among variables and parameters";
            String hint = stated.domain().equals(RELEVANCE) ? " (an uncertain constraint is a parameter too)" : "";
            throw at(stated.line(), new InputException(cause + hint));
        }
        return unknown;
    }

    /** Makes parents before their children, depth first on a stack of its own since chains can be long. */
    private List<Parameter> parameters(List<UnknownDraft> stated) {
        Map<String, Integer> indices = new HashMap<>();
        for (int index = 0; index < stated.size(); index++) {
            indices.put(stated.get(index).name(), index);
        }
        Parameter[] made = new Parameter[stated.size()];
        boolean[] entered = new boolean[stated.size()];
        int[] nextParent = new int[stated.size()];
        List<Integer> path = new ArrayList<>();
        for (int start = 0; start < stated.size(); start++) {
            if (!entered[start]) {
                path.add(start);
            }
            while (!path.isEmpty()) {
                int index = path.get(path.size() - 1);
                UnknownDraft own = stated.get(index);
                entered[index] = true;
                if (nextParent[index] == own.given().size()) {
                    made[index] = declare(parameter(own, index), own);
                    path.remove(path.size() - 1);
                    continue;
                }
                String parentName = own.given().get(nextParent[index]++);
                Integer parent = indices.get(parentName);
                if (parent == null) {
                    String cause = "its parent " + Words.quote(parentName) + " is not a parameter"
                            + Words.hint(parentName, indices.keySet());
                    throw at(own.line(), new InputException(cause).at("parameter " + Words.quote(own.name())));
                }
                if (!entered[parent]) {
                    path.add(parent);
                } else if (made[parent] == null) {
                    StringJoiner cycle = new StringJoiner(" given ", "the parameters form a cycle: ", "");
                    for (int step : path.subList(path.indexOf(parent), path.size())) {
                        cycle.add(stated.get(step).name());
                    }
                    throw at(
                            own.line(), new InputException(cycle.add(parentName).toString()));
                }
            }
        }
        return Arrays.asList(made);
    }

    private Parameter parameter(UnknownDraft stated, int index) {
        try {
            List<Parameter> given = new ArrayList<>();
            double cells = stated.domain().size();
            for (Unknown parent : resolve(stated.given())) {
                given.add((Parameter) parent);
                cells *= parent.size();
            }
            if (cells != stated.table().length) {
                throw new InputException(
                        "it has " + stated.table().length + " probabilities and needs " + (long) cells);
            }
            double[] table = Distribution.scaled(stated.table(), stated.domain().size());
            return new Parameter(stated.name(), stated.domain(), index, draft.variables.size() + index, given, table);
        } catch (InputException e) {
            throw at(stated.line(), e.at("parameter " + Words.quote(stated.name())));
        }
    }

    private Constraint constraint(ConstraintDraft stated) {
        List<String> own = stated.body.scope(stated.scope, byName);
        Constraint constraint = stated.body.over(stated.name, resolve(own));
        if (stated.relevance == null) {
            return constraint;
        }
        List<String> names = new ArrayList<>(own);
        if (names.contains(stated.name)) {
            throw new InputException("an uncertain constraint cannot involve its own parameter");
        }
        names.add(stated.name);
        List<Unknown> scope = resolve(names);
        return constraint.guardedBy((Parameter) scope.get(scope.size() - 1), scope);
    }

    private List<List<Unknown>> stages() {
        List<List<Unknown>> stages = new ArrayList<>();
        Set<Unknown> placed = new HashSet<>();
        for (StageDraft stage : draft.stages) {
            try {
                List<Unknown> unknowns = resolve(stage.names());
                for (Unknown unknown : unknowns) {
                    if (!placed.add(unknown)) {
                        throw new InputException(Words.quote(unknown) + " is listed twice");
                    }
                    if ((unknown instanceof Variable) != stage.decides()) {
                        throw new InputException(unknown
                                + (stage.decides()
                                        ? " is a parameter: it is observed, not decided"
                                        : " is a variable: it is decided, not observed"));
                    }
                }
                stages.add(unknowns);
            } catch (InputException e) {
                throw at(stage.line(), e.at("stage " + (stages.size() + 1)));
            }
        }
        return stages;
    }

    private List<Unknown> resolve(List<String> names) {
        List<Unknown> unknowns = new ArrayList<>(names.size());
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            Unknown unknown = byName.get(name);
            if (unknown == null) {
                throw new InputException(Words.quote(name) + " is neither a variable nor a parameter"
                        + Words.hint(name, byName.keySet()));
            }
            if (!seen.add(name)) {
                throw new InputException(Words.quote(name) + " is listed twice");
            }
            unknowns.add(unknown);
        }
        return unknowns;
    }
}
