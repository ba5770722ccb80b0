#include "analyzer/smt/theory/theory.h"

#include <algorithm>

#include "analyzer/algebra/departures.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::smt {

namespace {

/// Later operations get no axioms, which keeps a huge expression cheap.
constexpr std::size_t most_described_operations = 100;
/// How many constants an operation is tried on at once, after a model has twice been wrong.
constexpr std::size_t most_tabulated_constants = 600;

/// These read a literal as it is written, whatever an engine makes of its datatype.
bool reads_term(Op op) {
  constexpr Op readers[] = {Op::str,    Op::lang,    Op::langdir,   Op::has_langdir, Op::datatype,
                            Op::triple, Op::subject, Op::predicate, Op::object};
  return std::ranges::find(readers, op) != std::end(readers);
}

/// Whether a term is an error or one of the two canonical booleans.
bool is_verdict(Node term) {
  return term->plays(SymbolRole::operation) && term->symbol->op != Op::cast &&
         (term->kinds & kind::term) == kind::boolean;
}

Kinds result_kinds(const Operator& function, Term type) {
  const Kinds given = function.gives | (function.is(Operator::arithmetic) ? function.extended : 0);
  return kind::unbound | (type ? encoded_kind(type_of_datatype(type.text())) : encoded(given));
}

std::vector<Term> terms_of(std::span<const Node> constants) {
  std::vector<Term> terms;
  terms.reserve(constants.size());
  for (const Node constant : constants) terms.push_back(constant->term);
  return terms;
}

/// The kind that a well-typed literal has when its datatype is this IRI.
Node kind_marker(Formulas& formulas, Node datatype) {
  return formulas.call({.name = "literal-of", .sort = Sort::term}, {datatype});
}

}  // namespace

std::uint32_t position_in(std::vector<Term>& list, Term term) {
  const auto position = static_cast<std::uint32_t>(std::ranges::find(list, term) - list.begin());
  if (position == list.size()) list.push_back(term);
  return position;
}

Theory::Theory(Formulas& formulas, Calculator& calculator)
    : formulas_(formulas),
      calculator_(calculator),
      true_(constant(terms().boolean(true))),
      false_(constant(terms().boolean(false))) {}

Node Theory::apply(Op op, std::vector<Node> args, Term type) {
  const Operator& function = about(op);
  for (std::size_t i = 0; i < args.size(); ++i) {
    if (!args[i]->may_be(taken_by(function, i) | kind::other)) return formulas_.unbound();
  }
  if (op == Op::str && !args[0]->may_be(~(kind::string | kind::unbound))) return args[0];
  if (op == Op::equal && args[0]->id > args[1]->id) std::swap(args[0], args[1]);

  const bool is_ground = std::ranges::all_of(args, [](Node arg) { return arg->is_constant(); });
  if (is_ground && (op != Op::lang || !args[0]->may_be(kind::tagged))) {
    const auto [result, certainty] = calculator_.compute(op, terms_of(args), type);
    if (certainty.of_spelling) return constant(result);
    const Node call = operation(op, args, type);
    if (certainty.of_value) formulas_.define(call, known_result(call, terms_of(args)));
    return call;
  }
  return operation(op, args, type);
}

void Theory::complete() {
  for (std::size_t known = SIZE_MAX; known != formulas_.axioms().size();) {
    const std::vector<Node> found = formulas_.follow_axioms();
    known = formulas_.axioms().size();
    for (const Node node : found) {
      (node->is_constant() ? constants_ : operations_).push_back(node);
      const bool is_described =
          node->plays(SymbolRole::operation) && node->symbol->name != iri_of_text.name &&
          operations_.size() <= most_described_operations * formulas_.effort();
      if (is_described) add_axioms(node);
    }
    describe_constants();
  }
}

Node Theory::operation(Op op, std::span<const Node> args, Term type) {
  const Operator& function = about(op);
  const auto index = type ? position_in(cast_targets_, type) : args.size();
  return formulas_.call({.name = function.name,
                         .index = static_cast<std::uint32_t>(index),
                         .sort = Sort::term,
                         .role = SymbolRole::operation,
                         .kinds = result_kinds(function, type),
                         .op = op,
                         .term = type},
                        args);
}

Truth Theory::truth(Node term) {
  if (term == true_ || term == false_ || is_verdict(term)) return {is_true(term), is_false(term)};
  if (term->shape == Shape::choice &&
      (term->args[1]->is_constant() || term->args[2]->is_constant())) {
    const Truth then = truth(term->args[1]);
    const Truth otherwise = truth(term->args[2]);
    return {choose(term->args[0], then.yes, otherwise.yes),
            choose(term->args[0], then.no, otherwise.no)};
  }
  const Node opposite = apply(Op::logical_not, {term});
  return {is_false(opposite), is_true(opposite)};
}

Node Theory::term(Truth truth) {
  if (truth.no == ~truth.yes) return choose(truth.yes, true_, false_);
  return choose(truth.yes, true_, choose(truth.no, false_, formulas_.unbound()));
}

/// What operators take a term for. An engine may take a literal of an unknown datatype for any
/// one literal; a replay does not.
Node Theory::seen(Node term) {
  const Node is_other = has_kind(term, kind::other);
  if (is_other->is_false()) return term;
  const Node stand_in =
      formulas_.call({.name = "taken-for", .sort = Sort::term, .kinds = kind::literal}, {term});
  in_replay(has_kind(stand_in, kind::other));
  if (!term->is_constant()) ordinarily(~has_kind(term, kind::other | kind::ill_typed));
  return choose(is_other, stand_in, term);
}

void Theory::add_axioms(Node call) {
  const Op op = call->symbol->op;
  std::vector<Node> args(call->args.begin(), call->args.end());
  if (!reads_term(op)) std::ranges::transform(args, args.begin(), [&](Node a) { return seen(a); });
  add_signature(call, args);
  switch (op) {
    case Op::logical_not: return add_negation(call, args[0]);
    case Op::equal:
    case Op::less:
    case Op::less_equal: return add_comparison(call, args[0], args[1]);
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide: return add_arithmetic(call, args[0], args[1]);
    case Op::unary_plus:
    case Op::unary_minus:
    case Op::abs:
    case Op::round:
    case Op::ceil:
    case Op::floor: return add_unary_arithmetic(call, args[0]);
    case Op::year:
    case Op::month:
    case Op::day:
    case Op::hours:
    case Op::minutes:
    case Op::seconds: return add_date_field(call, args[0]);
    case Op::cast: return add_cast(call, args[0]);
    case Op::str: return add_str(call);
    case Op::lang: return add_lang(call);
    case Op::datatype: return add_datatype(call);
    case Op::triple: return add_triple(call);
    case Op::subject:
    case Op::predicate:
    case Op::object: return add_triple_part(call);
    case Op::langdir:
    case Op::has_langdir:
    case Op::strlangdir: return add_direction(call);
    case Op::iri: require(implies(has_kind(call->args[0], kind::iri), same(call, args[0]))); return;
    case Op::strlen:
      require(implies(is_bound(call), same(value(call), length(text(args[0])))));
      return;
    case Op::lcase:
    case Op::ucase: return add_case_mapping(call, args[0]);
    case Op::replace:
      require(implies(is_bound(call),
                      iff(has_kind(call, kind::string), has_kind(args[0], kind::string))));
      return;
    case Op::concat: return add_concat(call, args);
    case Op::substr:
    case Op::strbefore:
    case Op::strafter: return add_substring(call, args);
    case Op::strstarts:
    case Op::strends:
    case Op::contains: return add_text_test(call, args[0], args[1]);
    case Op::regex: return add_regex(call, args);
    case Op::langmatches: return add_language_range(call, args[0], args[1]);
    default: return;
  }
}

void Theory::add_signature(Node call, std::span<const Node> args) {
  const Operator& function = about(call->symbol->op);
  std::vector<Node> fit;
  std::vector<Node> fit_as_written;
  for (std::size_t i = 0; i < args.size(); ++i) {
    fit.push_back(has_kind(args[i], taken_by(function, i)));
    if (function.is(Operator::total))
      fit_as_written.push_back(has_kind(call->args[i], function.argument(i)));
  }
  require(implies(is_bound(call), formulas_.all(fit)));
  if (function.is(Operator::total)) require(implies(formulas_.all(fit_as_written), is_bound(call)));
  if (is_verdict(call)) require(implies(is_bound(call), is_true(call) | is_false(call)));
}

void Theory::add_datatype(Node call) {
  use(Attribute::datatype);
  const Node literal = call->args[0];
  const Node marker = kind_marker(formulas_, call);
  const auto mark = [&](Kinds one) {
    require(implies(has_kind(literal, one), has_kind(marker, one)));
  };
  for (const NamedKind& one : named_kinds) {
    if (must_be(one.kinds, without(kind::literal, kind::ill_typed))) mark(one.kinds);
  }
  mark(kind::other);
  require(implies(has_kind(literal, kind::ill_typed), ~has_kind(marker, kind::string)));
  const auto is = [&](std::string_view iri) { return same(call, constant(terms().iri(iri))); };
  require(implies(has_kind(literal, kind::string), is(vocabulary::xsd_string)));
  const Node is_tagged = has_kind(literal, kind::tagged);
  if (formulas_.version() == Version::sparql12 && !is_tagged->is_false()) {
    require(implies(is_tagged,
                    choose(is_true(apply(Op::has_langdir, {literal})),
                           is(vocabulary::rdf_dir_lang_string), is(vocabulary::rdf_lang_string))));
  } else {
    require(implies(is_tagged, is(vocabulary::rdf_lang_string)));
  }
  require(implies(has_kind(literal, kind::boolean), is(vocabulary::xsd_boolean)));
  require(implies(has_kind(literal, kind::decimal), is(vocabulary::xsd_decimal)));
  require(implies(has_kind(literal, kind::floating),
                  is(vocabulary::xsd_float) | is(vocabulary::xsd_double)));
}

void Theory::describe_constants() {
  for (std::size_t i = 0; i < is_used_.size(); ++i) {
    if (!is_used_[i]) continue;
    for (std::size_t& done = described_count_[i]; done < constants_.size(); ++done) {
      describe(constants_[done], static_cast<Attribute>(i));
    }
  }
}

void Theory::describe(Node constant, Attribute attribute) {
  switch (attribute) {
    case Attribute::value: return describe_value(constant);
    case Attribute::order: return describe_order(constant);
    case Attribute::nan:
      if (constant->may_be(kind::floating)) {
        require(iff(posed_nan(constant), is_nan(constant)));
      }
      return;
    case Attribute::datatype:
      if (constant->may_be(kind::iri)) {
        const Kinds kinds = encoded_kind(type_of_datatype(constant->term.text()));
        require(has_kind(kind_marker(formulas_, constant), kinds));
      }
      return;
    case Attribute::parts: return describe_parts(constant);
    default: return describe_text(constant, attribute);
  }
}

/// What every engine's result on these arguments satisfies.
Node Theory::known_result(Node call, std::span<const Term> args) {
  const Symbol& symbol = *call->symbol;
  if (symbol.name == iri_of_text.name) {
    const bool is_absolute = args[0] && has_scheme(args[0].text());
    // An engine whose IRI() takes any term also makes relative IRIs.
    if (!is_absolute && !departures(calculator_.dialect(), Op::iri).empty())
      return implies(formulas_.replayable(), ~is_bound(call));
    return same(call, constant(is_absolute ? terms().iri(args[0].text()) : Term()));
  }
  const auto [result, certainty] = calculator_.compute(symbol.op, args, symbol.term);
  if (result.is_arbitrary()) return ~formulas_.replayable();
  const Node as_replayed = implies(formulas_.replayable(), same(call, constant(result)));
  if (!certainty.of_value || certainty.slack > 0) return as_replayed;
  if (!certainty.of_spelling) return as_replayed & has_value_of(call, result);
  if (symbol.op == Op::lang && encoded_kind(args[0]) == kind::tagged) {
    // An engine may keep the case in which a tag was written.
    return as_replayed & same(apply(Op::lcase, {call}), string(lowered(result.text())));
  }
  return same(call, constant(result));
}

bool Theory::settle(Node call, std::span<const Node> constants) {
  std::vector<Node> agree;
  agree.reserve(constants.size());
  for (std::size_t i = 0; i < constants.size(); ++i) {
    agree.push_back(same(call->args[i], constants[i]));
  }
  return formulas_.require(implies(formulas_.all(agree), known_result(call, terms_of(constants))));
}

bool Theory::refine(Model& model, std::vector<bool> used) {
  used.resize(formulas_.size());
  const auto known_constants =
      std::span(constants_).first(std::min(constants_.size(), most_tabulated_constants));
  // What an axiom derives from a term that is used counts as used too.
  const auto is_used = [&](Node term) {
    term = model.chosen(term);
    if (term->shape == Shape::call && term->symbol->name == "taken-for") term = term->args[0];
    return term->is_constant() || used[model.chosen(term)->id];
  };
  bool changed = refine_numbers(model);
  // An operation comes after its arguments.
  std::ranges::sort(operations_, {}, [](Node call) { return call->id; });
  for (const Node call : operations_) {
    if (!used[call->id] && !std::ranges::all_of(call->args, is_used)) continue;
    used[call->id] = true;
    std::vector<Node> constants;
    for (const Node argument : call->args) constants.push_back(model.constant(argument));
    if (std::ranges::count(constants, Node()) != 0) continue;
    if (model.truth(known_result(call, terms_of(constants))) == true) continue;
    changed = settle(call, constants) || changed;

    const auto varies = [](Node argument) { return !argument->is_constant(); };
    if (++corrections_[call->id] != 2 || std::ranges::count_if(call->args, varies) != 1) continue;
    Node& varying = constants[std::ranges::find_if(call->args, varies) - call->args.begin()];
    const Kinds kinds = varying->kinds;
    for (const Node sibling : known_constants) {
      varying = sibling;
      if (sibling->kinds == kinds) settle(call, constants);
    }
  }
  return changed;
}

}  // namespace sparqlens::smt
