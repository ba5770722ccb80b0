#include "analyzer/syntax/lower/unit.h"

#include <fmt/core.h>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/syntax/lower/patterns/triple_terms.h"
#include "analyzer/syntax/lower/patterns/triples.h"
#include "analyzer/syntax/lower/select/select.h"

namespace sparqlens::syntax {

namespace {

Form form_of(const Node& query) {
  switch (query.first().symbol) {
    case Symbol::ASK: return Form::ask;
    case Symbol::CONSTRUCT: return Form::construct;
    case Symbol::DESCRIBE: return Form::describe;
    default: return Form::select;
  }
}

void add_dataset(Context& context, const Node& clause) {
  auto& graphs =
      clause.find(Symbol::NAMED) != nullptr ? context.query.from_named : context.query.from;
  graphs.push_back(context.constants.iri(clause.last_token()));
  context.findings.remark(Remark::Kind::dataset_clause, clause.span);
}

void add_named_subquery(Context& context, const Node& clause) {
  context.findings.require(Extension::named_subquery, clause.first().span, "a named subquery",
                           "write the subquery where it is included");
  const Node& name = clause.last_token();
  if (!context.named_subqueries.emplace(name.text, clause.find(Symbol::SubSelect)).second) {
    context.findings.error(name.span, fmt::format("two subqueries are named {}", name.text));
  }
}

const Node* template_of(const Node& query) {
  if (!query.first().is(Symbol::CONSTRUCT)) return nullptr;
  const Node* quads = query.find(Symbol::Quads);
  return quads != nullptr ? quads : query.find(Symbol::Group);
}

void read_template(Context& context, const Node& quads) {
  const auto is_graph = [](const Node& part) {
    return part.is(Symbol::GraphQuads) || part.is(Symbol::GraphGroup);
  };
  if (const auto graph = std::ranges::find_if(quads.subtree(), is_graph);
      graph != quads.subtree().end()) {
    context.findings.require(Extension::graph_in_template, graph->first().span,
                             "GRAPH in the template of CONSTRUCT",
                             "write `CONSTRUCT { triples } WHERE { GRAPH ... }`");
    context.make_opaque(graph->span, "GRAPH in a template", true);
  }
  NameSet seen;
  for (const Node& token : quads.subtree()) {
    if (token.is(Symbol::VAR) && seen.insert(token.name()).second)
      context.scope->shown.push_back(&token);
  }
}

void add_described(Context& context, const Node& query) {
  std::vector<Slot>& described = context.query.described;
  for (const Node& part : query) {
    if (part.is(Symbol::Iri)) described.push_back(context.slot(part));
  }
  for (const VarUse& use : modifiers_of(*context.query.root).project->as<Project>()->variables) {
    described.push_back({{}, use.var, use.span});
  }
}

void lower_query(Context& context, const Node& query) {
  context.query.form = form_of(query);
  for (const Node& part : query) {
    if (part.is(Symbol::Dataset)) add_dataset(context, part);
    if (part.is(Symbol::NamedSubquery)) add_named_subquery(context, part);
  }
  const Node* quads = template_of(query);
  if (quads != nullptr) read_template(context, *quads);
  context.query.root = lower_query_pattern(context, query);
  if (quads != nullptr) {
    std::vector<VarId> open_terms;
    lower_template(context, *quads, Use::construction, open_terms);
    build_triple_terms(context, open_terms);
  }
  if (context.query.form == Form::describe) add_described(context, query);
}

class UnitLowering {
 public:
  UnitLowering(const Node& unit, const ParseOptions& options)
      : options_(options), findings_(options.dialect), constants_(unit, options, findings_) {}

  Parsed lower(const Node& unit) {
    constants_.declare(unit.first());
    const Node& body = unit.first().next();
    if (body.is(Symbol::Query)) {
      parsed_.status = ParseStatus::query;
      add_query(body, [&](Context& context) { lower_query(context, body); });
    } else {
      parsed_.status = ParseStatus::update;
      add_update(body);
    }
    parsed_.errors = findings_.take_errors();
    if (!parsed_.errors.empty()) return {ParseStatus::error, {}, std::move(parsed_.errors)};
    constants_.describe(parsed_);
    return std::move(parsed_);
  }

 private:
  template <class Fill>
  void add_query(const Node& node, Fill fill) {
    Context context(options_, findings_, constants_);
    Scope scope;
    context.scope = &scope;
    fill(context);
    QueryDraft& query = context.query;
    query.remarks = findings_.take_remarks();
    if (!query.root) return;

    query.span = node.span;
    query.base = constants_.base();
    query.base_is_given = constants_.base_is_given();
    query.stand_ins = constants_.stand_ins();
    if (const Query* before = options_.after)
      query.stand_ins.insert(query.stand_ins.end(), before->stand_ins.begin(),
                             before->stand_ins.end());
    query.has_omissions |= constants_.has_defines();
    findings_.spend(node.span, query.stand_ins.size());
    if (parsed_.status == ParseStatus::query) {
      query.prefixes = std::move(constants_.prefixes());
    } else {
      query.prefixes = constants_.prefixes();
      for (const Prefix& prefix : query.prefixes)
        findings_.spend(node.span, 1 + prefix.iri.size() / 64);
    }
    parsed_.queries.push_back(Query::seal(std::move(query)));
  }

  void add_update(const Node& update) {
    if (update.size == 1 && options_.dialect == Dialect::automatic) {
      findings_.error(update.span, "the text holds no query");
    }
    NameMap<const Node*> data_labels;
    bool after_operation = false;
    for (const Node& part : update) {
      if (part.is(Symbol::Prologue)) constants_.declare(part);
      if (part.is(Symbol::SEMICOLON) && !after_operation) {
        findings_.error(part.span, "this `;` follows no operation", "remove it");
      }
      after_operation = part.is(Symbol::Operation);
      if (!after_operation) continue;
      add_query(part, [&](Context& context) {
        context.query.form = Form::construct;
        lower_operation(context, part, data_labels);
      });
    }
  }

  const ParseOptions& options_;
  Findings findings_;
  Constants constants_;
  Parsed parsed_;
};

}  // namespace

Parsed lower_unit(const Node& unit, const ParseOptions& options) {
  return UnitLowering(unit, options).lower(unit);
}

}  // namespace sparqlens::syntax
