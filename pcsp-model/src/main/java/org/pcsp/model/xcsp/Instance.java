package org.pcsp.model.xcsp;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.model.InputException;
import org.pcsp.model.Problem;
import org.pcsp.model.ProblemBuilder;
import org.pcsp.model.text.Words;

/** Walks an XCSP3 instance, and unrolls its blocks, groups and slides. Nothing is skipped: it is read or refused. */
final class Instance {
    private final Tag root;
    private final ProblemBuilder builder = Problem.builder();
    private final Variables variables;
    private final Extensions extensions;

    Instance(Tag root) {
        this.root = root;
        if (!root.name().equals("instance")
                || !root.attribute("format", "XCSP3").equals("XCSP3")) {
            throw root.error("expected <instance format=\"XCSP3\">");
        }
        root.allowChildren("variables", "constraints").allowAttributes("format", "type");
        if (!List.of("CSP", "SCSP").contains(root.attribute("type", "CSP"))) {
            throw root.error("the type " + Words.quote(root.attribute("type", "")) + " is not supported");
        }
        variables = new Variables(root.get("variables"), builder);
        extensions = new Extensions(variables, builder);
    }

    Problem problem() {
        root.find("constraints").ifPresent(this::block);
        return builder.build();
    }

    private void block(Tag block) {
        if (!block.allowAttributes().text().isEmpty()) {
            throw block.error("it holds text in place of constraints");
        }
        for (Tag tag : block.children()) {
            tag.within(() -> {
                switch (tag.name()) {
                    case "block" -> block(tag);
                    case "group" -> group(tag);
                    case "slide" -> slide(tag);
                    default -> state(tag, tag, List.of());
                }
            });
        }
    }

    private void group(Tag group) {
        List<Tag> children = group.allowAttributes().children();
        if (children.size() < 2 || group.all("args").size() != children.size() - 1) {
            throw new InputException("expected one constraint and its <args>");
        }
        for (Tag args : children.subList(1, children.size())) {
            args.allowAttributes().allowChildren();
            args.within(() -> state(children.get(0), args, variables.tokens(args.text())));
        }
    }

    private void slide(Tag slide) {
        List<Tag> lists = slide.allowAttributes("circular").all("list");
        if (lists.isEmpty() || lists.size() != slide.children().size() - 1) {
            throw new InputException("expected a <list> and one constraint");
        }
        Tag template = slide.children().get(lists.size());
        boolean circular = Boolean.parseBoolean(slide.attribute("circular", "false"));
        List<List<String>> members = new ArrayList<>();
        for (Tag list : lists) {
            list.allowAttributes("offset", "collect").allowChildren();
            members.add(variables.tokens(list.text()));
        }
        int arity = lists.size() == 1 ? Math.max(1, Arguments.numbered(template)) : 1;
        for (long step = 0; ; step++) {
            List<String> args = new ArrayList<>();
            for (int at = 0; at < lists.size(); at++) {
                int offset = lists.get(at).integer("offset", 1);
                int collect = lists.get(at).integer("collect", arity);
                int size = members.get(at).size();
                if (offset < 1 || collect < 1 || (circular && collect > size)) {
                    throw lists.get(at).error("its offset or collect does not fit it");
                }
                if (circular ? at == 0 && step * offset >= size : step * offset + collect > size) {
                    return;
                }
                for (int taken = 0; taken < collect; taken++) {
                    args.add(members.get(at).get((int) ((step * offset + taken) % size)));
                }
            }
            state(template, slide, args);
        }
    }

    private void state(Tag constraint, Tag place, List<String> args) {
        Arguments arguments = new Arguments(variables, constraint, args);
        builder.line(place.line());
        String id = constraint.attribute("id", "");
        if (constraint.name().equals("extension")) {
            extensions.add(constraint, arguments);
            name(id);
        } else {
            new Globals(constraint, arguments).parts().forEach(part -> {
                builder.expression(part);
                name(id);
            });
        }
    }

    private void name(String id) {
        if (!id.isEmpty()) {
            builder.named(id);
        }
    }
}
