#include "analyzer/syntax/lower/patterns/triples.h"

#include <fmt/core.h>

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/dialects/vendors.h"
#include "analyzer/syntax/lower/expressions.h"
#include "analyzer/syntax/lower/patterns/patterns.h"
#include "analyzer/syntax/lower/patterns/triple_terms.h"
#include "analyzer/syntax/lower/select/select.h"

namespace sparqlens::syntax {

namespace {

using Origin = Variable::Origin;

/// The reifiers, annotations and options that follow an object.
struct Additions {
  Node::Iterator first, last;

  Node::Iterator begin() const { return first; }
  Node::Iterator end() const { return last; }
};

/// Leaves the triples of a list or of `[...]` before the triple that holds it.
class TripleLowering {
 public:
  TripleLowering(Context& context, Block& block, Use use)
      : context_(context), block_(block), use_(use) {}

  void triples(const Node& node) {
    const std::size_t first = block_.triples.size();
    const Slot subject = place(node.first());
    const Node* list = node.find(Symbol::Properties);
    if (list == nullptr) {
      if (context_.query.version == Version::star && node.first().is(Symbol::ReifiedTriple))
        context_.findings.error(node.span, "a quoted triple of RDF-star cannot stand alone",
                                "give it a predicate and an object");
      return;
    }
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
      case Symbol::TripleTerm: return inner_triple(node);
      case Symbol::ReifiedTriple:
        return reify(inner_triple(node), node.find(Symbol::Reifier), node.span);
      default: return context_.slot(node);
    }
  }

  Slot constant(std::string_view iri, Span span) { return {context_.terms().iri(iri), 0, span}; }

  Slot template_blank(Term node, Span span) {
    if (use_ == Use::deletion)
      context_.findings.error(span, "DELETE cannot take a blank node",
                              "match it with a variable: `DELETE WHERE { ?node ... }`");
    return {node, 0, span};
  }

  Slot anonymous(Span span) {
    if (use_ != Use::pattern) return template_blank(context_.terms().mint_blank(), span);
    return {{}, context_.fresh(Origin::blank_node), span};
  }

  Slot labelled(const Node& token) {
    const std::string_view label = token.text.substr(2);
    if (use_ != Use::pattern) return template_blank(context_.terms().blank(label), token.span);
    const Node* home = context_.blank_label_homes.try_emplace(label, block_.start).first->second;
    if (home != block_.start &&
        !context_.findings.accept(Extension::virtuoso_grammar, token.span,
                                  "a blank node label in two basic graph patterns")) {
      context_.findings.error(
          token.span,
          fmt::format("`{}` is already used in another basic graph pattern", token.text),
          fmt::format("use a variable, `?{}`, to mean the same node in both", label));
    }
    const auto [entry, is_new] = context_.scope->blank_nodes.try_emplace(label);
    if (is_new) entry.value() = context_.new_variable(std::string(label), Origin::blank_node);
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
        Additions additions{{&part->next()}, {&part->next()}};
        while (additions.last != property.end() && !additions.last->is_token()) ++additions.last;
        any_magic |= statement(subject, verb, *part, cover(start, part->span), additions);
      }
    }
    return any_magic;
  }

  /// True if the predicate is magic.
  bool statement(const Slot& subject, const Node& verb, const Node& object, Span span,
                 Additions additions) {
    const Node* options = nullptr;
    for (const Node& addition : additions) {
      if (addition.is(Symbol::OptionList)) options = &addition;
    }
    const std::size_t first = block_.triples.size();
    const Slot target = place(object);
    const std::size_t last = block_.triples.size();
    const Override computed(context_.magic, context_.magic || options != nullptr);
    if (use_ != Use::pattern && !verb.inner().is_token()) {
      context_.findings.error(verb.span, "a template cannot hold a property path",
                              "match the path in WHERE, and use one IRI or variable here");
    }
    connect(subject, verb, target, span);
    if (options != nullptr) lower_option_outputs(context_, *options, block_);
    const bool magic = last < block_.triples.size() && block_.triples[last].magic;
    if (magic) mark_magic(first, last);
    if (additions.first == additions.last || additions.first.at == options) return magic;
    if (verb.inner().is_token()) {
      annotate({subject, predicate(verb.inner()), target, span}, additions);
    } else {
      context_.findings.error(additions.first->span,
                              "a property path cannot have a reifier or an annotation",
                              "write the step that is meant as a triple pattern of its own");
    }
    return magic;
  }

  void annotate(const TriplePattern& triple, Additions additions) {
    const Slot term = triple_term(context_, triple, block_.open_terms);
    std::optional<Slot> name;
    for (const Node& addition : additions) {
      if (addition.is(Symbol::Reifier)) name = reify(term, &addition, addition.span);
      if (!addition.is(Symbol::Annotation)) continue;
      const Span start = addition.first().span;
      const Slot about = name ? *name : reify(term, nullptr, start);
      properties({about.term, about.var, start}, addition.first().next());
      name.reset();
    }
  }

  /// Gives what stands for the triple: its reifier, or under RDF-star the triple itself.
  Slot reify(const Slot& term, const Node* reifier, Span span) {
    if (context_.query.version == Version::star) return term;
    const bool is_named = reifier != nullptr && reifier->size > 2;
    const Slot name = is_named ? place(reifier->last_token()) : anonymous(span);
    add(name, constant(vocabulary::rdf_reifies, span), term, span);
    return name;
  }

  /// Of a `tripleTerm` or a `reifiedTriple`.
  Slot inner_triple(const Node& node) {
    const auto part = [&](const Node& wrapped) {
      const Node& inner = wrapped.inner();
      if (inner.is(Symbol::NIL))
        context_.findings.error(inner.span, "a triple in `<<` and `>>` cannot hold a list");
      if (inner.is(Symbol::ReifiedTriple) && node.is(Symbol::TripleTerm))
        context_.findings.error(inner.span, "a triple term cannot hold a reified triple",
                                "write `<<( ... )>>` here too");
      return place(inner);
    };
    const Node& subject = node.first().next();
    const Node& verb = subject.next();
    return triple_term(context_,
                       {part(subject), predicate(verb.inner()), part(verb.next()), node.span},
                       block_.open_terms);
  }

  /// Section 18.2.2.4.
  void connect(const Slot& from, const Node& wrapped, const Slot& to, Span span) {
    const Node& path = wrapped.inner();
    if (path.is_token()) {
      add(from, predicate(path), to, span);
    } else if (path.is(Symbol::PathSequence)) {
      connect_steps(from, path, to, span);
    } else if (const Node* plain = path.is(Symbol::PathStep) ? unrepeated_part(path) : nullptr) {
      const bool inverse = path.first().is(Symbol::CARET);
      connect(inverse ? to : from, *plain, inverse ? from : to, span);
      if (const Node* prefix = path.find(Symbol::LANG_PREFIX)) {
        require_language(*prefix, inverse ? from : to);
      }
    } else if (path.is(Symbol::Path) &&
               std::ranges::count(path.subtree(), Symbol::LANG_PREFIX, &Node::symbol) > 0) {
      connect_each(from, path, to, span);
    } else {
      add_path(from, path, to, span);
    }
  }

  /// Each alternative needs a filter of its own for its language.
  void connect_each(const Slot& from, const Node& alternatives, const Slot& to, Span span) {
    Union made;
    for (const Node& alternative : alternatives) {
      if (alternative.is_token()) continue;
      Block own;
      TripleLowering(context_, own, use_).connect(from, alternative, to, span);
      own.paths.push_back(context_.pattern(Bgp{std::move(own.triples)}, span));
      PatternPtr branch = context_.pattern(Join{std::move(own.paths)}, span);
      if (!own.conditions.empty())
        branch = context_.pattern(Filter{std::move(branch), std::move(own.conditions)}, span);
      made.branches.push_back(std::move(branch));
    }
    block_.paths.push_back(context_.pattern(std::move(made), span));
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

  Slot predicate(const Node& token) {
    return token.is(Symbol::VAR) ? context_.slot(token)
                                 : Slot{context_.constants.iri(token), 0, token.span};
  }

  void require_language(const Node& prefix, const Slot& object) {
    context_.findings.require(Extension::qlever_grammar, prefix.span,
                              "a language before the predicate",
                              "write `FILTER(LANG(?object) = \"en\")`");
    const Term language = context_.terms().string(prefix.text.substr(1, prefix.text.size() - 2));
    Expr actual = apply(context_, Op::lang, prefix.span, slot_expression(context_, object));
    block_.conditions.push_back(apply(context_, Op::equal, prefix.span, std::move(actual),
                                      slot_expression(context_, {language, 0, prefix.span})));
  }

  void add(const Slot& subject, const Slot& predicate, const Slot& object, Span span) {
    const bool magic =
        use_ == Use::pattern &&
        (context_.magic ||
         (predicate.term && is_magic_predicate(predicate.term.text(), context_.query.dialect)));
    if (block_.triples.empty()) block_.triples.reserve(4);
    block_.triples.push_back({subject, predicate, object, span, magic});
    if (!magic) return;
    for (const VarUse& output : implicit_variables(context_, block_.triples.back()))
      block_.triples.push_back(binding_triple(context_, output));
  }

  void mark_magic(std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) block_.triples[i].magic = true;
  }

  Context& context_;
  Block& block_;
  Use use_;
};

bool follows_decimal(Context& context, const Node& dot) {
  const Node& number = *std::prev(&dot, 2);
  return has_trailing_point(number) &&
         context.findings.accept(Extension::trailing_point, number.span,
                                 "a decimal that ends in its point");
}

class TemplateLowering {
 public:
  TemplateLowering(Context& context, Use use) : context_(context), use_(use) {}

  void add(const Node& quads, const std::optional<Slot>& graph) {
    check_dots(context_, quads);
    for (const Node& wrapped : quads) {
      const Node& part = wrapped.is(Symbol::Element) ? wrapped.first() : wrapped;
      if (part.is(Symbol::Triples)) {
        TripleLowering(context_, block, use_).triples(part);
        graphs.resize(block.triples.size(), graph);
      } else if (part.is(Symbol::GraphQuads) || part.is(Symbol::GraphGroup)) {
        if (graph)
          context_.findings.error(part.first().span, "a template cannot have GRAPH inside GRAPH");
        const Node& name = part.first().next();
        add(name.next(), context_.slot(name));
      } else if (!part.is_token()) {
        refuse(part);
      }
    }
  }

  Block block;
  std::vector<std::optional<Slot>> graphs;

 private:
  void refuse(const Node& part) {
    if (part.is(Symbol::Filter) && context_.findings.accept(Extension::virtuoso_grammar, part.span,
                                                            "FILTER in CONSTRUCT WHERE"))
      return;
    const Node& keyword = *std::ranges::find_if(part.subtree(), &Node::is_token);
    context_.findings.error(keyword.span, "CONSTRUCT WHERE takes only triple patterns",
                            "write the template out: `CONSTRUCT { triples } WHERE { ... }`");
  }

  Context& context_;
  Use use_;
};

}  // namespace

void lower_triples(Context& context, const Node& triples, Block& block) {
  if (block.start == nullptr) block.start = &triples;
  TripleLowering(context, block, Use::pattern).triples(triples);
}

void lower_template(Context& context, const Node& quads, Use use, std::vector<VarId>& open_terms) {
  TemplateLowering lowering(context, use);
  lowering.add(quads, std::nullopt);
  const auto append = [](auto& to, const auto& more) {
    to.insert(to.end(), more.begin(), more.end());
  };
  QueryDraft& query = context.query;
  if (!query.template_graphs.empty() ||
      std::ranges::any_of(lowering.graphs, &std::optional<Slot>::has_value)) {
    query.template_graphs.resize(query.construct_template.size());
    append(query.template_graphs, lowering.graphs);
  }
  append(query.construct_template, lowering.block.triples);
  append(open_terms, lowering.block.open_terms);
}

void lower_option_outputs(Context& context, const Node& options, Block& block) {
  context.findings.require(Extension::virtuoso_grammar, options.span, "OPTION(...)");
  context.query.has_omissions = true;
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
    if (part.is(Symbol::DOT) && !may_end && !follows_decimal(context, part)) {
      context.findings.error(part.span, "this `.` ends nothing", "remove it");
    }
    may_end = !part.is_token();
  }
}

}  // namespace sparqlens::syntax
