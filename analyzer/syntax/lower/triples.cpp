#include "analyzer/syntax/lower/triples.h"

#include <fmt/core.h>

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/lower/expressions.h"
#include "analyzer/syntax/lower/paths.h"
#include "analyzer/syntax/vendors.h"

namespace sparqlens::syntax {

namespace {

using Origin = Variable::Origin;

enum class Use : std::uint8_t { pattern, construction };

/// Leaves the triples of a list or of `[...]` before the triple that holds it.
class TripleLowering {
 public:
  TripleLowering(Context& context, Block& block, Use use)
      : context_(context), block_(block), use_(use) {}

  void triples(const Node& node) {
    const std::size_t first = block_.triples.size();
    const Slot subject = place(node.first());
    const Node* list = node.find(Symbol::Properties);
    if (list == nullptr) return;
    if (use_ == Use::pattern && subject.term.is_iri() && is_hint(subject.term.text())) {
      context_.findings.remark(Remark::Kind::hint, node.span);
      context_.constants.check_iris(*list);
      return;
    }
    const std::size_t last = block_.triples.size();
    if (properties(subject, *list)) mark_magic(first, last);
  }

 private:
  Slot place(const Node& wrapped) {
    const Node& node = wrapped.inner();
    switch (node.symbol) {
      case Symbol::NIL: return constant(vocabulary::rdf_nil, node.span);
      case Symbol::ANON: return anonymous(node.span);
      case Symbol::BLANK_LABEL: return labelled(node);
      case Symbol::Collection: return collection(node);
      case Symbol::BlankNode: {
        const Slot subject = anonymous(node.first().span);
        properties(subject, node.first().next());
        return {subject.term, subject.var, node.span};
      }
      default: return context_.slot(node);
    }
  }

  Slot constant(std::string_view iri, Span span) { return {context_.terms().iri(iri), 0, span}; }

  Slot anonymous(Span span) {
    if (use_ == Use::construction) return {context_.terms().mint_blank(), 0, span};
    return {{}, context_.fresh(Origin::blank_node), span};
  }

  Slot labelled(const Node& token) {
    const std::string_view label = token.text.substr(2);
    if (use_ == Use::construction) return {context_.terms().blank(label), 0, token.span};
    const Node* home = context_.blank_label_homes.try_emplace(label, block_.start).first->second;
    if (home != block_.start &&
        !context_.findings.accept(Vendor::virtuoso, token.span,
                                  "a blank node label in two basic graph patterns")) {
      context_.findings.error(
          token.span,
          fmt::format("`{}` is already used in another basic graph pattern", token.text),
          fmt::format("use a variable, `?{}`, to mean the same node in both", label));
    }
    const auto [entry, is_new] = context_.scope->blank_nodes.try_emplace(label);
    if (is_new) entry->second = context_.new_variable(std::string(label), Origin::blank_node);
    return {{}, entry->second, token.span};
  }

  Slot collection(const Node& node) {
    const Slot head = anonymous(node.span);
    Slot cell = head;
    for (const Node& member : node) {
      if (member.is_token()) continue;
      const Slot value = place(member);
      const Slot rest = member.next().is(Symbol::RPAREN) ? constant(vocabulary::rdf_nil, node.span)
                                                         : anonymous(node.span);
      add(cell, constant(vocabulary::rdf_first, member.span), value, member.span);
      add(cell, constant(vocabulary::rdf_rest, member.span), rest, member.span);
      cell = rest;
    }
    return head;
  }

  /// True if one of the predicates is magic.
  bool properties(const Slot& subject, const Node& list) {
    bool any_magic = false;
    for (const Node& property : list) {
      if (property.is_token()) continue;
      const Node& verb = property.first();
      const bool is_first = &property == &list.first();
      for (auto part = ++property.begin(); part != property.end(); ++part) {
        if (!part->is(Symbol::GraphNode)) continue;
        const Span start = part.at != &verb.next() ? part->span
                           : is_first              ? subject.span
                                                   : verb.span;
        const bool has_options =
            &part->next() != property.end().at && part->next().is(Symbol::OptionList);
        any_magic |= statement(subject, verb, *part, cover(start, part->span),
                               has_options ? &part->next() : nullptr);
      }
    }
    return any_magic;
  }

  /// True if the predicate is magic.
  bool statement(const Slot& subject, const Node& verb, const Node& object, Span span,
                 const Node* options) {
    const std::size_t first = block_.triples.size();
    const Slot target = place(object);
    const std::size_t last = block_.triples.size();
    const Override computed(context_.magic, context_.magic || options != nullptr);
    if (use_ == Use::construction && !verb.inner().is_token()) {
      context_.findings.error(verb.span, "a template cannot hold a property path",
                              "match the path in WHERE, and use one IRI or variable here");
    }
    connect(subject, verb, target, span);
    if (options != nullptr) lower_option_outputs(context_, *options, block_);
    const bool magic = last < block_.triples.size() && block_.triples[last].magic;
    if (magic) mark_magic(first, last);
    return magic;
  }

  /// Section 18.2.2.4.
  void connect(const Slot& from, const Node& wrapped, const Slot& to, Span span) {
    const Node& path = wrapped.inner();
    if (path.is_token()) {
      add(from, path.is(Symbol::VAR) ? context_.slot(path) : link(path), to, span);
    } else if (path.is(Symbol::PathSequence)) {
      connect_steps(from, path, to, span);
    } else if (const Node* plain = path.is(Symbol::PathStep) ? unrepeated_part(path) : nullptr) {
      const bool inverse = path.first().is(Symbol::CARET);
      connect(inverse ? to : from, *plain, inverse ? from : to, span);
      if (const Node* prefix = path.find(Symbol::LANG_PREFIX)) {
        require_language(*prefix, inverse ? from : to);
      }
    } else {
      add_path(from, path, to, span);
    }
  }

  void connect_steps(Slot from, const Node& sequence, const Slot& to, Span span) {
    for (const Node& step : sequence) {
      if (step.is_token()) continue;
      const Slot next = step.end() == sequence.end()
                            ? to
                            : Slot{{}, context_.fresh(Origin::path_step), step.span};
      connect(from, step, next, span);
      from = next;
    }
  }

  void add_path(const Slot& from, const Node& path, const Slot& to, Span span) {
    PathExpr lowered = lower_path(context_, path);
    if (context_.magic) {
      // Only a triple can be marked as computed.
      add(from, {{}, context_.fresh(Origin::path_step), path.span}, to, span);
    } else {
      block_.paths.push_back(context_.pattern(Path{from, std::move(lowered), to}, span));
    }
  }

  Slot link(const Node& token) { return {context_.constants.iri(token), 0, token.span}; }

  void require_language(const Node& prefix, const Slot& object) {
    context_.findings.require(Vendor::other, prefix.span, "a language before the predicate",
                              "write `FILTER(LANG(?object) = \"en\")`");
    const Term language = context_.terms().string(prefix.text.substr(1, prefix.text.size() - 2));
    Expr actual = apply(context_, Op::lang, prefix.span, slot_expression(context_, object));
    block_.conditions.push_back(apply(context_, Op::equal, prefix.span, std::move(actual),
                                      slot_expression(context_, {language, 0, prefix.span})));
  }

  void add(const Slot& subject, const Slot& predicate, const Slot& object, Span span) {
    const bool magic =
        use_ == Use::pattern &&
        (context_.magic || (predicate.term && is_magic_predicate(predicate.term.text())));
    if (block_.triples.empty()) block_.triples.reserve(4);
    block_.triples.push_back({subject, predicate, object, span, magic});
  }

  void mark_magic(std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) block_.triples[i].magic = true;
  }

  Context& context_;
  Block& block_;
  Use use_;
};

void add_template(Context& context, const Node& quads, Block& block) {
  check_dots(context, quads);
  for (const Node& part : quads) {
    if (part.is(Symbol::Triples)) {
      TripleLowering(context, block, Use::construction).triples(part);
    } else if (part.is(Symbol::GraphQuads)) {
      context.slot(part.first().next());
      const Node& inside = *part.find(Symbol::Quads);
      if (const Node* nested = inside.find(Symbol::GraphQuads)) {
        context.findings.error(nested->first().span, "a template cannot have GRAPH inside GRAPH");
      }
      add_template(context, inside, block);
    }
  }
}

}  // namespace

void lower_triples(Context& context, const Node& triples, Block& block) {
  if (block.start == nullptr) block.start = &triples;
  TripleLowering(context, block, Use::pattern).triples(triples);
}

std::vector<TriplePattern> lower_template(Context& context, const Node& quads) {
  Block block;
  add_template(context, quads, block);
  return std::move(block.triples);
}

void lower_option_outputs(Context& context, const Node& options, Block& block) {
  context.findings.require(Vendor::virtuoso, options.span, "OPTION(...)");
  for (const Node& token : options.subtree()) {
    if (token.is(Symbol::VAR)) block.triples.push_back(binding_triple(context, context.use(token)));
  }
}

TriplePattern binding_triple(Context& context, VarUse use) {
  const Term engine = context.terms().iri(engine_subject);
  const Term binds =
      context.terms().iri("urn:sparqlens:binds:" + context.query.variables[use.var].name);
  return {{engine, 0, use.span}, {binds, 0, use.span}, {{}, use.var, use.span}, use.span, true};
}

void check_dots(Context& context, const Node& group) {
  bool may_end = false;
  for (const Node& part : group) {
    if (part.is(Symbol::DOT) && !may_end) {
      context.findings.error(part.span, "this `.` ends nothing", "remove it");
    }
    may_end = !part.is_token();
  }
}

}  // namespace sparqlens::syntax
